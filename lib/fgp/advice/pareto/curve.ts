// The frontier of two goals. Whatever lies between two neighbouring points is in the box that they span, so the
// largest box is searched until each is either crossed by a known stretch of curve or shown to be empty.
// In a box of width w and height h, the search minimises h f₁ + w f₂ (the normal to the chord) on a convex problem,
// and otherwise follows the box's diagonal from its best corner. A point at (u, v), as shares of the box, lies
//   |u + v − 1| / √((E₁ / w)² + (E₂ / h)²)
// from the chord, where E is the frontier's extent.
import { withSample, type EfficientPoints, type Sample } from './efficient';
import { inSameSlice } from '../../../optimize';
import { CHORD_TOLERANCE, SATISFACTION_NOISE } from '../../tolerances';

const MOST_SEARCHES = 70;
/** As shares of the frontier's extent: a box this small is always crossed, and one this large is always searched again. */
const SMALL_BOX = 0.015;
const LARGE_BOX = 0.3;
/** Midway, a parabola with its vertex at one end is a quarter of the box's side from its chord. A little over that. */
const MOST_BULGE = 0.26;

type Chord = [left: Sample, right: Sample];

/**
 * `ends` are each goal's best. The answer runs from the first goal's to the second's, split at its gaps. Its detail
 * suits a chart that spans the curve, or `leastExtent` of each goal's satisfaction if that is more.
 */
export function traceCurve(points: EfficientPoints, ends: Sample[], leastExtent = 1): Sample[][] {
  let samples = ordered(ends.reduce(withSample, []));
  const extent = sidesOf([samples[0], samples[samples.length - 1]]).map((side) =>
    Math.max(leastExtent, side),
  );
  const size = (chord: Chord): number =>
    Math.max(...sidesOf(chord).map((side, i) => side / extent[i]));
  const verdicts = new Map<Sample, { right: Sample; joined: boolean }>();
  const decide = ([left, right]: Chord, joined: boolean): unknown =>
    verdicts.set(left, { right, joined });
  const isOpen = (chord: Chord): boolean =>
    verdicts.get(chord[0])?.right !== chord[1] && size(chord) > SMALL_BOX;

  for (let count = 0; ; count++) {
    const [chord] = chordsOf(samples)
      .filter(isOpen)
      .sort((a, b) => size(b) - size(a));
    if (!chord) break;
    if (count === MOST_SEARCHES || points.spent) {
      points.proved &&= size(chord) < LARGE_BOX / 2;
      break;
    }
    const [left, right] = chord;
    const [width, height] = sidesOf(chord);
    const corner = [left.losses[0], right.losses[1]];
    const found = points.isConvex
      ? points.weighted([height / (width + height), width / (width + height)], left.y)
      : points.along(corner, [width, height], left.y);

    // A search that gets no further than an end shows that there is nothing in the box but, perhaps, a straight line.
    const extended = chord.some(
      (end) => size([end, found]) < CHORD_TOLERANCE && sharesWholeNumbers(points, [end, found]),
    )
      ? samples
      : withSample(samples, found);
    if (extended === samples) {
      decide(chord, isReachable(points, chord));
      continue;
    }
    samples = ordered(extended);
    const across = (found.losses[0] - corner[0]) / width;
    const up = (found.losses[1] - corner[1]) / height;
    const offChord = Math.abs(across + up - 1) / Math.hypot(extent[0] / width, extent[1] / height);
    if (offChord > CHORD_TOLERANCE || size(chord) > LARGE_BOX) continue;
    // Beside a gap or a hollow, a point can be on the chord by chance, so one half alone proves nothing.
    const halves = chordsOf([left, found, right]);
    if (halves.every((half) => isReachable(points, half)))
      for (const half of halves) decide(half, true);
  }

  const segments = [[samples[0]]];
  for (const chord of chordsOf(samples)) {
    const verdict = verdicts.get(chord[0]);
    const joined =
      verdict?.right === chord[1]
        ? verdict.joined
        : (size(chord) <= SMALL_BOX && sharesWholeNumbers(points, chord)) ||
          isReachable(points, chord);
    if (joined) segments[segments.length - 1].push(chord[1]);
    else segments.push([chord[1]]);
  }
  return segments;
}

function ordered(samples: Sample[]): Sample[] {
  return samples.toSorted((a, b) => a.losses[0] - b.losses[0]);
}

function chordsOf(samples: Sample[]): Chord[] {
  return samples.slice(1).map((right, i) => [samples[i], right]);
}

function sidesOf([left, right]: Chord): number[] {
  return left.losses.map((loss, i) => Math.abs(loss - right.losses[i]));
}

/** Nothing lies between plans whose whole numbers differ, however close their outcomes are. */
function sharesWholeNumbers({ region }: EfficientPoints, [left, right]: Chord): boolean {
  return inSameSlice(region, left.y, right.y);
}

/** Whether blending the two decisions does about as well as the line between their outcomes. The middle is its worst. */
function isReachable(points: EfficientPoints, chord: Chord): boolean {
  if (!sharesWholeNumbers(points, chord)) return false;
  const [left, right] = chord;
  const blend = points.at(left.y.map((value, j) => (value + right.y[j]) / 2));
  return sidesOf(chord).every((side, i) => {
    const excess = blend.losses[i] - (left.losses[i] + right.losses[i]) / 2;
    return excess <= Math.min(CHORD_TOLERANCE, MOST_BULGE * side) + SATISFACTION_NOISE;
  });
}
