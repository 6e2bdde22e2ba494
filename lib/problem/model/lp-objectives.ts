// The objectives of a Gurobi or CPLEX file that has several. Each is a name, its attributes, and a linear sum:
//   cost: Priority=2 Weight=-1 AbsTol=0 RelTol=0
//     3 x + 2 y
import { refuseOverLimit } from '../faults';
import type { Sense } from '../types';
import type { Cursor } from './lp-cursor';
import type { Screened } from './screened';

/** By priority, the highest first. A negative weight turns the file's sense round. */
export function severalObjectives(
  cursor: Cursor,
  sense: Sense,
): NonNullable<Screened['objectives']> {
  const found = [];
  while (!cursor.done) {
    const [name] =
      cursor.take(/[vn]:/y) ??
      cursor.refuse('Each objective starts with its name and a colon, and must be linear.');
    const attributes = new Map<string, number>();
    for (let words = cursor.take(/vrs?n/y); words; words = cursor.take(/vrs?n/y))
      attributes.set(words[0].toLowerCase(), Number(words.slice(2).join('')));

    const sum = cursor.sum(/s{0,2}(?:n?v(?![*^:])|n(?!:|v(?!:)|[*^]))/y);
    const linear = [...sum].flatMap(([column, coefficient]) =>
      column ? { variable: Number(column.slice(1)), coefficient } : [],
    );
    const isTurned = (attributes.get('weight') ?? 1) < 0;
    found.push({
      name,
      sense: (sense === 'maximize') === isTurned ? ('minimize' as const) : ('maximize' as const),
      objective: { constant: sum.get('') ?? 0, linear, products: [] },
      priority: attributes.get('priority') ?? 0,
    });
    refuseOverLimit('parties', found.length);
  }
  return found.sort((a, b) => b.priority - a.priority);
}
