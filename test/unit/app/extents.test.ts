import { expect, test } from 'vitest';
import { inspectContent, reviewOf } from '@/app/_shared/problem/review';
import type { ProblemDraft } from '@/lib/problem/draft';
import { PLANTS } from '../../support/plants';

const extentsWith = (capacity: Record<string, number>) => {
  const parameters = { ...PLANTS.parameters, capacity: { over: ['plant'], values: capacity } };
  const draft: ProblemDraft = { ...PLANTS, parameters };
  return reviewOf(inspectContent({ mode: 'form', draft })).extents;
};

test('each formula has its sets, its count and its values today', () => {
  expect(extentsWith({ lille: 250, turin: 120 })).toMatchObject({
    'variables[0]': { sets: ['plant', 'product', 'month'], count: 9 },
    'measures[0].formula': { sets: ['plant', 'month'], values: [200, 220, 260, 100, 100, 120] },
    'parties[2].maximize': { sets: ['plant'], count: 2, values: [680, 320] },
    // Turin's March is exactly at its capacity.
    'constraints[0].rule': { count: 6, broken: { count: 1, first: 'Lille, mar' } },
    'constraints[1].rule': { broken: { count: 0 } },
  });
});

test('while a figure is missing, rules are counted and nothing is said of today', () => {
  const extents = extentsWith({ lille: 250 });
  expect(extents['constraints[0].rule']).toMatchObject({ count: 6 });
  expect(
    Object.values(extents).filter((each) => each!.broken || (each!.isToday && each!.values)),
  ).toEqual([]);
});
