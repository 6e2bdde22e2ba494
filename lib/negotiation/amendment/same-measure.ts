// Whether a figure from before an amendment still means the same after it.
import { settled } from '../../problem/spelling';
import type { PartyEntry, ProblemFile } from '../../problem/types';

/** Naming a unit for the first time, or no longer, changes no figure. */
export function isSameUnit(was: { unit?: string }, is: { unit?: string }): boolean {
  return !was.unit || !is.unit || was.unit === is.unit;
}

const formulaOf = ({ maximize, minimize }: PartyEntry): string =>
  (maximize ?? minimize ?? '').replace(/\s/g, '');

/** The same aim, unit and formula, whatever its parameters' values. A formula that is entered for the first time replaces none. */
export function isSameMeasure(was: PartyEntry, is: PartyEntry): boolean {
  return (
    (was.minimize === undefined) === (is.minimize === undefined) &&
    isSameUnit(was, is) &&
    (formulaOf(was) === '' || formulaOf(was) === formulaOf(is))
  );
}

/** The ids of the parties whose outcomes are measured alike in both versions. */
export function measuredAlike(before: ProblemFile, after: ProblemFile): string[] {
  const [was, is] = [before, after].map((problem) => settled(problem, 'stored').parties);
  return is.filter((party, i) => isSameMeasure(was[i], party)).map(({ id }) => id);
}
