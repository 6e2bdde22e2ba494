import { isSpent } from '../goal';
import { extentOf } from '../linear/extent';
import { curvedVariables, sum } from '../quadratic';
import { clamp, impliedBox } from '../region';
import type { Box, Budget, Goal, Minimum, Region, Search } from '../types';
import { endVariables, shrink, split } from './branching';
import { Incumbent } from './incumbent';
import { lift, rangeOver } from './lifting';
import { Queue } from './queue';
import { type Node, Relaxation } from './relaxation';
import { rotate } from './rotate';
import { firstCuts } from './separation';

type Proof = Pick<Minimum, 'bound' | 'ties'>;

const DEFAULT_WORK = 5_000_000;
const TIED = 1e-8;

/** Spatial branch and bound: LP relaxations over boxes give the bound, and local searches the points. */
export function globalMinimum(region: Region, goal: Goal, search: Search): Minimum | null {
  const budget = search.budget ?? { work: DEFAULT_WORK };
  const best = new Incumbent(region, goal, budget, search.gap, search.start);
  const rough = roughBound(goal, impliedBox(region));
  let proof: Proof = { bound: rough };
  if (rough < best.enough) {
    const size =
      sum([...goal.terms, ...(goal.caps ?? [])].map(({ products }) => products.length)) +
      region.rows.length;
    // About what the first relaxation alone would cost.
    if (size ** 2 / 10 < budget.work)
      proof = branchAndBound(region, goal, best, budget, search.onProgress);
    else searchLocally(region, best, budget);
  }
  best.settle();
  const bound = clamp(proof.bound, rough, best.value);
  return best.x
    ? { x: best.x, value: best.value, bound, proved: bound >= best.enough - 1e-8, ties: proof.ties }
    : null;
}

function roughBound({ terms, curves, floor = -Infinity }: Goal, box: Box): number {
  const least = terms.map((term) => Math.max(floor, rangeOver(box, term)[0]));
  if (!curves) return Math.max(...least);
  return least.includes(-Infinity)
    ? -Infinity
    : sum(least.map((value, i) => curves[i].value(value)));
}

function searchLocally(region: Region, best: Incumbent, budget: Budget): void {
  const { lower, upper } = impliedBox(region);
  best.descendFrom(best.x ?? lower.map(() => 0));
  for (let attempt = 1; attempt <= 8 && !isSpent(budget); attempt++) {
    const share = (j: number): number => Math.sin(attempt * (j + 1) ** 2) ** 2;
    best.descendFrom(
      lower.map((low, j) => (upper[j] - low < Infinity ? low + share(j) * (upper[j] - low) : 0)),
    );
  }
}

/** The tightest box that is affordable: relaxations are only as good as their box. */
function firstBox(region: Region, goal: Goal, budget: Budget): Box {
  const implied = impliedBox(region);
  const curved = curvedVariables(
    [...goal.terms, ...(goal.caps ?? [])].flatMap(({ products }) => products),
  );
  const each = 300 + sum(region.rows.map(({ terms }) => terms.length));
  const all = curved.length > 4 && curved.length * each < budget.work / 200;
  const measured = all
    ? curved
    : curved.filter((j) => implied.upper[j] - implied.lower[j] === Infinity);
  if (measured.length === 0) return implied;
  budget.work -= measured.length * each;
  return impliedBox({ ...extentOf(region, measured, budget.deadline), rows: region.rows });
}

/** Improves `best`, and returns the bound that was proved and a box around whatever might tie with `best`. */
function branchAndBound(
  region: Region,
  goal: Goal,
  best: Incumbent,
  budget: Budget,
  onProgress: Search['onProgress'],
): Proof {
  const rotated = rotate(region, goal, budget.work);
  const lifting = lift(rotated.region, rotated.goal);
  const ends = endVariables(lifting);
  const root = firstBox(rotated.region, rotated.goal, budget);
  const relaxation = new Relaxation(lifting, rotated.convexDirections, root, budget);
  const open = new Queue<Node>();
  const closed: { box: Box; bound: number }[] = [];

  const visit = (node: Node, count: number): void => {
    const relaxed = relaxation.solve(node, best.enough);
    if (relaxed === 'infeasible') return;
    if (relaxed === 'failed') {
      if (count === 1) searchLocally(region, best, budget);
      const halves = split(lifting, ends, node.box);
      if (halves.length === 0) closed.push(node);
      for (const box of halves)
        open.push({ box, bound: node.bound, cuts: firstCuts(lifting, box) });
      return;
    }
    const bound = Math.max(node.bound, relaxed.bound);
    const due = best.offer(relaxed.z) || (count & (count - 1)) === 0 || count % 64 === 0;
    if (due && bound < best.enough) best.descendFrom(relaxed.z);
    if (bound > best.value + TIED) return;

    const box = shrink(lifting, node.box, relaxed, best.value + TIED);
    const parts = bound < best.enough ? split(lifting, ends, box, relaxed) : [];
    if (parts.length === 0 && bound < best.enough) {
      // No product is far out, so the relaxed point is all but a true one. More cuts may still raise the bound.
      if (!due) best.descendFrom(relaxed.z);
      if (relaxed.improvable && bound < best.enough) parts.push(box);
    }
    if (parts.length === 0) closed.push({ box, bound });
    for (const part of parts)
      open.push({ box: part, bound, cuts: relaxed.cuts, basis: relaxed.basis });
  };

  open.push({ box: root, bound: -Infinity, cuts: firstCuts(lifting, root) });
  const { work } = budget;
  try {
    for (
      let count = 1, firstGap = 0;
      open.lowest < best.enough && (count === 1 || !isSpent(budget));
      count++
    ) {
      visit(open.pop(), count);
      const gap = best.value - open.lowest;
      if (!(firstGap > 0 && firstGap < Infinity)) firstGap = gap;
      if (count % 32 === 0)
        onProgress?.(clamp(Math.max(1 - gap / firstGap || 0, 1 - budget.work / work), 0, 1));
    }
  } finally {
    relaxation.dispose();
  }
  const left = [...closed, ...open.items].filter(({ bound }) => bound <= best.value + TIED);
  const hull = (side: 'lower' | 'upper', outermost: (a: number, b: number) => number): number[] =>
    region[side].map((limit, j) =>
      left.reduce((edge, { box }) => outermost(edge, box[side][j]), best.x?.[j] ?? limit),
    );
  return {
    bound: left.reduce((least, { bound }) => Math.min(least, bound), best.value),
    ties: { lower: hull('lower', Math.min), upper: hull('upper', Math.max) },
  };
}
