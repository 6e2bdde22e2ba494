// Hands  minimise c·x + ½ xᵀQx  over a region, with Q positive semidefinite, to HiGHS's active-set method.
import type { HessianInput } from 'highs';
import { zeros } from '../../common/arithmetic';
import { gradientOf, type ProductTerm, type Quadratic } from '../../common/quadratic';
import { loadProgram, run, withModel } from '../linear/highs';
import { intoBox } from '../region/region';
import { HIGHS } from '../tolerances';
import type { Region } from '../types';

/** HiGHS's minimiser of a convex quadratic, unchecked, or null if it gave up. */
export function solveWithHighsQp(region: Region, objective: Quadratic): number[] | null {
  const count = region.lower.length;
  // Its active-set method can cycle.
  const options = {
    qp_iteration_limit: 10 * (count + region.rows.length) + 100,
    primal_feasibility_tolerance: HIGHS.loose,
    dual_feasibility_tolerance: HIGHS.loose,
  };
  const lp = { ...region, cost: gradientOf(objective, zeros(count)) };
  const hessian = hessianOf(objective.products, count);
  return withModel(options, (model) =>
    loadProgram(model, lp, { hessian }) && run(model) === 'optimal'
      ? intoBox(region, model.getSolution().colValue)
      : null,
  );
}

/** The lower triangle by columns, for an objective written as ½ xᵀQx. */
function hessianOf(products: ProductTerm[], dimension: number): HessianInput {
  const sorted = products.toSorted((a, b) => a.first - b.first || a.second - b.second);
  const starts = zeros(dimension + 1);
  for (const { first } of sorted) starts[first + 1]++;
  for (let j = 0; j < dimension; j++) starts[j + 1] += starts[j];
  return {
    format: 'triangular',
    dimension,
    starts,
    indices: sorted.map(({ second }) => second),
    values: sorted.map(
      ({ first, second, coefficient }) => (first === second ? 2 : 1) * coefficient,
    ),
  };
}
