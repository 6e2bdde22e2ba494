import { expect, test } from 'vitest';
import { boundsThatShow } from '@/app/_features/room/bounds/bounds-that-show';

const roundAt = (x, bounds = {}) => ({
  bounds,
  proposals: [
    { id: 'balanced', point: { x } },
    { id: 'plan-office', point: { x: 99 } },
  ],
});

function shown(interval, present, whatIf = {}, type = undefined) {
  const mine = [{ name: 'x', type, range: [0, 100] }];
  return boundsThatShow(mine, { x: interval }, present, whatIf)[0]?.interval;
}

test('a bound shows where it cuts off the plan on the table, before any what-if is ready', () => {
  expect(shown([10, 40], roundAt(50))).toEqual([null, 40]);
  expect(shown([60, 90], roundAt(50))).toEqual([60, null]);
  expect(shown([10, 90], roundAt(50))).toBeUndefined();
});

test('a loosened bound shows while the what-if still stops at it', () => {
  const present = roundAt(40, { x: [null, 40] });
  expect(shown([null, 45], present, { round: roundAt(45) })).toEqual([null, 45]);
  expect(shown([null, 60], present, { round: roundAt(50) })).toBeUndefined();
  expect(shown([null, 45.5], present, { round: roundAt(45) }, 'integer')).toEqual([null, 45.5]);
});

test('a what-if without a confidential goal can’t clear a bound that holds the plan now', () => {
  const whatIf = { round: roundAt(5), leftOut: ['plant'] };
  expect(shown([null, 45], roundAt(40, { x: [null, 40] }), whatIf)).toEqual([null, 45]);
});

test('an unchanged end, and one at the end of the range, give nothing new away', () => {
  expect(shown([10, 40], roundAt(40, { x: [null, 40] }))).toBeUndefined();
  expect(shown([0, 40], roundAt(0))).toBeUndefined();
});
