// Minimises a sum of ratios, under caps on others.
import { sum } from '../../common/arithmetic';
import { weightedSum } from '../../common/quadratic';
import { asRatio, hasDivisor, ratioAt } from '../../common/ratio';
import { minimise } from '../minimise';
import type { Minimum, RatioObjective, Region, Search } from '../types';
import { lifted } from './lifted';
import { minimiseRatios } from './minimise';

/** `floor` is each term's, and is needed where two or more are added and one has a divisor. */
export function minimiseRatioSum(
  region: Region,
  objective: RatioObjective,
  search: Search & { start: number[] },
): Minimum {
  const { terms, floor } = objective;
  if (terms.length === 1) return minimiseRatios(region, objective, search);
  const floorOfSum = floor === undefined ? undefined : floor * terms.length;
  if (!terms.some(hasDivisor)) {
    const total = asRatio(weightedSum(terms.map(({ numerator }) => numerator)));
    return minimiseRatios(region, { ...objective, terms: [total], floor: floorOfSum }, search);
  }

  const totalAt = (x: number[]): number => sum(terms.map((term) => ratioAt(term, x)));
  const ceiling = totalAt(search.start) - floorOfSum! + floor!;
  const ceilings = terms.map(() => ceiling);
  const problem = lifted(region, { ...objective, floor: floor! }, ceilings, search.start);
  const found = problem.lowered(
    minimise(
      problem.region,
      { terms: [weightedSum(problem.terms)], caps: problem.caps, floor: floorOfSum },
      { start: problem.start, budget: search.budget, gap: search.gap },
    ),
  );
  return { ...found, value: totalAt(found.x) };
}
