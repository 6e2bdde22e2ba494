// Minimises Σ (yᵢ / (1 + kᵢ yᵢ))² where yᵢ is a multiple of the term fᵢ(x), and kᵢ is the damping.
//
// A damped square is convex up to y = 1 / (2k) and concave after it, so the sum can have several local
// minima even when every term is convex. But each is a concave function of a convex curve: the same
// square, going straight on from that point. Over a span of y, the chord of that concave function lies
// below it, and leaves a convex problem. Branching on the spans finds the least (Falk and Soland, 1969).
// Terms that have divisors are first lifted to polynomials: see fractional/lifted.ts.
import { sum } from '../common/arithmetic';
import { type Quadratic, times, weightedSum } from '../common/quadratic';
import { hasDivisor, type Ratio, ratioAt, rescaled } from '../common/ratio';
import { type Budget, isSpent } from './budget';
import { nearbyMinimum } from './convex/solve';
import { lifted } from './fractional/lifted';
import { minimise } from './minimise';
import { objectiveValue, termValues } from './objective';
import { presolve } from './prepare/presolve';
import { hasSteps, relaxed } from './region/lattice';
import { LAST_DIGITS, LEAST_SQUARES } from './tolerances';
import { Queue } from './tree/queue';
import type { Curve, Minimum, Objective, Region, WarmStart } from './types';

/** The square of y = `rate * term`, or 0 where y is negative. The least sum is of about unit size. */
export interface Square {
  term: Ratio;
  rate: number;
  /** Zero for a plain square. */
  damping: number;
}

export interface SquaresSearch {
  start: number[];
  budget: Budget;
  warmStart?: WarmStart;
}

type Span = [low: number, high: number];

/** `weight × straightened + offset` is below the exact curve inside a span, and above it outside. */
interface Chord {
  weight: number;
  offset: number;
}

/** Each solve along the way may use this share of the gap. */
const GAP_PER_SOLVE = LEAST_SQUARES.gap / 20;

/** The damped square, going on along its tangent from `straightFrom`. */
function dampedSquare(damping: number, straightFrom: number, weight = 1): Curve {
  const shrink = (y: number): number => 1 / (1 + damping * Math.max(0, y));
  const slope = (y: number): number => {
    const at = Math.min(y, straightFrom);
    return 2 * at * shrink(at) ** 3;
  };
  const value = (y: number): number =>
    y > straightFrom ? value(straightFrom) + slope(y) * (y - straightFrom) : (y * shrink(y)) ** 2;
  const curvature = (y: number): number =>
    y > straightFrom ? 0 : (2 - 4 * damping * Math.max(0, y)) * shrink(y) ** 4;
  return {
    value: (y) => weight * (value(y) + LEAST_SQUARES.tilt * y),
    slope: (y) => weight * (slope(y) + LEAST_SQUARES.tilt),
    curvature: (y) => weight * curvature(y),
  };
}

function inflection(damping: number): number {
  return 1 / (2 * damping);
}

/** The largest term whose damped square is at most `room`. A square never passes 1 / k², so there may be none. */
function ceiling(damping: number, room: number): number {
  const root = Math.sqrt(Math.max(0, room));
  return root / Math.max(LAST_DIGITS, 1 - damping * root);
}

export function leastSquares(
  region: Region,
  squares: Square[],
  convex: boolean,
  search: SquaresSearch,
): Minimum {
  if (!squares.some(({ term }) => hasDivisor(term))) {
    const terms = squares.map(({ term }) => term.numerator);
    return leastOfPolynomials(region, { terms, convex }, squares, search);
  }

  const plain = squares.map(withRateAndDampingInTerm);
  const terms = plain.map(({ term }) => term);
  const valueAt = ({ term, damping }: Square): number =>
    dampedSquare(damping, Infinity).value(Math.max(0, ratioAt(term, search.start)));
  const atStart = sum(plain.map(valueAt));
  const ceilings = plain.map(({ damping }) => ceiling(damping, atStart));
  const problem = lifted(region, { terms, floor: 0 }, ceilings, search.start);
  const from = { start: problem.start, budget: search.budget };
  return problem.lowered(
    leastOfPolynomials(problem.region, { terms: problem.terms, caps: problem.caps }, plain, from),
  );
}

/** With y = N / D, the damped y / (1 + k y) is N / (D + k N). That is no harder to search, unless it curves the divisor. */
function withRateAndDampingInTerm({ term, rate, damping }: Square): Square {
  const y = rescaled(term, 0, rate);
  if (!y.divisor || damping === 0 || y.numerator.products.length > 0)
    return { term: y, rate: 1, damping };
  const divisor = weightedSum([y.divisor, y.numerator], [1, damping]);
  return { term: { ...y, divisor }, rate: 1, damping: 0 };
}

function leastOfPolynomials(
  region: Region,
  polynomials: Objective,
  squares: Omit<Square, 'term'>[],
  search: SquaresSearch,
): Minimum {
  const dampings = squares.map(({ damping }) => damping);
  const rates = squares.map(({ rate }) => rate);
  // The terms are multiplied only once they are short.
  const reduced = presolve(region, polynomials);
  const objective = {
    ...reduced.objective,
    terms: reduced.objective.terms.map((term, i) => times(term, rates[i])),
    curves: dampings.map((damping) => dampedSquare(damping, Infinity)),
    floor: 0,
  };
  const { warmStart } = search;
  const last =
    warmStart?.last &&
    reweighted(
      reduced.reduceAnswer(warmStart.last),
      rates.map((rate) => 1 / rate),
    );
  const options = {
    start: reduced.reduce(search.start),
    budget: search.budget,
    warmStart: warmStart && { last },
  };
  const found = reduced.restore(
    reweighted(new ChordTree(reduced.region, objective, dampings, options).search(), rates),
  );
  if (warmStart && found.multipliers) warmStart.last = found;
  return found;
}

function reweighted(found: Minimum, factors: number[]): Minimum {
  const { multipliers } = found;
  if (!multipliers) return found;
  return {
    ...found,
    multipliers: {
      ...multipliers,
      weights: multipliers.weights.map((weight, i) => weight * factors[i]),
    },
  };
}

class ChordTree {
  private readonly exact: Curve[];
  private readonly straightened: Curve[];
  private best: Minimum;
  private proved = true;

  constructor(
    private readonly region: Region,
    private readonly objective: Objective,
    private readonly dampings: number[],
    private readonly options: SquaresSearch,
  ) {
    this.exact = objective.curves!;
    this.straightened = dampings.map((damping) => dampedSquare(damping, inflection(damping)));
    this.best = {
      x: options.start,
      value: objectiveValue(objective, options.start),
      bound: 0,
      proved: false,
    };
  }

  search(): Minimum {
    this.solve(this.dampings.map(() => 1));
    const staysConvex = (damping: number): boolean =>
      ceiling(damping, this.best.value) <= inflection(damping);
    if (this.region.lower.length === 0 || this.dampings.every(staysConvex))
      return { ...this.best, proved: this.proved };

    const open = new Queue<{ bound: number; spans: Span[] }>();
    open.push({
      bound: 0,
      spans: this.objective.terms.map((term) => [this.floorOf(term), Infinity]),
    });
    const isClosed = (): boolean => open.lowest >= this.best.value * (1 - LEAST_SQUARES.gap);
    while (!isClosed() && !isSpent(this.options.budget)) {
      for (const child of this.branch(open.pop().spans)) open.push(child);
    }
    const proved = this.proved && isClosed();
    this.placeExactly();
    return { ...this.best, proved };
  }

  /** Narrow spans have close chords, and the floors of the other terms also put a ceiling on each. */
  private floorOf(term: Quadratic): number {
    const objective = { terms: [term], floor: 0, convex: this.objective.convex || undefined };
    const { budget } = this.options;
    return Math.max(
      0,
      minimise(relaxed(this.region), objective, {
        start: this.best.x,
        budget,
        gap: LEAST_SQUARES.floorGap,
      }).bound,
    );
  }

  /** Minimises the straightened squares with these weights, and keeps the point if it is the best yet. */
  private solve(weights: number[]): Minimum {
    const curves = this.dampings.map((damping, i) =>
      dampedSquare(damping, inflection(damping), weights[i]),
    );
    const search = { ...this.options, start: this.best.x, gap: GAP_PER_SOLVE * this.best.value };
    const found = minimise(this.region, { ...this.objective, curves }, search);
    const value = objectiveValue(this.objective, found.x);
    if (value <= this.best.value + LAST_DIGITS) this.best = { ...found, value, bound: 0 };
    this.proved &&= found.proved;
    return found;
  }

  /** Bounds the sum over the spans, and splits the one whose chord is furthest out. None if they hold nothing better. */
  private branch(given: Span[]): { bound: number; spans: Span[] }[] {
    const floors = given.map(([low], i) => this.exact[i].value(low));
    const spare = this.best.value - sum(floors);
    if (spare <= LEAST_SQUARES.gap * this.best.value) return [];
    const spans = given.map(([low, high], i): Span => [
      low,
      Math.min(high, ceiling(this.dampings[i], floors[i] + spare)),
    ]);

    const chords = spans.map((span, i) => this.chordOver(span, i));
    const found = this.solve(chords.map(({ weight }) => weight));
    const values = termValues(this.objective, found.x);
    const errors = chords.map(
      ({ weight, offset }, i) =>
        this.exact[i].value(values[i]) - weight * this.straightened[i].value(values[i]) - offset,
    );
    if (sum(errors) <= LEAST_SQUARES.gap * this.best.value) return [];

    const bound = found.value + sum(chords.map(({ offset }) => offset));
    const worst = errors.indexOf(Math.max(...errors));
    const [low, high] = spans[worst];
    return [
      { bound, spans: spans.with(worst, [low, values[worst]]) },
      { bound, spans: spans.with(worst, [values[worst], high]) },
    ];
  }

  private chordOver([low, high]: Span, i: number): Chord {
    const rise = (curve: Curve): number =>
      high - low > LEAST_SQUARES.narrow * high
        ? curve.value(high) - curve.value(low)
        : curve.slope(high);
    const weight = rise(this.exact[i]) / rise(this.straightened[i]);
    return { weight, offset: this.exact[i].value(low) - weight * this.straightened[i].value(low) };
  }

  /** Chords place the minimum only roughly. */
  private placeExactly(): void {
    const { region, objective, best } = this;
    // A slice has its own search for the exact place.
    if (hasSteps(region)) return;
    const exact = nearbyMinimum(region, objective, best, this.options.budget);
    if (exact && exact.value <= best.value + LAST_DIGITS)
      this.best = { ...exact, multipliers: objective.convex ? exact.multipliers : undefined };
  }
}
