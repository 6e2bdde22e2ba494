// What the searches of one round share, and the way back from their scaled answers to the problem's own units.
import { type Multipliers, unscalePoint, unscaleRowDuals, type WarmStart } from '../../optimize';
import type { Quadratic } from '../../common/quadratic';
import { settled } from '../../problem/hidden-columns';
import type { Bounds } from '../../problem/types';
import { narrow, type Narrowed } from './preferences';
import { lowerBound } from '../proof';
import type { ScaledProblem } from './scaled-problem';
import type { ProposalId } from '../types';

/** What each search of a round needs: the problem, the bounds, and where the last round's search ended. */
export interface RoundContext extends Narrowed {
  scaledProblem: ScaledProblem;
  warmStarts: WarmStarts;
}

type WarmStarts = Partial<Record<ProposalId, WarmStart>>;

/** Smaller problems are quick from scratch, which gives equal bounds the very same plan to the last digit. */
const WARM_FROM = 100;

/** A nonconvex or whole-number search that is cut short depends on its start, so it never gets a warm one. */
export function warmStartsFor({ region, convex, whole }: ScaledProblem): WarmStarts {
  if (!convex || whole || region.lower.length < WARM_FROM) return {};
  return { 'model-1': {}, 'model-2': {}, balanced: {}, improved: {} };
}

/** With no `warmStarts`, its searches neither start from an earlier answer nor leave one behind. */
export function roundWithin(
  scaledProblem: ScaledProblem,
  bounds: Bounds,
  warmStarts: WarmStarts = {},
): RoundContext {
  return { scaledProblem, warmStarts, ...narrow(scaledProblem, bounds) };
}

/** The plan that a scaled point stands for. */
export function planOf({ scaledProblem, box }: RoundContext, y: readonly number[]): number[] {
  return settled(scaledProblem.problem, unscalePoint(scaledProblem.scaling, y, box));
}

/** A bound on the weighted sum of unscaled convex `functions` within the bounds, from a scaled minimum's multipliers. */
export function boundInOwnUnits(
  round: RoundContext,
  functions: Quadratic[],
  y: readonly number[],
  { weights, rowDuals }: Pick<Multipliers, 'weights' | 'rowDuals'>,
): number {
  const { scaling, unscaled } = round.scaledProblem;
  const evidence = {
    x: unscalePoint(scaling, y, round.box),
    weights,
    rowDuals: unscaleRowDuals(scaling, unscaled.region.rows, rowDuals),
  };
  return lowerBound({ ...unscaled.region, ...round.box }, functions, evidence, scaling.unit);
}
