// The frontier of two parties. Whatever lies between two neighbouring points is in the box that they span, so the
// largest box is searched until each is either crossed by a known stretch of curve or shown to be empty.
import { withSample, type EfficientPoints, type Sample } from './efficient';

const MOST_SEARCHES = 70;
/** These three are shares of the frontier's extent. A straight line may stray this far from the true curve. */
const STRAY = 0.004;
/** A box this small is always crossed, and one this large is always searched again. */
const TINY = 0.015;
const LARGE = 0.3;

type Link = [left: Sample, right: Sample];

/** `ends` are each party's best. The answer runs from the first party's to the second's, split at its gaps. */
export function traceCurve(points: EfficientPoints, ends: Sample[]): Sample[][] {
  let samples = ordered(ends.reduce(withSample, []));
  const extent = sidesOf([samples[0], samples[samples.length - 1]]).map((side) =>
    Math.max(1, side),
  );
  const size = (link: Link): number =>
    Math.max(...sidesOf(link).map((side, i) => side / extent[i]));
  const verdicts = new Map<Sample, { right: Sample; joined: boolean }>();
  const settle = ([left, right]: Link, joined: boolean): unknown =>
    verdicts.set(left, { right, joined });
  const isOpen = (link: Link): boolean =>
    verdicts.get(link[0])?.right !== link[1] && size(link) > TINY;

  for (let count = 0; ; count++) {
    const [link] = linksOf(samples)
      .filter(isOpen)
      .sort((a, b) => size(b) - size(a));
    if (!link) break;
    if (count === MOST_SEARCHES || points.spent) {
      points.proved &&= size(link) < LARGE / 2;
      break;
    }
    const [left, right] = link;
    const [width, height] = sidesOf(link);
    const corner = [left.losses[0], right.losses[1]];
    const found = points.scaledProblem.convex
      ? points.weighted([height / (width + height), width / (width + height)], left.y)
      : points.along(corner, [width, height], left.y);

    // A search that gets no further than an end shows that there is nothing in the box but, perhaps, a straight line.
    const more = link.some((end) => size([end, found]) < STRAY)
      ? samples
      : withSample(samples, found);
    if (more === samples) {
      settle(link, isReachable(points, link));
      continue;
    }
    samples = ordered(more);
    const [across, up] = [
      (found.losses[0] - corner[0]) / width,
      (found.losses[1] - corner[1]) / height,
    ];
    const offChord = Math.abs(across + up - 1) / Math.hypot(extent[0] / width, extent[1] / height);
    if (offChord > STRAY || size(link) > LARGE) continue;
    // Beside a gap or a hollow, a point can be on the chord by chance, so one half alone proves nothing.
    const halves = linksOf([left, found, right]);
    if (halves.every((half) => isReachable(points, half)))
      for (const half of halves) settle(half, true);
  }

  const segments = [[samples[0]]];
  for (const link of linksOf(samples)) {
    const verdict = verdicts.get(link[0]);
    const joined =
      verdict?.right === link[1] ? verdict.joined : size(link) <= TINY || isReachable(points, link);
    if (joined) segments[segments.length - 1].push(link[1]);
    else segments.push([link[1]]);
  }
  return segments;
}

function ordered(samples: Sample[]): Sample[] {
  return samples.toSorted((a, b) => a.losses[0] - b.losses[0]);
}

function linksOf(samples: Sample[]): Link[] {
  return samples.slice(1).map((right, i) => [samples[i], right]);
}

function sidesOf([left, right]: Link): number[] {
  return left.losses.map((loss, i) => Math.abs(loss - right.losses[i]));
}

/** Whether blending the two decisions does about as well as the line between their outcomes. The middle is its worst. */
function isReachable(points: EfficientPoints, link: Link): boolean {
  const [left, right] = link;
  const blend = points.at(left.y.map((value, j) => (value + right.y[j]) / 2));
  return sidesOf(link).every((side, i) => {
    const excess = blend.losses[i] - (left.losses[i] + right.losses[i]) / 2;
    return excess <= Math.min(STRAY, 0.26 * side) + 1e-9;
  });
}
