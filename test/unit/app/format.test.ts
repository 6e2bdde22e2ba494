import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  digitsToTellApart,
  fieldText,
  formatNumber,
  formatPercent,
  formatQuantity,
  formatSatisfaction,
  formatTick,
} from '@/lib/common/format';
import { readNumberField } from '@/lib/language/numbers';

const seeded = { seed: 1, numRuns: 500 };
const size = fc
  .tuple(fc.double({ min: 1, max: 10, noNaN: true }), fc.integer({ min: -6, max: 9 }))
  .map(([digits, power]) => digits * 10 ** power);
const anyValue = fc.tuple(size, fc.constantFrom(1, -1)).map(([value, sign]) => value * sign);

describe('numbers on screen', () => {
  test.each([
    [0, '0'],
    [-0, '0'],
    [1.93812, '1.938'],
    [-0.5, '−0.5'],
    [999, '999'],
    [1500, '1\u00a0500'],
    [12345.678, '12\u00a0346'],
    [-1234567890.4, '−1\u00a0234\u00a0567\u00a0890'],
    [0.0000012346, '0.000001235'],
    [99999.7, '100\u00a0000'],
    [2.5e18, '2.5e+18'],
  ])('%s is shown as %s', (value, shown) => expect(formatNumber(value)).toBe(shown));

  test('a unit stays with its number', () => {
    expect([formatQuantity(2.5, 'kt'), formatQuantity(2.5, '%'), formatQuantity(2.5)]).toEqual([
      '2.5\u00a0kt',
      '2.5%',
      '2.5',
    ]);
  });

  test('only all and nothing are shown as 100% and 0%', () => {
    expect([0, 0.001, 0.759, 0.999, 1, -0.25].map((share) => formatPercent(share))).toEqual([
      '0%',
      '<1%',
      '76%',
      '>99%',
      '100%',
      '−25%',
    ]);
  });

  test.each([
    [-0.29, 'below 0%'],
    [-0.001, 'below 0%'],
    [-2e-6, '0%'],
    [2e-6, '0%'],
    [0.002, '<1%'],
    [0.455, '46%'],
    [1 - 2e-6, '100%'],
    [1.02, '100%'],
  ])('a satisfaction of %s is shown as %s', (unclipped, shown) =>
    expect(formatSatisfaction(unclipped)).toBe(shown),
  );

  test('an axis is brief', () =>
    expect([950, 35_000, 1.2e6].map(formatTick)).toEqual(['950', '35k', '1.2M']));

  test('two different values never look alike', () => {
    const gap = fc.integer({ min: -10, max: 0 }).map((power) => 10 ** power);
    const property = fc.property(anyValue, gap, (value, share) => {
      const other = value * (1 + share);
      const digits = digitsToTellApart([value, other]);
      expect(formatNumber(value, digits)).not.toBe(formatNumber(other, digits));
    });
    fc.assert(property, seeded);
  });

  test('noise earns no extra digits', () =>
    expect(digitsToTellApart([3, 3.0000001], 1e-6)).toBe(4));

  test('what is written into a field reads back as the same number', () => {
    fc.assert(
      fc.property(fc.oneof(anyValue, fc.constantFrom(1.5, 1.125, 1500, 1e-7)), (value) => {
        expect(readNumberField(fieldText(value))).toEqual({ value });
      }),
      seeded,
    );
  });
});
