import { expect, test } from 'vitest';
import { checkProblem } from '@/lib/problem/check';
import { exportProblem } from '@/lib/problem/export';
import { OVERSIZED } from './oversized';
import { importChecked, importText, meaning, problemFile, refusalOf } from './support';

test.each(OVERSIZED)('%s: the refusal names the limit', async (_, limit, name, content) => {
  await expect(importText(content(), name)).rejects.toMatchObject({
    code: 'too-large',
    message: expect.stringMatching(limit),
  });
});

test('aliases of aliases are never multiplied out', () => {
  const levels = Array.from(
    { length: 50 },
    (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`,
  );
  expect(refusalOf(['a0: &a0 x', ...levels, 'constraints: *a50'].join('\n')).message).toMatch(
    /“a0” is not a known key/,
  );
});

test('brackets may be exactly 100 deep', () => {
  const nested = (depth) => problemFile({ objective: `${'('.repeat(depth)}x${')'.repeat(depth)}` });
  expect(checkProblem(nested(100)).parties[0].objective.linear).toEqual([
    { variable: 0, coefficient: 1 },
  ]);
  expect(refusalOf(nested(101)).code).toBe('too-large');
});

test.each(['yaml', 'csv'])(
  '2,000 variables and 2,000 constraints, with every field, go through %s',
  async (format) => {
    const names = Array.from({ length: 2000 }, (_, i) => `x${i}`);
    const problem = checkProblem(
      problemFile({
        names,
        variables: names.map((name) => ({
          name,
          owner: 'a',
          label: name,
          unit: 't',
          min: 1,
          max: 9,
          prefer: [2, 3],
        })),
        constraints: names.map((name, i) => ({
          name,
          owner: 'b',
          rule: `${name} + 2 ${names.at(i - 1)} <= ${i}`,
        })),
      }),
    );
    const again = await importChecked(await exportProblem(problem, format), `a.${format}`);
    expect(JSON.stringify(meaning(again))).toBe(JSON.stringify(meaning(problem)));
  },
);

test('an objective too long for one cell goes through xlsx', async () => {
  const names = Array.from({ length: 100 }, (_, i) => `x${i}`);
  const problem = checkProblem(problemFile({ names, objective: `(${names.join(' - ')})^2` }));
  expect((await importChecked(await exportProblem(problem, 'xlsx'), 'a.xlsx')).parties).toEqual(
    problem.parties,
  );
});
