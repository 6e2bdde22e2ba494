import { ratioAt } from '../../common/ratio';
import { withExtremes } from '../../problem/hidden-columns';
import type { Inspection } from '../../problem/inspect';

/** By goal, for a problem that may be unfinished. Undefined where a goal has no formula. */
export function outcomesAt(
  { objectives, scope }: Inspection,
  decisions: number[],
): (number | undefined)[] {
  const plan = withExtremes(decisions, scope?.extremes ?? []);
  return objectives.map((objective) => objective && ratioAt(objective, plan));
}
