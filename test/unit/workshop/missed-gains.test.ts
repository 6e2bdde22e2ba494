import { expect, test } from 'vitest';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { missedGains } from '@/lib/workshop/missed-gains';
import { example, problemOf } from '../advice/problems';

const left = async (problem, point) => missedGains(problem, await analyse(problem), point);

test('a deal off the frontier leaves both sides the gain that geometry gives', async () => {
  // The efficient deals lie on y = 0, and every unit of y² costs both sides one.
  const problem = problemOf(
    { office: 'max 10 - x^2 - y^2', plant: 'min (x - 4)^2 + y^2' },
    { x: ['office', -5, 5], y: ['plant', -5, 5] },
  );
  const { point, gains, proved } = await left(problem, { x: 2, y: 3 });
  expect(point).toEqual({ x: expect.closeTo(2, 3), y: expect.closeTo(0, 3) });
  expect(gains).toEqual({
    office: { value: expect.closeTo(9, 3), membership: expect.closeTo(9 / 16, 4) },
    plant: { value: expect.closeTo(-9, 3), membership: expect.closeTo(9 / 16, 4) },
  });
  expect(proved).toBe(true);
  expect(await left(problem, { x: 1, y: 0 })).toBeNull();
});

test('where only one side can gain, the other’s gain is exactly nothing', async () => {
  const problem = problemOf({ a: 'max x', b: 'max y - x' }, { x: ['a', 0, 1], y: ['b', 0, 1] });
  const { gains } = await left(problem, { x: 1, y: 0.5 });
  expect(gains.a).toEqual({ value: 0, membership: 0 });
  expect(gains.b.value).toBeCloseTo(0.5, 4);
});

test('the paper’s printed compromise for its first example is beaten for both', async () => {
  const { gains } = await left(example('paper-1'), { x1: 2.53, x2: 0.705 });
  expect(Math.min(gains.uldm.value, gains.lldm.value)).toBeGreaterThan(0);
});
