// Parley's step 7, when the bounds leave no point. What clashes is an irreducible infeasible set, and the smallest way out
// is the optimum of an elastic program (Chinneck, 2008, chapter 6), in which each bound may widen by e ≥ 0:
//   minimise Σ e / widthⱼ subject to x in S and lowⱼ − e ≤ xⱼ ≤ highⱼ + e′
import { own } from '../../common/own-keys';
import {
  conflictIn,
  minimise,
  numericalFailure,
  type Region,
  type Row,
  solveLp,
  unscalePoint,
} from '../../optimize';
import { linearFunction, termsOf } from '../../common/quadratic';
import { unsignedZero, zeros } from '../../common/arithmetic';
import type { Bounds, Interval } from '../../problem/types';
import type { Narrowed } from './preferences';
import { toPoint } from '../points';
import type { ScaledProblem } from './scaled-problem';
import type { Deadlock } from '../types';
import { modelBudget } from '../budgets';
import { WAY_OUT_GAP } from '../tolerances';

/** Prices of widening differ by up to this share, to tell equal ways out apart. */
const TIE_BREAK = 1e-6;
/** Large enough that those differences stand above the LP's tolerance. */
const HIGHEST_PRICE = 1000;

export function explainDeadlock(
  scaledProblem: ScaledProblem,
  bounds: Bounds,
  { box, region }: Narrowed,
): Deadlock {
  const { problem, scaling } = scaledProblem;
  const limits = scaledProblem.unscaled.region;
  const conflict = conflictIn(region);
  const sides = conflict.bounds.map(({ variable, side }) => {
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

  const x = unscalePoint(scaling, nearestPoint(scaledProblem, region), limits, box);
  const widened = problem.variables.flatMap(({ name }, j): [string, Interval][] => {
    const [low, high] = own(bounds, name) ?? [null, null];
    const interval: Interval = [
      low === null ? null : Math.min(low, x[j]),
      high === null ? null : Math.max(high, x[j]),
    ];
    return x[j] < box.lower[j] || x[j] > box.upper[j] ? [[name, interval]] : [];
  });
  return {
    constraints: conflict.rows.map((row) => problem.constraints[row].name),
    bounds: sides.filter(({ isLimit }) => !isLimit).map(({ side }) => side),
    limits: sides.filter(({ isLimit }) => isLimit).map(({ side }) => side),
    suggestedBounds: Object.fromEntries(widened),
    point: toPoint(problem, x),
  };
}

/** The point of S that needs the least total widening, each variable's measured against its range. */
function nearestPoint(scaledProblem: ScaledProblem, narrowed: Region): number[] {
  const { problem, region, widths, whole, ideals } = scaledProblem;
  const count = widths.length;
  const prices: number[] = [];
  const rows: Row[] = [];
  const allow = (variable: number, direction: number, lower: number, upper: number): void => {
    const widening = count + prices.length;
    prices.push(tieBreaker(problem.variables[variable].name) / widths[variable]);
    rows.push({
      terms: [
        { variable, coefficient: 1 },
        { variable: widening, coefficient: direction },
      ],
      lower,
      upper,
    });
  };
  for (let j = 0; j < count; j++) {
    if (narrowed.lower[j] > region.lower[j]) allow(j, 1, narrowed.lower[j], Infinity);
    if (narrowed.upper[j] < region.upper[j]) allow(j, -1, -Infinity, narrowed.upper[j]);
  }
  const dearest = Math.max(...prices);
  const program = {
    cost: [...zeros(count), ...prices.map((price) => (HIGHEST_PRICE * price) / dearest)],
    lower: [...region.lower, ...prices.map(() => 0)],
    upper: [...region.upper, ...prices.map(() => Infinity)],
    rows: [...region.rows, ...rows],
    steps: region.steps,
  };
  if (whole) {
    const [ideal] = ideals;
    const widenings = rows.map(({ terms: [{ variable }], lower, upper }) =>
      Math.max(0, lower - ideal[variable], ideal[variable] - upper),
    );
    const search = { start: [...ideal, ...widenings], budget: modelBudget(), gap: WAY_OUT_GAP };
    return minimise(program, { terms: [linearFunction(termsOf(program.cost))] }, search).x;
  }
  const result = solveLp(program);
  if (result.status !== 'optimal') throw numericalFailure();
  return result.x;
}

/**
 * Just above 1, and fixed by the name. It makes the way out unique, so that when one party takes its part, the parts
 * of the others stay as they were.
 */
function tieBreaker(name: string): number {
  let hash = 0;
  for (let i = 0; i < name.length; i++)
    hash = Math.imul(hash ^ name.charCodeAt(i), 0x9e3779b1) ^ (hash >>> 15);
  return 1 + (TIE_BREAK * (hash >>> 0)) / 2 ** 32;
}
