// Algebra for one cell of a formula. It leaves no set open, so it means the same in every party's demand.
import type { Cell } from '../../language/cells';
import { setsLeftIn } from '../../language/formulas';
import { nameKey } from '../../language/names';
import { setsNamed } from '../../language/sets';
import { sharedScopeOf } from '../scopes';
import type { ProblemFile } from '../types';
import { bracketed } from './trees';

const SUM_OF_NAME = /^sum\(([\p{L}\p{N}_]+)((?:, [\p{L}\p{N}_]+)+)\)$/u;

/** Such as `make[lille,jan]` or `sum(make[lille], month)`. Throws TextError. */
export function pickedAt(file: ProblemFile, formula: string, at: Cell): string {
  if (Object.keys(at).length === 0) return formula;
  const scope = sharedScopeOf(file);
  const [, name, summed] = SUM_OF_NAME.exec(formula) ?? [];
  const subject = name ?? formula;
  const sets = setsNamed(setsLeftIn(subject, 'expression', scope), scope);
  const choices = Object.entries(at)
    .filter(([set]) => sets.some((each) => each.name === set))
    .map(([set, member]) => {
      const isShared = sets.filter(({ placeOf }) => placeOf.has(nameKey(member))).length > 1;
      return isShared ? `${set}=${member}` : member;
    });
  if (choices.length === 0) return formula;
  const picked = `${bracketed(subject)}[${choices.join()}]`;
  return name ? `sum(${picked}${summed})` : picked;
}
