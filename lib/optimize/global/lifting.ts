// Makes an objective linear by giving each product xᵢ xⱼ a column Xᵢⱼ of its own. Cuts then tie X to x: this
// is the reformulation-linearisation technique (Sherali and Adams, 1999).
import { zeros } from '../../common/arithmetic';
import { addTerms, curvedVariables, type LinearTerm, type Quadratic } from '../../common/quadratic';
import { isLoneTerm } from '../objective';
import { productRange, rangeOver } from '../region/intervals';
import { copyOfBox } from '../region/region';
import { UNDER_FLOOR } from '../tolerances';
import type { Box, Objective, Region, Row } from '../types';
import { choosePairs, type Pairs } from './pairs';

/**
 * The columns are the variables, the pairs, and then the levels: one for the largest term, or for each
 * curve its argument and its value.
 */
export interface Lifting extends Pairs {
  region: Region;
  objective: Objective;
  /** The variables that are in a pair. */
  curved: number[];
  firstLevel: number;
  cost: number[];
  /** Added to the cost. */
  offset: number;
  /** The region's rows, then one for each of `functions`. */
  rows: Row[];
  /** The caps, then the terms unless a lone term is the cost itself. */
  functions: Quadratic[];
}

export function lift(region: Region, objective: Objective): Lifting {
  const { terms, curves, caps = [] } = objective;
  const { pairs, columnOf } = choosePairs(region, objective);
  const linearised = ({ linear, products }: Quadratic): LinearTerm[] => [
    ...linear,
    ...products.map(({ first, second, coefficient }) => ({
      variable: columnOf(first, second)!,
      coefficient,
    })),
  ];
  const atMost = (q: Quadratic, ...level: LinearTerm[]): Row => ({
    terms: [...linearised(q), ...level],
    lower: -Infinity,
    upper: -q.constant,
  });

  const firstLevel = region.lower.length + pairs.length;
  const cost = zeros(firstLevel);
  const rows = [...region.rows, ...caps.map((cap) => atMost(cap))];
  const isLone = isLoneTerm(objective) && objective.floor === undefined;
  if (isLone) {
    addTerms(cost, linearised(terms[0]), 1);
  } else {
    cost.push(...(curves?.flatMap(() => [0, 1]) ?? [1]));
    terms.forEach((term, i) => {
      rows.push(atMost(term, { variable: firstLevel + (curves ? 2 * i : 0), coefficient: -1 }));
    });
  }
  return {
    region,
    objective,
    pairs,
    columnOf,
    curved: curvedVariables(pairs),
    firstLevel,
    cost,
    offset: isLone ? terms[0].constant : 0,
    rows,
    functions: isLone ? caps : [...caps, ...terms],
  };
}

/** Bounds on every column, for the variables in `box`. */
export function columnBox({ pairs, objective, cost, firstLevel }: Lifting, box: Box): Box {
  const columns = copyOfBox(box);
  const add = (low: number, high: number): void => {
    columns.lower.push(low);
    columns.upper.push(Math.max(low, high));
  };
  for (const { first, second } of pairs) add(...productRange(box, first, second));
  if (cost.length === firstLevel) return columns;

  const floor = (objective.floor ?? -Infinity) - UNDER_FLOOR;
  const ranges = objective.terms.map((term) => rangeOver(box, term));
  const leasts = ranges.map(([least]) => Math.max(least, floor));
  const mosts = ranges.map(([, most], i) => Math.max(most, leasts[i]));
  if (!objective.curves) add(Math.max(...leasts), Math.max(...mosts));
  objective.curves?.forEach((curve, i) => {
    const valueAt = (level: number): number =>
      Number.isFinite(level) ? curve.value(level) : level;
    add(leasts[i], mosts[i]);
    add(valueAt(leasts[i]), valueAt(mosts[i]));
  });
  return columns;
}
