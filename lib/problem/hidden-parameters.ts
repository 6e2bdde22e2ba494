// What is hidden along with some parties' objectives.
import { nameKey } from '../language/names';
import { namesIn } from '../language/tokens';
import { goalsIn } from './goals';
import type { MeasureEntry, ProblemFile } from './types';

export const isHeldBy = (parties: string[], { owner }: MeasureEntry): boolean =>
  owner !== undefined && parties.includes(owner);

/**
 * The names of the parameters that only these parties' goals and private measures use. They are their coefficients.
 * A suggested demand makes none of them public, since not every copy of the problem has it.
 */
export function hiddenParameters(problem: ProblemFile, hidden: string[]): string[] {
  const { parameters, variables, measures = [], constraints } = problem;
  if (!parameters || hidden.length === 0) return [];
  const open = namesIn([
    ...goalsIn(problem).flatMap(({ party, formula }) => (hidden.includes(party) ? [] : formula)),
    ...measures.flatMap((measure) => (isHeldBy(hidden, measure) ? [] : measure.formula)),
    ...variables.flatMap(({ min, max }) => [min, max]),
    ...constraints.map(({ rule }) => rule),
  ]);
  // Unused ones too: otherwise replacing an objective would uncover the figures of the last.
  return Object.keys(parameters).filter((name) => !open.has(nameKey(name)));
}
