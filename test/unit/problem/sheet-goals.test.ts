import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportProblem } from '@/lib/formats/export';
import { checkProblem } from '@/lib/problem/check';
import { goalsIn } from '@/lib/problem/goals';
import { expanded } from '@/lib/problem/expanded';
import { withValuesOf } from '@/lib/problem/parameters';
import { measuresIn } from '@/lib/problem/quantities';
import { writeWorkbook } from '@/lib/spreadsheet/xlsx/writer';
import {
  exampleText,
  importChecked,
  importText,
  problemFile,
  quantityReader,
  SEEDED,
} from './support';

const PARAMETERS = { p: 1.125, q: -2, tiny: 1e-9 };
const LINEAR = [
  'x',
  '2.5 x - weight',
  'p x + q e',
  'total',
  '-total + tiny e',
  'max(0,x-p)',
  'abs(x - e)',
  'max(p,3,x)',
  '(x / 2) p',
];
const RATIOS = ['p x / (e + 1)', '100 (total - 2) / (x + weight + 3) + 4'];
const FORMULAS = [...LINEAR, ...RATIOS, 'x^2 - x e + 3', 'total^2', 'min(x; 1,5) e'];
const RULES = [
  'x + e <= 9',
  '1 <= x - e <= 3',
  'total <= p',
  '0.1 <= x / (e + 1) <= 2',
  'max(x, e) <= 7 + weight',
];
// Words that a sheet has a meaning for, and text that a spreadsheet would take for something else.
const WORDS = ['Margin', 'party', 'Max', 'Owner', 'Title', '007', '=1+1', 'a, "b"'];

const optional = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const word = fc.constantFrom(...WORDS);
const weight = fc.constantFrom(0.001, 1, 1.125, 3);
const goal = fc
  .tuple(
    fc.constantFrom('maximize', 'minimize'),
    fc.constantFrom(...FORMULAS),
    fc.nat(2),
    optional({ name: word, unit: word, weight, walkAway: fc.constantFrom(0, -1.5, 1e6) }),
  )
  .map(([sense, formula, levels, rest]) => ({
    [sense]: formula,
    ...(levels > 0 && { worst: 0 }),
    ...(levels > 1 && { target: sense === 'maximize' ? 1.125 : -98 }),
    ...rest,
  }));
const goals = fc
  .uniqueArray(fc.tuple(word, goal), { minLength: 1, maxLength: 3, selector: ([id]) => id })
  .chain((all) =>
    optional({ name: word, weight }).map((rest) => ({
      ...rest,
      goals: all.map(([id, fields]) => ({ id, ...fields })),
    })),
  );
const demand = fc
  .tuple(
    fc.constantFrom(...LINEAR, ...RATIOS),
    fc.constantFrom({ min: 0 }, { max: 1.125 }, { min: -1, max: 2 }, { min: 2, max: 2 }),
  )
  .map(([on, ends]) => ({ on, ...ends }));
const party = fc
  .tuple(
    fc.oneof(goal, goals),
    optional({
      brief: word,
      confidential: fc.constant(true),
      demands: fc.array(demand, { minLength: 1, maxLength: 2 }),
    }),
  )
  .map((parts) => Object.assign({}, ...parts));
const problem = fc
  .tuple(
    fc.array(party, { minLength: 2, maxLength: 3 }),
    fc.constantFrom('unit', 'values', 'title', 'm'),
    fc.constantFrom(...FORMULAS, 'x / (e + 1) + e / (x + 1)'),
    optional({ label: word, unit: word, owner: fc.constant('p1') }),
    fc.subarray(RULES),
  )
  .map(([parties, name, formula, words, rules]) => ({
    title: 'Test',
    parameters: PARAMETERS,
    parties: parties.map((each, i) => ({ ...each, id: `p${i}`, level: i ? 'lower' : 'upper' })),
    variables: ['x', 'e', 'weight'].map((name) => ({ name, owner: 'p0', min: 0 })),
    measures: [
      { name: 'total', formula: 'x + p e' },
      { name, formula, ...words },
    ],
    constraints: rules,
  }));

/** The file with each formula as what it uses and what it comes to, and with no parameters. */
function meaningOf({ file, constraints }) {
  const { parameters, ...rest } = file;
  const measures = file.measures?.map(({ name }) => name) ?? [];
  const plans = [1, 7].map((size) =>
    Object.fromEntries(file.variables.map(({ name }, j) => [name, size * (j + 1.3)])),
  );
  const uses = (text) => measures.filter((name) => text.includes(name));
  const formula = (text) => {
    const watched = { ...file, measures: [...file.measures, { name: 'it', formula: text }] };
    const it = measuresIn(watched).at(-1);
    return [uses(text), plans.map((plan) => it.valueAt(plan).toPrecision(12))];
  };
  const plain = JSON.parse(
    JSON.stringify(rest, (key, value) => {
      if (key === 'rule') return uses(value);
      return ['maximize', 'minimize', 'formula', 'on'].includes(key) ? formula(value) : value;
    }),
  );
  const variables = expanded(file).variables;
  return { ...plain, variables, rules: constraints };
}

const through = async (checked, format) =>
  importChecked(await exportProblem(checked, format), `problem.${format}`);

test.each([
  ['csv', 60],
  ['xlsx', 15],
])('%s keeps goals, measures, ratios and demands', async (format, numRuns) => {
  await fc.assert(
    fc.asyncProperty(problem, async (file) => {
      const checked = checkProblem(file);
      expect(meaningOf(await through(checked, format))).toEqual(meaningOf(checked));
    }),
    { ...SEEDED, numRuns },
  );
  const example = checkProblem(exampleText('pump-factory'));
  expect(meaningOf(await through(example, format))).toEqual(meaningOf(example));
});

test.each(['yaml', 'json'])('%s keeps them exactly', async (format) => {
  await fc.assert(
    fc.asyncProperty(problem, async (file) => {
      const checked = checkProblem(file);
      expect((await through(checked, format)).file).toEqual(checked.file);
    }),
    { ...SEEDED, numRuns: 20 },
  );
});

test('98% is not taken for 0.98 where the formula is itself in %', async () => {
  const headings = ['Variable', 'x', 'Other terms', 'Sign', 'Limit', 'Party', 'Unit', 'Worst'];
  const goal = (unit) => ['Service', 100, null, 'maximise', null, 'shop', unit, 0.98];
  const inWorkbook = (unit) => {
    const columns = headings.map((heading) => ({ heading, look: 'percent' }));
    return importText(writeWorkbook([{ name: 'Plan', columns, rows: [goal(unit)] }]), 'plan.xlsx');
  };
  expect((await inWorkbook('share')).draft.parties[0].worst).toBe(0.98);
  await expect(inWorkbook('%')).rejects.toThrow(/Cell H2 .* holds a percentage/);

  const rows = [headings, goal('€'), 'filled,100,,measure,,,%', ',,filled,demand >=,98%,shop'];
  await expect(importText(rows.join('\n'), 'plan.csv')).rejects.toThrow(/E4 holds a percentage/);
});

test('a goal’s row may give its party by name', async () => {
  const sheet = `${SHEET}The shop;;;;party;;shop\n`.replace('shop;;waste', 'The Shop;;waste');
  expect((await importText(sheet, 'plan.csv')).draft.parties[0].goals).toHaveLength(2);
});

test('a formula that no cell can hold goes on in the rows below, even with no spaces in it', async () => {
  const objective = `max(0,y${'+x-y'.repeat(20_000)})`;
  const back = await through(checkProblem(problemFile({ objective })), 'csv');
  expect(goalsIn(back.file)[0].formula.replaceAll(' ', '')).toBe(objective);
});

test('a confidential goal that is still to be entered keeps its direction', async () => {
  const file = problemFile();
  file.parties[1] = {
    id: 'b',
    level: 'lower',
    confidential: true,
    goals: [{ id: 'g', minimize: '' }],
  };
  expect((await through(checkProblem(file), 'csv')).file.parties).toEqual(file.parties);
});

test.each(['x / p y', 'p q x', '2p(x + q)', 'x^2 p', 'q^2 x', 'max(p,3,x)', 'max(x,p) tiny e'])(
  '%s means the same with numbers in place of its parameters',
  (text) => {
    const variables = ['x', 'y', 'e'].map((name) => ({ name }));
    const plan = { x: 1.7, y: 2.9, e: 0.3 };
    const without = quantityReader({ variables })(withValuesOf(PARAMETERS, text));
    const read = quantityReader({ variables, parameters: PARAMETERS })(text);
    expect(without.valueAt(plan)).toBe(read.valueAt(plan));
  },
);

const SHEET = `Variable;x;y;Other terms;Sign;Limit;Party;Level;Goal id;Weight;Target;Worst;Confidential
Owner;shop;mill
Margin;3;2;;maximise;;shop;upper;margin;2;9,5;1
Mill;;;hours + max(0,2 y - 3);minimise;;mill;lower
Waste;1;;;minimise;;shop;;waste
hours;0,5;1;;measure
Oven;1;1;;<=;8
;;;hours;demand at least;2;Mill
`;

test('a sheet that was written by hand needs no row for a party, and may have coefficients for a measure', async () => {
  const { draft } = await importText(SHEET, 'plan.csv');
  expect(draft.parties).toEqual([
    {
      id: 'shop',
      level: 'upper',
      goals: [
        { id: 'margin', name: 'Margin', maximize: '3 x + 2 y', weight: 2, target: 9.5, worst: 1 },
        { id: 'waste', name: 'Waste', minimize: 'x' },
      ],
    },
    {
      id: 'mill',
      name: 'Mill',
      level: 'lower',
      minimize: 'hours + max(0;2 y - 3)',
      demands: [{ on: 'hours', min: 2 }],
    },
  ]);
  expect(draft.measures).toEqual([{ name: 'hours', formula: '0.5 x + y' }]);
});

test.each([
  [';;waste', ';;', /Cell I5 belongs to a party that has other rows too/],
  [';;waste', ';lower;waste', /Cell H5 disagrees with row 3/],
  ['9,5;1', '9,5', /“Margin” of “shop” \(cell K3\): A target counts/],
  ['<=;8', '<=;8;;;oven', /Cell I7 holds “oven”, which means nothing for a constraint/],
  ['measure', 'measure;5', /Cell F6 holds “5”, which means nothing for a measure/],
  ['measure', 'measure;;;;;;;;yes', /Cell M6 marks a measure/],
  [';measure', ';measuer', /Cell E6 holds “measuer”.*Did you mean “measure”/],
  ['2;Mill', '2', /Cell G8 needs the party whose demand this is/],
  ['demand at least', 'demand', /Cell E8 needs the demand’s side/],
  [';hours;demand', ';hours x;demand', /Demand 1 of “Mill” \(cell D8\).*curved/],
  ['max(0,2 y', 'max(1,500 y', /cell D4.*“1,500” is ambiguous/],
])('with %j changed to %j, it is refused at the cell', async (from, to, message) => {
  await expect(importText(SHEET.replace(from, to), 'plan.csv')).rejects.toThrow(message);
});

test.each([
  ['1.500 + x', '8', '1.5 + x'],
  ['1.500 + 0,4 x', '8', '1500 + 0.4 x'],
  ['1.500 + max(0,4 - x)', '8', '1.5 + max(0;4 - x)'],
  ['1.500 + x', '8,5', '1500 + x'],
  ['1.500 + 0.4 x', '8,5', undefined],
])('the algebra %s beside the limit %s is read as %s', async (algebra, limit, formula) => {
  const sheet = `Variable;x;Other terms;Sign;Limit\ncost;;${algebra};measure\nOven;1;;<=;${limit}\n`;
  const reading = importText(sheet, 'plan.csv');
  if (formula) expect((await reading).draft.measures).toEqual([{ name: 'cost', formula }]);
  else await expect(reading).rejects.toThrow(/C2.*“1.500” is ambiguous/);
});

test('in an older sheet, “Weight” is still a variable and “Target” still heads the limits', async () => {
  const sheet = 'Name,size,weight,Sign,Target\nProfit,3,2,max,\nOven,1,1,<=,8\n';
  const { draft } = await importText(sheet, 'plan.csv');
  expect(draft.constraints).toEqual([{ name: 'Oven', rule: 'size + weight <= 8' }]);
});
