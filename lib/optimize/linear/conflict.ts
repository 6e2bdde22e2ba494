// An irreducible infeasible subsystem, from the LP
//   minimise t  subject to  b − t ≤ Ax ≤ B + t,  l ≤ x ≤ u,  t ≥ 0.
// If t stays above 0, the duals are a vertex of Farkas's alternative system, so the rows and bounds that have
// one are irreducible (Gleeson and Ryan, 1990). A deletion filter then drops rows that bounds can stand in for.
//
// HiGHS's `getIis` is not used, because it is about 60 times slower on a clash of a thousand members.
import { zeros } from '../../common/arithmetic';
import { ROUNDING } from '../../common/quadratic';
import { CANCELLED_COST, NO_CLASH } from '../tolerances';
import type { Region, Row, Side } from '../types';
import { solveLp } from './lp';

export interface Conflict {
  rows: number[];
  bounds: { variable: number; side: Side }[];
}

/** Up to this many rows, each is also tested for being needed when every bound may help. */
const FILTERED_ROWS = 40;

/** An irreducible set of rows and bounds that cannot hold together, for a region that is empty even without its whole numbers. */
export function findConflict(region: Region): Conflict {
  const crossed = region.lower.findIndex((lower, j) => lower > region.upper[j]);
  if (crossed >= 0)
    return {
      rows: [],
      bounds: (['lower', 'upper'] as const).map((side) => ({ variable: crossed, side })),
    };

  let conflict = certificate(region, [...region.rows.keys()]);
  for (const row of conflict.rows.length <= FILTERED_ROWS ? conflict.rows : []) {
    if (conflict.rows.length === 1 || !conflict.rows.includes(row)) continue;
    const others = conflict.rows.filter((other) => other !== row);
    const smaller = certificate(region, others);
    if (smaller.rows.length > 0) conflict = smaller;
  }
  return conflict;
}

/** What has a dual when the largest breach of the chosen rows is minimised. Empty if the rows can hold. */
function certificate({ lower, upper, rows }: Region, chosen: number[]): Conflict {
  const breach = lower.length;
  const eased = ({ terms }: Row, coefficient: number): Row['terms'] => [
    ...terms,
    { variable: breach, coefficient },
  ];
  const sides = chosen
    .flatMap((index) => [
      { index, terms: eased(rows[index], 1), lower: rows[index].lower, upper: Infinity },
      { index, terms: eased(rows[index], -1), lower: -Infinity, upper: rows[index].upper },
    ])
    .filter((side) => side.lower > -Infinity || side.upper < Infinity);
  const result = solveLp({
    cost: [...zeros(breach), 1],
    lower: [...lower, 0],
    upper: [...upper, Infinity],
    rows: sides,
    steps: [],
  });
  if (result.status !== 'optimal' || result.value <= NO_CLASH) return { rows: [], bounds: [] };

  const used = sides
    .map((side, i) => ({ ...side, dual: result.rowDuals[i] }))
    .filter(({ dual }) => Math.abs(dual) > NO_CLASH);
  const sizes = zeros(breach + 1);
  for (const { terms, dual } of used)
    for (const term of terms) sizes[term.variable] += Math.abs(dual * term.coefficient);
  return {
    rows: [...new Set(used.map(({ index }) => index))],
    bounds: lower.flatMap((_, variable) => {
      const dual = result.columnDuals[variable];
      return Math.abs(dual) > CANCELLED_COST * sizes[variable] + ROUNDING
        ? [{ variable, side: dual > 0 ? 'lower' : 'upper' } as const]
        : [];
    }),
  };
}
