import { sum } from '../../../optimize/quadratic';
import { withSample, type EfficientPoints, type Sample } from './efficient';

const POINTS = 24;
/** Multiples of their square roots fill a cube evenly, and always in the same way. One for each possible party. */
const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19];

/** For three or more parties: from blends of `ends`, each party's best, everyone gains alike until no more can be had. */
export function spreadPoints(points: EfficientPoints, ends: Sample[]): Sample[][] {
  const alike = ends.map(() => 1);
  let samples = ends.reduce(withSample, []);
  for (let k = 1; k <= POINTS && !points.spent; k++) {
    const draws = ends.map((_, i) => -Math.log((k * Math.sqrt(PRIMES[i])) % 1));
    const blend = (part: (end: Sample) => number): number =>
      sum(ends.map((end, i) => draws[i] * part(end))) / sum(draws);
    const from = ends.map((_, i) => blend(({ losses }) => losses[i]));
    const start = ends[0].y.map((_, j) => blend(({ y }) => y[j]));
    samples = withSample(samples, points.along(from, alike, start));
  }
  return samples.map((sample) => [sample]);
}
