// Minimises q(x) = c·x + xᵀQx where its variables have no limits, so that a nonconvex search has no box to split.
// If q is bounded below it has a minimum (Frank and Wolfe, 1956), which is the least of its stationary points.
// At those, q = ½ (c·x + x·∇q) is linear in x and the multipliers, so complementarity.ts finds it by LPs.
import {
  curvedVariables,
  linearFunction,
  mergeTerms,
  normalised,
  type Quadratic,
  timesTerms,
  valueOf,
} from '../../common/quadratic';
import { extentOf } from '../linear/extent';
import { presolve } from '../prepare/presolve';
import { solveQp } from '../qp';
import { hasSteps } from '../region/lattice';
import { withFixed } from '../region/region';
import { BILEVEL, PINNED } from '../tolerances';
import type { Region } from '../types';
import { branchOnPairs } from './complementarity';
import { optimalityConditions } from './optimality';
import type { BilevelResult } from './outcome';

export function minimiseUnlimited(
  piece: Region,
  objective: Quadratic,
  deadline: number,
): BilevelResult {
  // Often the rows fix a variable in each product, and what is left is convex.
  const { lower, upper } = extentOf(piece, curvedVariables(objective.products));
  const fixed = [...lower.keys()].filter((j) => upper[j] - lower[j] < PINNED);
  const reduced = presolve(withFixed(piece, fixed, lower), { terms: [objective] });
  const { region, expand } = reduced;
  const { terms, convex } = reduced.objective;
  const [term] = terms;
  // A minimum in whole numbers need not be a stationary point.
  if (!convex && hasSteps(region)) return { status: 'unfinished' };
  const found = convex
    ? solveQp(region, term)
    : leastStationaryPoint(region, normalised(term), deadline);
  if (found.status !== 'optimal')
    return { status: found.status === 'unbounded' ? 'unbounded' : 'unfinished' };
  const x = expand(found.x);
  return { status: 'optimal', x, value: valueOf(objective, x), proved: found.proved };
}

function leastStationaryPoint(
  region: Region,
  objective: Quadratic,
  deadline: number,
): BilevelResult {
  const conditions = optimalityConditions(region, [
    { objective, variables: [...region.lower.keys()] },
  ]);
  // A quadratic is half of c·x + x·∇f, and the conditions make that linear.
  const value = linearFunction(
    timesTerms(mergeTerms([...objective.linear, ...conditions.dualValue]), 0.5),
  );
  const least = branchOnPairs(conditions, value, { deadline });
  if (least.status === 'infeasible') return { status: 'unbounded' };
  const fall = fallsForEver(region, objective, deadline);
  if (fall === 'unbounded') return { status: fall };
  return least.status === 'optimal'
    ? { ...least, proved: least.proved && fall === 'bounded' }
    : least;
}

/** It does if, however large a box is put round the variables, the box holds some stationary point back. */
function fallsForEver(
  region: Region,
  objective: Quadratic,
  deadline: number,
): 'unbounded' | 'bounded' | 'unknown' {
  const radius = region.lower.length;
  const used = new Set([
    ...curvedVariables(objective.products),
    ...objective.linear.map(({ variable }) => variable),
  ]);
  const walls = [...used].flatMap((variable) =>
    [-1, 1]
      .filter(
        (sign) => !Number.isFinite(sign < 0 ? region.lower[variable] : region.upper[variable]),
      )
      .map((sign) => ({
        terms: [
          { variable, coefficient: sign },
          { variable: radius, coefficient: -1 },
        ],
        lower: -Infinity,
        upper: 0,
      })),
  );
  const conditions = optimalityConditions(
    {
      lower: [...region.lower, 0],
      upper: [...region.upper, Infinity],
      rows: [...region.rows, ...walls],
      steps: region.steps,
    },
    [{ objective, variables: [...region.lower.keys()] }],
  );
  const pushes = conditions.pairs
    .slice(conditions.pairs.length - walls.length)
    .map(({ multipliers: [variable] }) => ({ variable, coefficient: 1 }));
  conditions.rows.push({ terms: pushes, lower: BILEVEL.leastSlope, upper: Infinity });
  const widest = branchOnPairs(
    conditions,
    linearFunction([{ variable: radius, coefficient: -1 }]),
    {
      deadline,
    },
  );
  if (widest.status === 'unbounded') return 'unbounded';
  return widest.status === 'infeasible' || (widest.status === 'optimal' && widest.proved)
    ? 'bounded'
    : 'unknown';
}
