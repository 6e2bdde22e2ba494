// @module-tag slow
import { expect, test } from 'vitest';
import { checkProblem } from '@/lib/problem/check';
import { exportProblem } from '@/lib/formats/export';
import { sheetXml, workbook } from '../../support/workbooks';
import { OVERSIZED } from './oversized';
import { importChecked, importText, meaning, problemFile, refusalOf } from './support';

test.each(OVERSIZED)('%s: the refusal names the limit', async (_, limit, name, content) => {
  await expect(importText(content(), name)).rejects.toMatchObject({
    code: 'too-large',
    message: expect.stringMatching(limit),
  });
});

test('the last cell of a sheet is read, with nothing between', async () => {
  const content = workbook({ Plan: sheetXml([[1]]).replace('A1', 'XFD1048576') });
  await expect(importText(content, 'a.xlsx')).rejects.toThrow(/No problem was found/);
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
  expect(checkProblem(nested(100)).goals[0].objective.polynomial.linear).toEqual([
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

test('10,000 variables and 10,000 constraints, written singly, are read from text', () => {
  const names = Array.from({ length: 10_000 }, (_, i) => `x${i}`);
  const rules = names.map((name, i) => `${name} + 2 ${names.at(i - 1)} <= ${i}`);
  const variables = names.map((name) => ({ name, owner: 'a', label: name, max: 9 }));
  const text = JSON.stringify(problemFile({ names, variables, rules }));
  expect(checkProblem(text).constraints.at(-1)).toMatchObject({ upper: 9999 });
});

test('an objective too long for one cell goes through xlsx', async () => {
  const names = Array.from({ length: 100 }, (_, i) => `x${i}`);
  const problem = checkProblem(problemFile({ names, objective: `(${names.join(' - ')})^2` }));
  expect((await importChecked(await exportProblem(problem, 'xlsx'), 'a.xlsx')).goals).toEqual(
    problem.goals,
  );
});

test('2,000 parameters go through YAML, and one more is refused as that', async () => {
  const withParameters = (length) =>
    problemFile({
      parameters: Object.fromEntries(Array.from({ length }, (_, i) => [`p${i}`, i])),
    });
  const problem = checkProblem(withParameters(2000));
  const again = await importChecked(await exportProblem(problem, 'yaml'), 'a.yaml');
  expect(again.file.parameters).toEqual(problem.file.parameters);
  expect(refusalOf(JSON.stringify(withParameters(2001))).message).toMatch(/2,000 parameters/);
});

const LONG_NAME = 'n'.repeat(257);

test.each([
  ['a variable’s name', () => problemFile({ names: ['x', LONG_NAME] }), /name.*256 characters/],
  ['a parameter’s name', () => problemFile({ parameters: { [LONG_NAME]: 1 } }), /256 characters/],
  ['a name in a formula', () => problemFile({ objective: LONG_NAME }), /name.*256 characters/],
  ['a title', () => problemFile({ title: '😀'.repeat(501) }), /500 characters/],
  ['a number', () => problemFile({ objective: `0.${'1'.repeat(450)} x` }), /number.*400 char/],
  ['a formula', () => problemFile({ objective: 'x + '.repeat(1_400_000) }), /formula.*5 MB/],
  ['a comment in JSON', () => '{\n  // From finance\n  "title": "A"\n}', /Line 2.*no comments/],
  ['a comment after a value', () => '{ "title": "A" /* old */ }', /no comments/],
])('%s is refused for its real cause', (_, input, cause) => {
  expect(refusalOf(input()).message).toMatch(cause);
});

test('an emoji is one character, a name may have 256, and JSON may hold an address', () => {
  const heading = { title: '😀'.repeat(500), description: 'See https://example.org // twice' };
  const file = problemFile({ names: ['n'.repeat(256)], ...heading });
  expect(checkProblem(JSON.stringify(file)).file).toMatchObject(heading);
});
