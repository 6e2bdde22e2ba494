// A number is settled once, as it comes in, and a missing min is asked about.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { contentOf, savedOf, yamlOf } from '@/app/_shared/problem/convert';
import { inspectContent } from '@/app/_shared/problem/review';
import { checkProblem, checkStoredProblem } from '@/lib/problem/check';
import { exportProblem } from '@/lib/formats/export';
import { savedWithMeaningStated, withMeaningStated } from '@/lib/problem/stored';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';
import { importChecked, importText, problemFile, refusalOf, SEEDED } from './support';

const uppersOf = ({ constraints }) => constraints.map(({ upper }) => upper);
const GROUPED = problemFile({ rules: ['x <= 1.000.000', 'y <= 1.500'] });

test('a file’s habit is applied once, and its numbers are kept in one spelling', () => {
  expect(checkProblem(GROUPED).file.constraints.map(({ rule }) => rule)).toEqual([
    'x <= 1000000',
    'y <= 1500',
  ]);
  expect(yamlOf(contentOf(JSON.stringify(GROUPED)))).toContain('y <= 1500');
});

test('no edit to a checked problem changes another of its numbers', () => {
  const spelling = fc.constantFrom(
    ...['1.500', '1,500', '1.125', '1,125', '900.000', '1.000.000', '1,000,000', '0,5', '0.5'],
    ...['1.234,5', '1,234.5', '7', "1'125", '1,125e0'],
  );
  let compared = 0;
  fc.assert(
    fc.property(fc.tuple(spelling, spelling, spelling), spelling, (first, edit) => {
      const rules = first.map((number) => `x <= ${number}`);
      const { problem } = inspectContent({
        mode: 'yaml',
        text: JSON.stringify(problemFile({ rules })),
      });
      if (!problem) return;
      const constraints = problem.file.constraints.with(0, { rule: `x <= ${edit}` });
      const text = JSON.stringify({ ...problem.file, constraints });
      const after = inspectContent({ mode: 'yaml', text }).rules;
      expect(after.slice(1).map(({ upper }) => upper)).toEqual(uppersOf(problem).slice(1));
      compared++;
    }),
    { ...SEEDED, numRuns: 300 },
  );
  expect(compared).toBeGreaterThan(100);
});

test('the form asks about each ambiguous number, also after it was saved, and starts what it shows', () => {
  const typed = (rule) => ({
    mode: 'form',
    draft: problemFile({
      variables: [{ name: 'x', owner: 'a', max: '1.000.000' }],
      rules: [rule],
    }),
  });
  for (const content of [typed('x <= 1.500'), contentOf(savedOf(typed('x <= 1.500')).problem)])
    expect(inspectContent(content).faults).toMatchObject([{ choices: ['1500', '1.5'] }]);

  const shown = inspectContent(typed('x <= 1,5')).problem;
  expect([shown.variables[0].max, ...uppersOf(shown)]).toEqual([1e6, 1.5]);
  expect(checkProblem(shown.file)).toEqual(shown);
});

test('an exponent that could be a variable is still asked about', () => {
  const file = problemFile({ names: ['x', 'e1'], objective: '1.125e1' });
  expect(refusalOf(file).field).toBe('parties[0].maximize');
});

test('a fault is placed in the text as it was typed', () => {
  const rule = '1.000.000 x + pirce <= 3';
  const [{ span }] = inspectContent({ mode: 'form', draft: problemFile({ rules: [rule] }) }).faults;
  expect(rule.slice(...span)).toBe('pirce');
});

describe('a variable with no min', () => {
  const withX = (x, rules = []) =>
    problemFile({
      rules,
      variables: [
        { name: 'x', owner: 'a', ...x },
        { name: 'y', owner: 'b', min: 0 },
      ],
    });

  test.each([
    [{}, ['-10 <= x <= 10']],
    [{}, ['x >= -10']],
    [{}, ['-2 x <= 10']],
    [{}, ['x + y <= -5']],
    [{}, ['-10 <= x + y <= 10']],
    [{ prefer: [-8, 2] }, []],
    [{ max: -1 }, []],
  ])('is asked for one beside %j %j, and a file opens as a draft', async (x, rules) => {
    const file = withX(x, rules);
    expect(refusalOf(file)).toMatchObject({ field: 'variables[0].min' });
    expect(await importText(JSON.stringify(file), 'a.json')).toMatchObject({
      complete: false,
      missing: expect.stringContaining('a min for “x”'),
    });
    expect(checkProblem(withX({ ...x, min: 'none' }, rules)).variables[0].min).toBe(-Infinity);
  });

  test.each([[['x - y >= -10']], [['x + y >= -20']], [['x >= 0', '-10 <= x <= 10']]])(
    'is at least 0 beside %j',
    (rules) => expect(checkProblem(withX({}, rules)).variables[0].min).toBe(0),
  );

  test('is asked about in a sheet, but is 0 in a model file, whose format says so', async () => {
    const stored = checkStoredProblem(withX({}, ['x >= -10']));
    const csv = await exportProblem(stored, 'csv');
    expect((await importText(csv, 'a.csv')).missing).toContain('a min for “x”');
    const lp = 'Minimize\n obj: x\nSubject To\n c: x >= -10\nEnd\n';
    const { draft, missing } = await importText(lp, 'a.lp');
    expect([draft.variables[0].min, missing.includes('a min')]).toEqual([0, false]);
  });
});

describe('what was stored before numbers were settled', () => {
  const bytes = readFileSync(new URL('../../fixtures/record-v1-old-numbers.json', import.meta.url));
  const { problem: stored } = JSON.parse(bytes.toString());
  const figuresOf = (problem) => ({
    uppers: uppersOf(problem),
    change: problem.variables[2].min,
    extra: problem.variables[3].max,
    units: problem.goals[0].objective.polynomial.linear[1].coefficient,
  });
  const AS_IT_WAS = { uppers: [1e6, 1500, 10], change: 0, extra: 3, units: 1250 };

  test('keeps its meaning in a negotiation, a record and the editor', async () => {
    expect(figuresOf(checkStoredProblem(stored))).toEqual(AS_IT_WAS);
    expect(await verifyRecord(readRecordFile(bytes))).toEqual({ ok: true, unchecked: [] });
    const opened = contentOf(withMeaningStated(stored));
    expect(figuresOf(inspectContent(opened).problem)).toEqual(AS_IT_WAS);
  });

  test('keeps its meaning and its comments in the library', () => {
    const yaml = `# From finance\n${JSON.stringify(stored)}`;
    const saved = savedWithMeaningStated({ problem: stored, yaml });
    const text = savedWithMeaningStated({ problem: yaml }).problem;
    for (const each of [saved.problem, saved.yaml, text])
      expect(figuresOf(checkProblem(each))).toEqual(AS_IT_WAS);
    expect(saved.yaml).toContain('# From finance');
  });

  test('opens from a file as a draft with the questions', async () => {
    const { complete, missing, draft } = await importText(JSON.stringify(stored), 'a.json');
    expect([complete, missing]).toEqual([
      false,
      expect.stringMatching(/“change”.*number in Variable “extra” \(1500 or 1\.5/),
    ]);
    expect(inspectContent(contentOf(draft)).faults).toHaveLength(2);
  });
});

test.each(['yaml', 'json'])('an empty objective keeps its direction in %s', async (format) => {
  const file = problemFile();
  file.parties[1] = { id: 'b', level: 'lower', confidential: true, minimize: '' };
  const again = await importChecked(await exportProblem(checkProblem(file), format), `a.${format}`);
  expect(again.goals[1].sense).toBe('minimize');
});
