// The problems, sheets and algebra that the docs show are read as the docs say.
import { expect, test } from 'vitest';
import {
  analyse,
  checkProblem,
  expandProblem,
  exportProblem,
  importProblem,
  solveRound,
} from '@/lib/index';
import { membersOf } from '@/lib/problem/sets';
import { blocksIn, rowsUnder, tablesIn, USER_PAGES } from '../../support/markdown';

const FORMAT = 'docs/problem-format.md';
const FILES = USER_PAGES.flatMap((page) => blocksIn(page, 'yaml').map((text) => [page, text]));

const isRule = (algebra) => /[<>=]| in |^int /.test(algebra);

function problemWith({ objective = 'x', rules = [] }) {
  return checkProblem({
    parties: [
      { id: 'office', level: 'upper', maximize: objective },
      { id: 'plant', level: 'lower', minimize: 'y' },
    ],
    variables: ['x', 'y', 'x1'].map((name) => ({ name, owner: 'office' })),
    constraints: rules,
  });
}

/** An LP file has the algebra multiplied out, so equal meanings give equal text. */
const asLp = async (problem) => new TextDecoder().decode(await exportProblem(problem, 'lp'));

test.each(FILES)('the problem file in %s can be solved', async (_, text) => {
  const problem = checkProblem(text);
  expect((await solveRound(problem, await analyse(problem), {})).status).toBe('ok');
});

test('the plan over sets stands for as many single things as the docs say, with their names', () => {
  const singles = expandProblem(checkProblem(blocksIn(FORMAT, 'yaml')[2]));
  const { parties, variables, measures, constraints } = singles;
  expect([parties, variables, constraints].map(({ length }) => length)).toEqual([4, 15, 12]);
  const rows = rowsUnder(FORMAT, 'Entry').map(([, , name, label]) => ({
    name: name.text,
    label: label.text,
  }));
  expect([variables[0], measures[0], constraints[0]]).toMatchObject(rows);
});

test('each way of writing a set gives the ids that the docs say', () => {
  const bakery = blocksIn(FORMAT, 'yaml')[0];
  for (const [written, ids] of rowsUnder(FORMAT, 'You write the members as')) {
    const { file } = checkProblem(`sets:\n  s: ${written.text}\n${bakery}`);
    expect(membersOf(file, 's').map(({ id }) => id)).toEqual(ids.code);
  }
});

async function draftOfTable(index) {
  const sheets = tablesIn('docs/other-formats.md').filter(([[first]]) => first.text === 'Variable');
  const csv = sheets[index].map((row) => row.map(({ text }) => text).join(',')).join('\n');
  const { draft, complete } = await importProblem(Buffer.from(csv), 'bakery.csv');
  expect(complete).toBe(true);
  return draft;
}

test('the table of coefficients is the bakery, without its last constraint', async () => {
  const { file } = checkProblem(blocksIn(FORMAT, 'yaml')[0]);
  const bakery = { ...file, constraints: file.constraints.slice(0, -1) };
  const payoffOf = async (input) => (await analyse(checkProblem(input))).payoff.flat();
  const expected = (await payoffOf(bakery)).map((outcome) => expect.closeTo(outcome, 6));
  expect(await payoffOf(await draftOfTable(0))).toEqual(expected);
});

test('the table of goals, measures and demands is the bakery with overtime', async () => {
  async function resultsOf(input) {
    const problem = checkProblem(input);
    const { proposals } = await solveRound(problem, await analyse(problem), {});
    const outcomes = Object.values(proposals).flatMap(({ values }) => Object.values(values));
    return [outcomes.map((value) => value.toPrecision(5)), problem.file.parties[1].demands];
  }
  const expected = await resultsOf(blocksIn(FORMAT, 'yaml')[1]);
  expect(await resultsOf(await draftOfTable(1))).toEqual(expected);
});

test('each way of writing algebra means what the docs say', async () => {
  for (const [written, meaning] of rowsUnder(FORMAT, 'You can write')) {
    const expected = await asLp(problemWith({ objective: meaning.text }));
    for (const objective of written.code)
      expect(await asLp(problemWith({ objective })), objective).toBe(expected);
  }
});

test('the algebra that the docs say is refused is refused', () => {
  for (const algebra of rowsUnder(FORMAT, 'Refused').flatMap(([, { code }]) => code)) {
    const part = isRule(algebra) ? { rules: [algebra] } : { objective: algebra };
    expect(() => problemWith(part), algebra).toThrow(expect.objectContaining({ code: 'invalid' }));
  }
});

test('a minimum is asked for where the docs say, and only there', () => {
  const [[asked, notAsked]] = rowsUnder(FORMAT, 'Parley asks if it finds');
  for (const rule of asked.code) expect(() => problemWith({ rules: [rule] }), rule).toThrow(/min/);
  for (const rule of notAsked.code)
    expect(problemWith({ rules: [rule] }).file.constraints).toMatchObject([{ rule }]);
});

test('1,500 and 1.500 in a problem file are read as the table of commas says', async () => {
  const rows = rowsUnder(FORMAT, 'File');
  const sheetsFrom = rows.findLastIndex(([file]) => file.text !== '');
  for (const [, others, ...readings] of rows.slice(0, sheetsFrom)) {
    const other = `y <= ${others.code[0] ?? 1}`;
    const withLimit = (limit) => problemWith({ rules: [`x <= ${limit}`, other] });
    for (const [i, number] of ['1,500', '1.500'].entries()) {
      const reading = readings[i].text;
      if (reading === 'refused') expect(() => withLimit(number)).toThrow(number);
      else expect(await asLp(withLimit(number))).toMatch(new RegExp(` x <= ${reading}$`, 'm'));
    }
  }
});
