// Reads the objective section of an LP file.
import { quote } from '../../common/wording';
import type { Cursor } from './cursor';
import { emptySum, readNumberOrInfinity } from '../solver-file/solver-file';

const ATTRIBUTES = ['priority', 'weight', 'abstol', 'reltol'];

/** Linear terms and constants, with squares and products within [ … ] / 2. */
export function readObjective(cursor: Cursor): void {
  const { objective } = cursor.file;
  cursor.take(/[vn]:/y);
  do {
    const open = cursor.take(/s?\[/y);
    if (open) {
      cursor.addTerms(/s{0,2}n?v(?:\*v|\^n)/y, objective, open[0] === '-' ? -0.5 : 0.5);
      if (Number(cursor.take(/\]\/n/y)?.[2]) !== 2)
        cursor.refuse('Squares and products of two variables go within [ … ] / 2.');
    } else {
      const term = /s{0,2}(?:n?v(?![*^])|n(?![v*^]))/y;
      if (!cursor.sees(term)) break;
      cursor.addTerms(term, objective);
    }
  } while (cursor.sees(/s/y));

  if (cursor.sees(/\[/y))
    cursor.refuse('Only + or - can stand before [ … ] / 2. Put a factor inside the brackets.');
  if (!cursor.done)
    cursor.refuse(
      'The objective is a sum of terms, with squares and products within [ … ] / 2, followed by “Subject To”.',
    );
}

/**
 * The objectives of a Gurobi or CPLEX file that has several. Each is a name, its attributes, and a linear sum:
 *   cost: Priority=2 Weight=-1 AbsTol=0 RelTol=0
 *     3 x + 2 y
 */
export function readSeveralObjectives(cursor: Cursor): void {
  while (!cursor.done) {
    const { line } = cursor;
    const [name] =
      cursor.take(/[vn]:/y) ??
      cursor.refuse('Each objective starts with its name and a colon, and must be linear.');
    const attributes = new Map<string, number>();
    for (let words = cursor.take(/vrs?n/y); words; words = cursor.take(/vrs?n/y)) {
      const attribute = words[0].toLowerCase();
      if (!ATTRIBUTES.includes(attribute))
        cursor.refuse(`${quote(words[0])} is not Priority, Weight, AbsTol or RelTol.`);
      attributes.set(attribute, readNumberOrInfinity(words.slice(2).join(''), line));
    }
    const sum = emptySum();
    cursor.addTerms(/s{0,2}(?:n?v(?![*^:])|n(?!:|v(?!:)|[*^]))/y, sum);
    cursor.file.addRanked({
      name,
      sum,
      priority: attributes.get('priority') ?? 0,
      weight: attributes.get('weight') ?? 1,
    });
  }
}
