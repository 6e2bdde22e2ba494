import { describe, expect, test } from 'vitest';
import { isFaulty, textOf, typedEdit } from '@/app/_features/room/bounds/edits';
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
