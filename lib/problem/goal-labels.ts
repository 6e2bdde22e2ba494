// A goal that is just a measure or a decision is shown with that one's label and unit, unless it has its own.
import { nameKey } from '../language/names';
import { goalsIn } from './goals';
import type { MeasureEntry, ProblemFile, WrittenGoal } from './types';

type Labelled = Pick<MeasureEntry, 'name' | 'label' | 'unit'>;

/** A name, or one cell of it, which may be summed over some of its sets. */
const ONE_QUANTITY = /^(sum\()?([^()[\],]+)(\[[^()[\]]*\])?(?:(?:,[^()[\],]+)*\))?$/i;

/** For display alone. A goal whose formula the reader's copy lacks borrows nothing, so no secret shows through. */
export function goalsAsShown(problem: ProblemFile): WrittenGoal[] {
  const { measures = [], variables, parties } = problem;
  const quantities = new Map<string, Labelled>(
    [...measures, ...variables.filter(({ type }) => type !== 'binary')].map((entry) => [
      nameKey(entry.name),
      entry,
    ]),
  );
  return goalsIn(problem).map((goal) => {
    const [, isSum, name = '', cell] = ONE_QUANTITY.exec(goal.formula.replace(/\s/g, '')) ?? [];
    const quantity = quantities.get(nameKey(name));
    if (!quantity) return goal;
    const [, i, , k] = goal.path;
    const isUnnamed = k !== undefined && parties[i].goals![k].name === undefined;
    // Two goals may be different cells or sums of one quantity, and only their ids tell them apart.
    const isNamesake = nameKey(goal.ownName ?? '') === nameKey(name);
    // A confidential goal has one name for everyone, which mail may carry.
    const takesLabel = isUnnamed && !goal.confidential && (isNamesake || (!isSum && !cell));
    return {
      ...goal,
      unit: goal.unit ?? quantity.unit,
      ownName: (takesLabel && quantity.label) || goal.ownName,
    };
  });
}
