// Parley's step 7, when the bounds and demands leave no point. What clashes is an irreducible infeasible set, and
// way-out.ts finds the point of S that needs the least widening.
import { unsignedZero } from '../../common/arithmetic';
import { own } from '../../common/own-keys';
import { unscalePoint } from '../../optimize';
import { settled } from '../../problem/hidden-columns';
import type { Bounds, Interval } from '../../problem/types';
import { toPoint } from '../points';
import { clashIn } from '../region/clash';
import type { Deadlock } from '../types';
import { demandRowsOf, demandsAdmitting, sideOf } from './demands';
import type { Narrowed } from './preferences';
import type { ScaledProblem } from './scaled-problem';
import { leastWidened } from './way-out';

export function explainDeadlock(
  scaledProblem: ScaledProblem,
  bounds: Bounds,
  { box, region }: Narrowed,
): Deadlock {
  const { problem, scaling, demandEnds } = scaledProblem;
  const limits = scaledProblem.unscaled.region;
  const clash = clashIn(problem, scaling, region);
  const sides = clash.bounds.map(({ variable, side }) => {
    const { name } = problem.variables[variable];
    const isLimit = box[side][variable] === limits[side][variable];
    // A bound is quoted as it was sent, and not as it was rounded.
    const value = isLimit ? box[side][variable] : own(bounds, name)![side === 'lower' ? 0 : 1]!;
    const quoted = {
      variable: name,
      side: side === 'lower' ? 'low' : 'high',
      value: unsignedZero(value),
    } as const;
    return { isLimit, side: quoted };
  });

  const x = unscalePoint(scaling, leastWidened(scaledProblem, region), limits, box);
  const widened = problem.variables.flatMap(({ name }, j): [string, Interval][] => {
    const [low, high] = own(bounds, name) ?? [null, null];
    const interval: Interval = [
      low === null ? null : Math.min(low, x[j]),
      high === null ? null : Math.max(high, x[j]),
    ];
    return x[j] < box.lower[j] || x[j] > box.upper[j] ? [[name, interval]] : [];
  });
  return {
    constraints: clash.constraints.map((i) => problem.constraints[i].name),
    bounds: sides.filter(({ isLimit }) => !isLimit).map(({ side }) => side),
    limits: sides.filter(({ isLimit }) => isLimit).map(({ side }) => side),
    suggestedBounds: Object.fromEntries(widened),
    ...(demandEnds.length > 0 && {
      demands: demandRowsOf(demandEnds)
        .filter((_, k) => clash.added.includes(k))
        .map(sideOf),
      suggestedDemands: demandsAdmitting(scaledProblem, settled(problem, x)),
    }),
    point: toPoint(problem, x),
  };
}
