import { isSpent } from '../goal';
import { extentOf } from '../linear/extent';
import { curvedVariables, sum } from '../quadratic';
import { impliedBox } from '../region';
import type { Box, Budget, Goal, Minimum, Region, Search } from '../types';
import { endVariables, shrink, split } from './branching';
import { Incumbent } from './incumbent';
import { lift, rangeOver } from './lifting';
import { Queue } from './queue';
import { type Node, Relaxation } from './relaxation';
import { rotate } from './rotate';
import { firstCuts } from './separation';

const DEFAULT_WORK = 5_000_000;

/** Spatial branch and bound: LP relaxations over boxes give the bound, and local searches the points. */
export function globalMinimum(region: Region, goal: Goal, search: Search): Minimum | null {
  const budget = search.budget ?? { work: DEFAULT_WORK };
  const best = new Incumbent(region, goal, budget, search.gap, search.start);
  let bound = roughBound(goal, impliedBox(region));
  if (bound < best.enough) {
    const size = sum([...goal.terms, ...(goal.caps ?? [])].map(({ products }) => products.length)) + region.rows.length;
    // About what the first relaxation alone would cost.
    const affordable = size ** 2 / 10 < budget.work;
    if (affordable) bound = Math.max(bound, branchAndBound(region, goal, best, budget, search.onProgress));
    else searchLocally(region, best, budget);
  }
  best.settle();
  return best.x
    ? { x: best.x, value: best.value, bound: Math.min(bound, best.value), proved: bound >= best.enough - 1e-8 }
    : null;
}

function roughBound({ terms, curves, floor = -Infinity }: Goal, box: Box): number {
  const least = terms.map((term) => Math.max(floor, rangeOver(box, term)[0]));
  if (!curves) return Math.max(...least);
  return least.includes(-Infinity) ? -Infinity : sum(least.map((value, i) => curves[i].value(value)));
}

function searchLocally(region: Region, best: Incumbent, budget: Budget): void {
  const { lower, upper } = impliedBox(region);
  best.descendFrom(best.x ?? lower.map(() => 0));
  for (let attempt = 1; attempt <= 8 && !isSpent(budget); attempt++) {
    const share = (j: number): number => Math.sin(attempt * (j + 1) ** 2) ** 2;
    best.descendFrom(lower.map((low, j) => (upper[j] - low < Infinity ? low + share(j) * (upper[j] - low) : 0)));
  }
}

/** The tightest box that is affordable: relaxations are only as good as their box. */
function firstBox(region: Region, goal: Goal, budget: Budget): Box {
  const implied = impliedBox(region);
  const curved = curvedVariables([...goal.terms, ...(goal.caps ?? [])].flatMap(({ products }) => products));
  const each = 300 + sum(region.rows.map(({ terms }) => terms.length));
  const all = curved.length > 4 && curved.length * each < budget.work / 10;
  const measured = all ? curved : curved.filter((j) => implied.upper[j] - implied.lower[j] === Infinity);
  if (measured.length === 0) return implied;
  budget.work -= measured.length * each;
  return impliedBox({ ...extentOf(region, measured, budget.deadline), rows: region.rows });
}

/** Improves `best`, and returns the bound that was proved. */
function branchAndBound(
  region: Region,
  goal: Goal,
  best: Incumbent,
  budget: Budget,
  onProgress: Search['onProgress'],
): number {
  const rotated = rotate(region, goal, budget.work);
  const lifting = lift(rotated.region, rotated.goal);
  const ends = endVariables(lifting);
  const open = new Queue<Node>();
  const root = firstBox(rotated.region, rotated.goal, budget);
  open.push({ box: root, bound: -Infinity, cuts: firstCuts(lifting, root) });
  const relaxation = new Relaxation(lifting, rotated.convexDirections, budget);
  const work = budget.work;
  let closed = Infinity;
  try {
    for (let count = 1, firstGap = 0; open.lowest < best.enough && (count === 1 || !isSpent(budget)); count++) {
      const node = open.pop();
      const relaxed = relaxation.solve(node, best.enough);
      if (relaxed === 'infeasible') continue;
      if (relaxed === 'failed') {
        if (count === 1) searchLocally(region, best, budget);
        const halves = split(lifting, ends, node.box);
        if (halves.length === 0) closed = Math.min(closed, node.bound);
        for (const box of halves) open.push({ box, bound: node.bound, cuts: firstCuts(lifting, box) });
        continue;
      }

      const bound = Math.max(node.bound, relaxed.bound);
      const improves = best.offer(relaxed.z);
      if (bound < best.enough && (improves || (count & (count - 1)) === 0 || count % 64 === 0))
        best.descendFrom(relaxed.z);
      if (bound >= best.enough) {
        closed = Math.min(closed, bound);
        continue;
      }
      const box = shrink(lifting, node.box, relaxed, best.value);
      const halves = split(lifting, ends, box, relaxed);
      // With nothing to split, more cuts may still raise the bound.
      const parts = halves.length > 0 ? halves : relaxed.bound > node.bound + 1e-12 ? [box] : split(lifting, ends, box);
      if (halves.length === 0) best.descendFrom(relaxed.z);
      if (parts.length === 0) closed = Math.min(closed, bound);
      for (const part of parts) open.push({ box: part, bound, cuts: relaxed.cuts, basis: relaxed.basis });

      const gap = best.value - open.lowest;
      if (!(firstGap > 0 && firstGap < Infinity)) firstGap = gap;
      if (count % 32 === 0) onProgress?.(Math.min(1, Math.max(1 - gap / firstGap || 0, 1 - budget.work / work)));
    }
  } finally {
    relaxation.dispose();
  }
  return Math.min(closed, open.lowest);
}
