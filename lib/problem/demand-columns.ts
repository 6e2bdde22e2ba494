// Puts demands in a problem's columns. A demand may have a max or a min that the problem lacks, and then adds one.
import type { Ratio } from '../common/ratio';
import type { DemandCell } from './demands';
import { withColumnsFor } from './pressure';
import type { Demand, Problem } from './types';

/** Each demand's cells, with the problem whose columns they are in. */
export function withColumnsForCells(
  problem: Problem,
  demands: (Demand & { cells: DemandCell[] })[],
): { problem: Problem; cells: DemandCell<Ratio>[][] } {
  const extended = withColumnsFor(
    problem,
    demands.flatMap(({ cells, min, max }) => cells.map(({ quantity }) => ({ quantity, min, max }))),
  );
  let next = 0;
  return {
    problem: extended.problem,
    cells: demands.map(({ cells }) =>
      cells.map((cell) => ({ ...cell, quantity: extended.ratios[next++] })),
    ),
  };
}
