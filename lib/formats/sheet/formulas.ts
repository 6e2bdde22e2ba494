// How a formula goes into a sheet: as coefficients where those say all of it, and otherwise as it was typed.
import { ParleyError } from '../../common/errors';
import type { LinearTerm, Quadratic } from '../../common/quadratic';
import { count } from '../../common/wording';
import { nameKey } from '../../language/names';
import { namesIn, tokensIn } from '../../language/tokens';
import type { Constraint, Goal, Problem } from '../../problem/types';
import { LONGEST_CELL } from '../../spreadsheet/cells';

/** It leaves room for the apostrophe that CSV may add. */
const CELLFUL = LONGEST_CELL - 10;

/** Coefficients can't hold a ratio, a max, a min or an abs, and would lose the names of measures. */
export class Coefficients {
  private readonly measures: Set<string>;

  constructor(private readonly problem: Problem) {
    this.measures = new Set(problem.file.measures?.map(({ name }) => nameKey(name)));
  }

  ofGoal({ objective: { polynomial } }: Goal, formula: string): Quadratic | undefined {
    const { length } = this.problem.variables;
    if (!polynomial || polynomial.products.some(({ second }) => second >= length)) return undefined;
    return this.canSay(polynomial.linear, formula) ? polynomial : undefined;
  }

  ofRule({ terms, divisor }: Constraint, rule: string): Quadratic | undefined {
    if (divisor || !this.canSay(terms, rule)) return undefined;
    return { constant: 0, linear: terms, products: [] };
  }

  private canSay(terms: LinearTerm[], text: string): boolean {
    const { measures, problem } = this;
    if (terms.some(({ variable }) => variable >= problem.variables.length)) return false;
    return measures.size === 0 || ![...namesIn([text])].some((name) => measures.has(name));
  }
}

/** In pieces that each fit a cell. All but the first start with a sign, so the reader joins them as they were. */
export function cellfulsOf(algebra: string, most = CELLFUL): string[] {
  if (algebra.length <= most) return [algebra];
  const signs = [...tokensIn(algebra)].filter(({ text }) => text === '+' || text === '-');
  const pieces: string[] = [];
  let [start, end] = [0, 0];
  for (const next of [...signs.map((sign) => sign.start), algebra.length]) {
    if (next - end > most)
      throw new ParleyError(
        'too-large',
        `A formula has a term of over ${count(most, 'character')}, which no cell can hold. Use YAML or JSON.`,
      );
    if (next - start > most) pieces.push(algebra.slice(start, (start = end)).trim());
    end = next;
  }
  return [...pieces, algebra.slice(start)];
}
