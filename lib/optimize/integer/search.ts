// Minimises an objective of types.ts in which some variables are whole numbers. Solvers hold rows only to a
// tolerance, and a rule must hold exactly. So each search here is of a region that is slightly too large, and gives
// a true bound but perhaps no true point. If its answer breaks a rule, the region is split around that rule's whole
// numbers and searched again: a branch and bound whose nodes are whole searches.
import { dot, linearFunction } from '../../common/quadratic';
import { type Budget, DEFAULT_WORK, isSpent } from '../budget';
import { objectiveValue } from '../objective';
import { wholeVariables } from '../region/lattice';
import { intoBox, violation } from '../region/region';
import { sliceAt } from '../region/slices';
import { boxBelow } from '../region/sublevel';
import { FEASIBLE } from '../tolerances';
import { aroundTies, Incumbent, isProved } from '../tree/incumbent';
import { lowestBound, type Part, Queue } from '../tree/queue';
import { allBut } from '../tree/split';
import type { Box, Objective, Region, Row, Search } from '../types';
import { steepTerms, tightened, wellScaled } from './big-m';
import { searchWithinTolerance, type WholeResult } from './tolerant-search';

/** What a part is charged before any solver starts, in the units of `Budget`. */
const WORK = { perPart: 20, perLine: 2 };

/** The objective must be bounded below. */
export function minimiseWhole(
  region: Region,
  objective: Objective,
  search: Search = {},
): WholeResult {
  return new ExactSearch(region, objective, search).run();
}

/** Any point of a region. */
export function wholePoint(region: Region, budget: Budget): number[] | 'infeasible' | 'unfinished' {
  const found = minimiseWhole(region, { terms: [linearFunction([])] }, { budget });
  return typeof found === 'string' ? found : found.x;
}

/** The rows that `x` breaks once its whole numbers are put in. */
function rowsBrokenBy(region: Region, x: number[]): Row[] {
  const { rows } = sliceAt(region, x);
  const breaks = (row: Row): boolean =>
    violation({ lower: [], upper: [], steps: [], rows: [row] }, x) > FEASIBLE;
  return region.rows.filter((_, i) => breaks(rows[i]));
}

class ExactSearch {
  private readonly budget: Budget;
  private readonly best: Incumbent;
  private readonly open = new Queue<Part>();
  /** Parts that have been searched, each narrowed to what might tie with its best. */
  private readonly closed: Part[] = [];
  /** Whether the search of every closed part ran to its end. */
  private finished = true;

  constructor(
    private readonly region: Region,
    private readonly objective: Objective,
    private readonly search: Search,
  ) {
    const { start, budget = { work: DEFAULT_WORK } } = search;
    const isTrue = start && rowsBrokenBy(region, start).length === 0;
    this.budget = budget;
    this.best = new Incumbent(region, objective, budget, {
      ...search,
      start: isTrue ? start : undefined,
    });
  }

  run(): WholeResult {
    const { region, objective, best, open, budget } = this;
    this.visit({ box: region, bound: -Infinity });
    while (open.lowest < this.limit && !isSpent(budget)) this.visit(open.pop());

    const left = [...this.closed, ...open.items];
    const bound = lowestBound(left, best.value);
    const proved = this.finished && isProved(best, { bound: open.lowest });
    if (best.x) {
      const x = intoBox(sliceAt(region, best.x), best.x);
      const ties = aroundTies(best, region, left);
      return { x, value: objectiveValue(objective, x), bound: best.tightened(bound), proved, ties };
    }
    const { start } = this.search;
    if (start)
      return { x: start, value: objectiveValue(objective, start), bound: -Infinity, proved: false };
    return proved ? 'infeasible' : 'unfinished';
  }

  /** A part with a bound this high holds nothing that the caller wants. */
  private get limit(): number {
    return this.search.tie === undefined ? this.best.enough : this.best.tied;
  }

  private visit({ box, bound: known }: Part): void {
    const { best, budget } = this;
    budget.work -= WORK.perPart + WORK.perLine * (box.lower.length + this.region.rows.length);
    const part = this.tightenedTo(box);
    if (!part) return;
    const found = this.searchIn(part);
    if (typeof found === 'string') {
      this.finished &&= found === 'infeasible';
      if (found === 'unfinished') this.closed.push({ box: part, bound: known });
      return;
    }

    const bound = Math.max(known, found.bound);
    const broken = rowsBrokenBy(part, found.x);
    if (broken.length === 0) best.offerMinimum(found);
    else if (!best.x) best.descendFrom(eased(part, broken, found.x));
    const switches = broken.length > 0 && bound < this.limit ? wholesOf(broken[0], part) : [];
    if (switches.length === 0) {
      this.finished &&= broken.length === 0 ? found.proved : bound >= best.enough;
      this.closed.push({ box: found.ties ?? part, bound });
      return;
    }
    const { others, same } = allBut(part, switches, found.x);
    for (const next of [same, ...others]) this.open.push({ box: next, bound });
  }

  /** Only points as good as the best are wanted, which often limits what the rules alone do not. */
  private tightenedTo({ lower, upper }: Box): Region | null {
    const { objective, best } = this;
    if (lower.some((low, j) => low > upper[j])) return null;
    const part = tightened({ ...this.region, lower, upper });
    if (!part) return null;
    const isUnbounded = wholeVariables(part).some(
      (j) => part.upper[j] - part.lower[j] === Infinity,
    );
    if (!isUnbounded && part.rows.every((row) => steepTerms(row, part).length === 0)) return part;
    const limited = [
      ...(objective.curves ? [] : objective.terms).map((q) => ({ q, limit: best.tied })),
      ...(objective.caps ?? []).map((q) => ({ q, limit: 0 })),
    ];
    const wanted = limited.reduce(
      (box, { q, limit }) => ({ ...box, ...boxBelow(box, q, limit + FEASIBLE) }),
      part,
    );
    return tightened(part, wanted);
  }

  private searchIn(part: Region): WholeResult {
    const { best, budget, search } = this;
    const isInside = best.x && violation(part, best.x) <= FEASIBLE;
    return searchWithinTolerance(wellScaled(part), this.objective, {
      ...search,
      budget,
      start: isInside ? best.x : undefined,
      cutoff: isInside ? search.cutoff : this.limit,
    });
  }
}

/** Those that keep a solver from seeing the breach, and still have a choice. */
function wholesOf(row: Row, region: Region): number[] {
  const steep = steepTerms(row, region);
  return (steep.length > 0 ? steep : row.terms)
    .map(({ variable }) => variable)
    .filter((j) => region.steps[j] && region.lower[j] < region.upper[j]);
}

/** `x` with one whole number of each broken row moved a step, such as a switch turned on. */
function eased(region: Region, broken: Row[], x: number[]): number[] {
  const moved = [...x];
  for (const row of broken) {
    const sign = dot(row.terms, x) > row.upper ? -1 : 1;
    const choices = new Set(wholesOf(row, region));
    for (const { variable: j, coefficient } of row.terms.filter((t) => choices.has(t.variable))) {
      const next = x[j] + sign * Math.sign(coefficient) * region.steps[j];
      if (next < region.lower[j] || next > region.upper[j]) continue;
      moved[j] = next;
      break;
    }
  }
  return moved;
}
