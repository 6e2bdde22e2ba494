import { plural } from '@/lib/common/wording';
import { type DisplayModel, namesOf } from '@/lib/display/display-model';
import type { View } from '@/lib/negotiation/types';
import { visibilityOf } from '@/lib/negotiation/privacy/visibility';
import { checkStoredProblem } from '@/lib/problem/check';
import type { Problem, ProblemFile } from '@/lib/problem/types';

const checked = new WeakMap<ProblemFile, Problem>();

/** The view's problem with its algebra read, which is done once however often a tab is opened. */
export function problemOf({ problem }: Pick<View, 'problem'>): Problem {
  if (!checked.has(problem)) checked.set(problem, checkStoredProblem(problem));
  return checked.get(problem)!;
}

/** Whether the server leaves other parties' bounds out of what this viewer is sent. */
export function hidesBounds(view: View): boolean {
  return visibilityOf(view).hiddenBounds.length > 0;
}

/** Completes "the others' …". */
export function hiddenPositions(view: View): string {
  if (view.round.meetsWalkAways === undefined) return 'bounds';
  return hidesBounds(view) ? 'bounds and walk-aways' : 'walk-aways';
}

/** Such as "the confidential goal of Plant": what this viewer's private trials are worked out without. Empty if nothing. */
export function leftOutText({ goals }: Pick<DisplayModel, 'goals'>): string {
  const hidden = goals.filter(({ kind }) => kind === 'hidden');
  if (hidden.length === 0) return '';
  const owners = [...new Set(hidden.map(({ party }) => party))];
  return `the confidential ${plural(hidden.length, 'goal')} of ${namesOf(owners)}`;
}

export function hidesAdvice({ workshop }: Pick<View, 'workshop'>): boolean {
  return workshop?.hideAdvice === true;
}
