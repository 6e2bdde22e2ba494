import { contours } from 'd3-contour';
import type { Frame, Position, Span } from '../plot/geometry';

const SAMPLES = 81;

/** For each level, the lines within `frame` along which `height` equals it. They stop short of where it is NaN. */
export function contourLines(
  height: (position: Position) => number,
  levels: number[],
  frame: Frame,
): Position[][][] {
  const along = ([low, high]: Span, sample: number): number =>
    low + ((high - low) * sample) / (SAMPLES - 1);
  const heights = Array.from({ length: SAMPLES ** 2 }, (_, i) =>
    height([along(frame.x, i % SAMPLES), along(frame.y, Math.floor(i / SAMPLES))]),
  );
  const tracer = contours().size([SAMPLES, SAMPLES]);
  return levels.map((level) =>
    tracer
      .contour(heights, level)
      .coordinates.flat()
      .flatMap((ring) => withoutBorder(ring, heights))
      // d3 puts sample i at i + 0.5.
      .map((line) =>
        line.map(([i, j]): Position => [along(frame.x, i - 0.5), along(frame.y, j - 0.5)]),
      ),
  );
}

/** d3 outlines areas, closing them along the grid's border and around samples with no height. That is no part of a contour. */
function withoutBorder(ring: number[][], heights: number[]): number[][][] {
  // Beside a sample with no height, d3 puts the corner exactly on its neighbour.
  const around = (coordinate: number): number[] =>
    [-1, 0, 1]
      .map((step) => Math.round(coordinate - 0.5) + step)
      .filter((sample) => sample >= 0 && sample < SAMPLES);
  const isOnBorder = ([x, y]: number[]): boolean =>
    [x, y].some(
      (coordinate) => coordinate === 0 || coordinate === SAMPLES || Number.isNaN(coordinate),
    ) || around(x).some((i) => around(y).some((j) => Number.isNaN(heights[j * SAMPLES + i])));
  const lines: number[][][] = [[]];
  for (const corner of ring) {
    if (isOnBorder(corner)) lines.push([]);
    else lines[lines.length - 1].push(corner);
  }
  return lines.filter((line) => line.length > 1);
}
