import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isFaulty, textOf, typedEdit } from '@/app/_features/room/bounds/edits';
import { trackThrough } from '@/app/_features/room/bounds/track';
import { describeInterval } from '@/lib/display/intervals';

describe('typing a bound', () => {
  test('takes a decimal comma, and leaves the text as typed', () => {
    const edit = typedEdit('1,50', 'values', 0, 2);
    expect([edit.limit, textOf(edit, 'values', 0, 2)]).toEqual([1.5, '1,50']);
  });

  test('measures tolerances outwards from the ideal, with no rounding left over', () => {
    const [low, high] = [
      typedEdit('0.1', 'tolerances', 0, 0.3),
      typedEdit('0.6', 'tolerances', 1, 0.3),
    ];
    expect([textOf(low, 'values', 0, 0.3), textOf(high, 'values', 1, 0.3)]).toEqual(['0.2', '0.9']);
    expect(textOf({ limit: low.limit }, 'tolerances', 0, 0.3)).toBe('0.1');
  });

  test('shows a limit that leaves out the ideal as a negative tolerance', () => {
    expect(textOf({ limit: 3 }, 'tolerances', 0, 30 / 13)).toBe('-0.692308');
  });

  test.each([
    [-1_500_000_000, '-1 500 000 000'],
    [1_234_567.125, '1 234 567.125'],
    [150_000, '150 000'],
    [0.0000012345, '0.0000012345'],
  ])('shows %s as %s, which reads back the same', (limit, text) => {
    expect(textOf({ limit }, 'values', 0, 0)).toBe(text);
    expect(typedEdit(text, 'values', 0, 0).limit).toBe(limit);
  });

  test('names what is wrong', () => {
    expect(isFaulty([typedEdit('1.500', 'values', 0, 0), { limit: null }])).toBe(true);
    expect(isFaulty([{ limit: 2 }, { limit: 1 }])).toBe(true);
    expect(isFaulty([{ limit: 2 }, typedEdit('', 'tolerances', 1, 0)])).toBe(false);
  });
});

test('a change of bounds is visible however small it is', () => {
  expect(describeInterval([1.0000001, null], 'kt', [1, null])).toBe('at least 1.0000001\u00a0kt');
});

test('a slider holds its range in 80 to 202 ticks, at any size', () => {
  const range = fc.tuple(
    fc.integer({ min: -999, max: 999 }),
    fc.integer({ min: 0, max: 999 }),
    fc.integer({ min: -8, max: 8 }),
  );
  const property = fc.property(range, ([start, length, power]) => {
    const [low, high] = [start, start + length].map((value) => Number(`${value}e${power}`));
    const track = trackThrough([low, high]);
    expect(track.ticks).toBeGreaterThanOrEqual(80);
    expect(track.ticks).toBeLessThanOrEqual(202);
    expect(track.valueAt(0)).toBeLessThanOrEqual(low);
    expect(track.valueAt(track.ticks)).toBeGreaterThanOrEqual(high);
    expect(track.tickOf(track.valueAt(37))).toBeCloseTo(37);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a whole number’s track steps by one, however long it is', () => {
  const track = trackThrough([800, 50_000], true);
  expect([track.valueAt(1), track.valueAt(track.ticks)]).toEqual([801, 50_000]);
  expect(trackThrough([0, 6], true).ticks).toBe(6);
});
