// The largest of some ratios rᵢ = Nᵢ / Dᵢ is below λ exactly where every Nᵢ − λDᵢ is below 0. So from a point x at
// which it is λ, one search over plain quadratics, the stand-ins of lib/common/ratio.ts,
//   minimise maxᵢ λ + (Nᵢ − λDᵢ) / Dᵢ(x)
// either finds a lower point or shows that there is none (Dinkelbach, 1967; for several ratios Crouzeix, Ferland and
// Schaible, 1985). The levels fall superlinearly. If the stand-ins stay above λ − ε, then the ratios stay above
//   λ − ε × stretch,   stretch = maxᵢ Dᵢ(x) / (the least of Dᵢ).
import { sum } from '../../common/arithmetic';
import { magnitudeOf } from '../../common/quadratic';
import { divisorAt, type Ratio, ratioAt, standInAt } from '../../common/ratio';
import { type Budget, DEFAULT_WORK, isSpent, withShare } from '../budget';
import { minimumOnSlice } from '../integer/slice';
import { noiseIn } from '../objective';
import { levelPart } from '../prepare/curvature';
import { hasSteps } from '../region/lattice';
import { LEVELS, SAME_VALUE, SEARCH_GAP } from '../tolerances';
import type { Minimum, Multipliers, Objective, RatioObjective, Region, Search } from '../types';

/** Searches the stand-ins. Its answer is no worse than its start. */
export type LevelSolver = (standIns: Objective, search: Search & { start: number[] }) => Minimum;

/** Far more than it takes: five or six are usual. */
const MOST_LEVELS = 40;
/** A hard search gets this share of what is left, for as long as that is enough to find a lower level. */
const SCOUTING_SHARE = 1 / 8;
/** A search's gap is narrowed by the stretch, up to this. Beyond it, one more search is the cheaper proof. */
const MOST_NARROWING = 30;

export function largestAt(terms: Ratio[], x: readonly number[]): number {
  return Math.max(...terms.map((term) => ratioAt(term, x)));
}

/** The plain objective that stands for the ratios at this level. */
export function standInsAt(
  { terms, caps, convex }: RatioObjective,
  x: readonly number[],
  level: number,
): Objective {
  return {
    terms: terms.map((term) => standInAt(term, x, level)),
    caps: caps?.map((cap) => standInAt(cap, x, 0)),
    convex,
  };
}

/** A part of the region on which the ratio is no higher than at `x`: see `levelPart`. */
export function noWorsePart(region: Region, ratio: Ratio, x: readonly number[]): Region {
  return levelPart(region, standInAt(ratio, x), x);
}

/** How many times further the ratio can fall than its stand-in at `x`. Infinite where its least divisor isn't known. */
export function stretchOf(ratio: Ratio, x: readonly number[]): number {
  return ratio.divisor ? Math.max(1, divisorAt(ratio, x) / (ratio.leastDivisor ?? 0)) : 1;
}

/** `multipliers` and `ties` are those of the stand-ins at the last level, whose minima are the ratios' own. */
export function descendLevels(
  region: Region,
  objective: RatioObjective,
  search: Search & { start: number[] },
  solve: LevelSolver,
): Minimum {
  const descent = new Descent(region, objective, search, solve);
  return objective.convex && !hasSteps(region) ? descent.exactly() : descent.globally();
}

class Descent {
  private x: number[];
  private level: number;
  private bound: number;
  private readonly budget: Budget;

  constructor(
    private readonly region: Region,
    private readonly objective: RatioObjective,
    private readonly search: Search & { start: number[] },
    private readonly solve: LevelSolver,
  ) {
    this.x = search.start;
    this.level = largestAt(objective.terms, this.x);
    this.bound = objective.floor ?? -Infinity;
    this.budget = search.budget ?? { work: DEFAULT_WORK };
  }

  /** Each search is convex, and starts from the answer to the one before. */
  exactly(): Minimum {
    const warmStart = this.search.warmStart ?? {};
    for (let count = 1; ; count++) {
      const from = this.x;
      const found = this.searchAt(this.level, { warmStart, budget: this.budget });
      const isLower = this.moveTo(found.x);
      if (isLower && count < MOST_LEVELS) continue;
      const proved = found.proved && !isLower;
      return this.answer({ ...found, proved }, from, proved ? this.level : this.bound);
    }
  }

  /** Each search is costly, so local ones go between them. */
  globally(): Minimum {
    let isScouting = true;
    for (let count = 1; ; count++) {
      this.settle();
      const [from, before] = [this.x, this.level];
      const wanted = this.wantedGap();
      const narrowed = wanted / Math.min(MOST_NARROWING, this.stretch);
      const found = this.withPartOfBudget(isScouting ? SCOUTING_SHARE : 1, (budget) =>
        this.searchAt(this.level, { gap: narrowed, budget }),
      );
      let isLower = this.moveTo(found.x) && before - this.level > narrowed;
      if (!isLower && found.proved && !this.isWithin(wanted)) isLower = this.searchBelow(wanted);
      const triesHarder = !isLower && !found.proved && isScouting;
      if (triesHarder) isScouting = false;
      if ((isLower || triesHarder) && count < MOST_LEVELS && !isSpent(this.budget)) continue;
      if (isLower || !found.multipliers) this.settle();
      return this.answer(
        { ...(!isLower && found), proved: this.isWithin(wanted) },
        from,
        this.bound,
      );
    }
  }

  private get stretch(): number {
    return Math.max(...this.objective.terms.map((term) => stretchOf(term, this.x)));
  }

  private wantedGap(): number {
    const { terms } = standInsAt(this.objective, this.x, this.level);
    const size = Math.max(...terms.map((term) => magnitudeOf(term, this.x)));
    return this.search.gap ?? SEARCH_GAP.absolute + SEARCH_GAP.relative * size;
  }

  private isWithin(gap: number): boolean {
    return this.bound >= this.level - gap - noiseIn(this.level);
  }

  /** If no stand-in is below this lower level, no ratio is, whatever the divisors. Says whether one was. */
  private searchBelow(gap: number): boolean {
    const level = this.level - gap;
    const found = this.searchAt(level, { gap: gap / 2, budget: this.budget, tie: undefined });
    return this.moveTo(found.x) && this.level < level;
  }

  private searchAt(level: number, settings: Search): Minimum {
    const search = { ...this.search, ...settings, start: this.x };
    const found = this.solve(standInsAt(this.objective, this.x, level), search);
    const short = level - found.bound;
    this.bound = Math.max(this.bound, short > 0 ? level - short * this.stretch : level);
    return found;
  }

  /** Takes the point unless it is worse, and says whether it is so much better that another level is worth trying. */
  private moveTo(x: number[]): boolean {
    const level = largestAt(this.objective.terms, x);
    const gain = this.level - level;
    if (!(gain >= -noiseIn(level))) return false;
    [this.x, this.level] = [x, level];
    return gain > LEVELS.leastGain * (1 + Math.abs(level)) && gain * this.stretch > SAME_VALUE;
  }

  /** Down to a local minimum, with the whole numbers held. */
  private settle(): void {
    for (let count = 0; count < MOST_LEVELS; count++) {
      const standIns = standInsAt(this.objective, this.x, this.level);
      const found = minimumOnSlice(this.region, standIns, this.x, this.budget);
      if (!found || !(largestAt(this.objective.terms, found.x) < this.level)) return;
      if (!this.moveTo(found.x)) return;
    }
  }

  private withPartOfBudget(share: number, search: (part: Budget) => Minimum): Minimum {
    const { work, deadline } = this.budget;
    const now = performance.now();
    return withShare(this.budget, share * work, (part) => {
      if (deadline !== undefined) part.deadline = now + share * (deadline - now);
      return search(part);
    });
  }

  /** `last` is the answer to the stand-ins at `from`. */
  private answer(
    last: Pick<Minimum, 'proved' | 'multipliers' | 'ties'>,
    from: number[],
    bound: number,
  ): Minimum {
    const { x, level, objective } = this;
    const multipliers = last.multipliers && movedTo(objective, last.multipliers, from, x);
    return { ...last, x, value: level, bound: Math.min(bound, level), multipliers };
  }
}

/** Multipliers for the stand-ins at `to`, which differ from those at `from` by their divisors. */
function movedTo(
  { terms, caps = [] }: RatioObjective,
  { weights, capWeights, rowDuals, columnDuals }: Multipliers,
  from: number[],
  to: number[],
): Multipliers {
  const growth = (ratio: Ratio): number => divisorAt(ratio, to) / divisorAt(ratio, from);
  const grown = weights.map((weight, i) => weight * growth(terms[i]));
  const total = sum(grown) || 1;
  const shares = (figures: number[]): number[] => figures.map((figure) => figure / total);
  return {
    weights: shares(grown),
    capWeights: shares(capWeights.map((weight, k) => weight * growth(caps[k]))),
    rowDuals: shares(rowDuals),
    columnDuals: shares(columnDuals),
  };
}
