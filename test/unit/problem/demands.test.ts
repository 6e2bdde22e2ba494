import { expect, test } from 'vitest';
import { DemandReader } from '@/lib/problem/demands';

const reader = new DemandReader({
  title: 'Hours',
  parameters: { rate: 2 },
  parties: [],
  variables: ['x', 'y'].map((name) => ({ name, owner: 'a' })),
  constraints: [],
});

test('a demand has a value in any plan', () => {
  expect(reader.read({ on: 'rate (x - y) + 1', min: 0 }, 'a').valuesAt({ x: 5, y: 2 })).toEqual([
    7,
  ]);
});

test('a demand is kept with its numbers in one spelling, and nothing else', () => {
  const { demand, valuesAt } = reader.read(
    { on: ' 1,5 x + 0,25 y ', min: null, max: 3, note: 1 },
    'a',
  );
  expect(demand).toEqual({ on: '1.5 x + 0.25 y', max: 3 });
  expect(valuesAt({ x: 2, y: 4 })).toEqual([4]);
  expect(reader.read(demand, 'a').demand).toEqual(demand);
});

test.each([
  [{ on: 'x^2', min: 1 }, 'on', 'this is curved. For the least or the most of one of your own'],
  [{ on: 'x + yy2', min: 1 }, 'on', 'The demand on “x + yy2”, at character 5: “yy2” is not'],
  [{ on: 'x - x + rate', min: 1 }, 'on', 'No decision is left in it'],
  [{ on: '1,200 x', min: 1 }, 'on', '“1,200”'],
  [{ on: ' ', min: 1 }, 'on', 'A demand: Say what it is on'],
  [{ on: 'x + '.repeat(200) + 'y', min: 1 }, 'on', 'limit of 500 characters'],
  [{ on: 'x' }, 'min', 'Give a least, a most, or both.'],
  [{ on: 'x', min: 2, max: 1 }, 'min', 'its least is above its most'],
  [{ on: 'x', max: '3' }, 'max', 'Its most must be a number.'],
  [{ on: 'x', max: 1e30 }, 'max', 'For none, leave it out.'],
])('refuses case %#, naming the place', (demand, key, message) => {
  expect(() => reader.readAll([{ on: 'x', min: 0 }, demand], 'a')).toThrow(
    expect.objectContaining({
      field: `demands[1].${key}`,
      message: expect.stringContaining(message),
    }),
  );
});

test('a party has a limited number of demands', () => {
  const demands = Array.from({ length: 101 }, () => ({ on: 'x', min: 0 }));
  expect(() => reader.readAll(demands, 'a')).toThrow('over the limit of 100 demands');
  expect(reader.readAll(demands.slice(1), 'a')).toHaveLength(100);
});
