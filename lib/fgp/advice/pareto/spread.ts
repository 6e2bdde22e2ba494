// The frontier of three or more goals, as a spread of points. Point k starts from a blend of the goals' bests, with
//   weightᵢ ∝ −ln frac(k √pᵢ),  pᵢ the i-th prime.
// The fractions are a Kronecker sequence, and normalised exponentials of it cover the simplex of weights evenly.
import { sum } from '../../../common/arithmetic';
import { hasSteps } from '../../../optimize';
import { withSample, type EfficientPoints, type Sample } from './efficient';

const POINTS = 24;

/** The first `count` of them. Multiples of their square roots fill a cube evenly, and always in the same way. */
function primes(count: number): number[] {
  const found: number[] = [];
  for (let n = 2; found.length < count; n++) if (found.every((p) => n % p !== 0)) found.push(n);
  return found;
}

/** For three or more goals: from blends of `ends`, each goal's best, everyone gains alike until no more can be had. */
export function spreadPoints(points: EfficientPoints, ends: Sample[]): Sample[][] {
  const diagonal = ends.map(() => 1);
  const roots = primes(ends.length).map(Math.sqrt);
  let samples = ends.reduce(withSample, []);
  for (let k = 1; k <= POINTS && !points.spent; k++) {
    const weights = roots.map((root) => -Math.log((k * root) % 1));
    const blend = (part: (end: Sample) => number): number =>
      sum(ends.map((end, i) => weights[i] * part(end))) / sum(weights);
    const from = ends.map((_, i) => blend(({ losses }) => losses[i]));
    const start = hasSteps(points.region)
      ? ends[weights.indexOf(Math.max(...weights))].y
      : ends[0].y.map((_, j) => blend(({ y }) => y[j]));
    samples = withSample(samples, points.along(from, diagonal, start));
  }
  return samples.map((sample) => [sample]);
}
