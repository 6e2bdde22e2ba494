import { expect, it } from 'vitest';
import { closeUp, frameAround, pinInside, roundTicks } from '@/app/_features/charts/plot/geometry';
import { placeLabels, stackLabels } from '@/app/_features/charts/plot/place-labels';
import { contourLines } from '@/app/_features/charts/region/contours';
import { askedPolygons, feasiblePolygons } from '@/app/_features/charts/region/polygon';
import { example, problemOf } from '../advice/problems';

const frame = { x: [-1, 10], y: [-1, 10] };
const cornersOf = (problem) =>
  feasiblePolygons(problem, frame)
    .flat()
    .map((corner) => corner.map((value) => Number(value.toFixed(9)) + 0))
    .sort();
const within = (rules) => problemOf({ a: 'min x', b: 'min y' }, { x: ['a'], y: ['b'] }, rules);

it('draws what bounds and demands allow, a ratio among them', () => {
  const demands = { a: [{ on: 'x + y', max: 6 }], b: [{ on: 'y / (x + 1)', min: 1 }] };
  const [corners] = askedPolygons(within([]), { x: [1, null] }, demands, frame);
  expect(corners.map((corner) => corner.map((value) => Number(value.toFixed(9)))).sort()).toEqual([
    [1, 2],
    [1, 5],
    [2.5, 3.5],
  ]);
});

it('finds the corners of a region, of an equation’s line and of an open region', () => {
  expect(cornersOf(example('paper-1'))).toEqual([
    [0, 0],
    [0, 4.5],
    [3, 0],
  ]);
  expect(cornersOf(within(['0.1 x + 0.3 y = 0.9']))).toEqual([
    [0, 3],
    [9, 0],
  ]);
  expect(cornersOf(within(['y <= 2']))).toEqual([
    [0, 0],
    [0, 2],
    [10, 0],
    [10, 2],
  ]);
});

it('traces contours where they are, and not along the frame', () => {
  const [circle, arc, none] = contourLines(([x, y]) => Math.hypot(x - 2, y - 2), [2, 6, 50], frame);
  for (const [lines, radius] of [
    [circle, 2],
    [arc, 6],
  ]) {
    expect(lines.flat().length).toBeGreaterThan(50);
    for (const [x, y] of lines.flat()) expect(Math.hypot(x - 2, y - 2)).toBeCloseTo(radius, 2);
  }
  expect(none).toEqual([]);
});

it('stops a ratio’s contour short of where its divisor isn’t positive', () => {
  const [lines] = contourLines(([x, y]) => (y > 3 ? (x + 1) / (y - 3) : NaN), [2], frame);
  expect(lines.flat().length).toBeGreaterThan(50);
  for (const [x, y] of lines.flat()) expect(y).toBeCloseTo(3 + (x + 1) / 2, 1);
});

it('picks round ticks', () => {
  expect(roundTicks([-0.03, 0.52], 5)).toEqual([0, 0.1, 0.2, 0.3, 0.4, 0.5]);
});

it('pins a far point to the edge, and does not squash the chart for it', () => {
  const around = frameAround(
    [
      [0, 0],
      [1, 1],
    ],
    [
      [2, 0],
      [1, -500],
    ],
  );
  expect(around).toEqual({ x: [-0.2, 2.2], y: [-0.1, 1.1] });
  expect(pinInside(around, [1, -500], 'No deal')).toEqual({
    at: [1, expect.closeTo(-0.064)],
    label: 'No deal (off the chart)',
  });
});

it('keeps the labels of one spot apart, and inside the chart', () => {
  const marks = ['Model I', 'Model II', 'Balanced'].map((text) => ({ at: [295, 100], text }));
  const centres = placeLabels(marks, { x: [0, 300], y: [0, 200] }).map(({ centre }) => centre);
  const heights = centres.map(([, y]) => y).sort((a, b) => a - b);
  expect(Math.min(heights[1] - heights[0], heights[2] - heights[1])).toBeGreaterThanOrEqual(14);
  for (const [x] of centres) expect(x).toBeLessThan(280);
});

it('stacks the labels of lines that end together, in their order', () => {
  const marks = [198, 20, 195].map((y) => ({ at: [100, y], text: 'Plant' }));
  expect(stackLabels(marks, { x: [0, 300], y: [0, 200] }).map(({ centre }) => centre[1])).toEqual([
    193, 20, 179,
  ]);
});

it('zooms in only where the points take up little of the region', () => {
  expect(closeUp([0, 100], [2, 10])).toEqual([0, 16]);
  expect(closeUp([0, 100], [20, 60])).toEqual([0, 100]);
});

it('draws a region that an abs cuts in two', () => {
  const problem = problemOf({ a: 'min x', b: 'min y' }, { x: ['a', 0, 4], y: ['b', 0, 1] }, [
    'abs(x - 2) >= 1',
  ]);
  const spans = feasiblePolygons(problem, frame).map((piece) =>
    piece.map(([x]) => Math.round(x) + 0).sort(),
  );
  expect(spans.sort()).toEqual([
    [0, 0, 1, 1],
    [3, 3, 4, 4],
  ]);
});
