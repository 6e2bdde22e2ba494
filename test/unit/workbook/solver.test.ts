import { describe, expect, test } from 'vitest';
import { formula, sheetXml, solver, workbook } from '../../support/workbooks';
import { PLAN, plan, read } from './support';

const PROFIT = formula('SUMPRODUCT(B2:C2,B3:C3)', 210);
const WOOD = ['Wood used (m³)', formula('SUMPRODUCT(B2:C2,B4:C4)', 29), '<=', 400];
const withRules = (rules, settings) =>
  read(plan(PROFIT, { rows: [WOOD], settings: { rules, ...settings } }));
const limitsOf = ({ draft }) => draft.variables.map(({ min, max, type }) => ({ min, max, type }));

test('Solver’s settings give decisions, types, limits, the objective and constraints', async () => {
  const { draft, notes } = await withRules(
    [
      ['$B$10', '<=', 'Plan!$D$10'],
      ['$B$2:$C$2', 'integer', '"integer"'],
      ['$B$2:$C$2', '<=', 'Plan!$B$6:$C$6'],
      ['$C$2', '>=', '2*0.5'],
    ],
    { typ: 2 },
  );
  expect(draft.parties[0]).toMatchObject({ level: 'upper', minimize: '30 chairs + 50 tables' });
  expect(draft.variables).toEqual([
    { name: 'chairs', owner: '', label: 'Chairs', type: 'integer', max: 10, cell: 'Plan!B2' },
    {
      name: 'tables',
      owner: '',
      label: 'Tables',
      type: 'integer',
      min: 1,
      max: 20,
      cell: 'Plan!C2',
    },
  ]);
  expect(draft.constraints).toEqual([{ name: 'Wood used', rule: '4 chairs + 7 tables <= 400' }]);
  expect(notes).toEqual([]);
});

test('rules past Solver’s count are left-overs', async () => {
  const rules = [
    ['$B$10', '<=', 400],
    ['$B$10', '>=', 999],
  ];
  expect((await withRules(rules, { num: 1 })).draft.constraints).toHaveLength(1);
});

test('“non-negative” holds only for a decision with no lower limit of its own', async () => {
  const rules = [['$B$2', '>=', -5]];
  expect(limitsOf(await withRules(rules))).toEqual([{ min: -5 }, {}]);
  expect(limitsOf(await withRules(rules, { neg: 2 }))).toEqual([{ min: -5 }, { min: null }]);
});

test('a value to reach becomes a constraint, and a note says so', async () => {
  const { draft, notes } = await withRules([], { typ: 3, val: 500 });
  expect(draft.constraints).toEqual([{ name: 'Profit', rule: '30 chairs + 50 tables = 500' }]);
  expect(notes.join()).toMatch(/still needs an objective/);
});

test('a rule that no decision bears on is named, whether it holds or not', async () => {
  expect((await withRules([['$B$3', '<=', 30]])).notes.join()).toMatch(/left out: B3/);
  await expect(withRules([['$B$3', '<=', 29]])).rejects.toThrow(/B3 .* breaks its rule/);
});

test.each([
  [['$B$2:$C$2', 'different'], /rule 1 .* “all different”/],
  [['$B$10', 'integer'], /B10 .* is no decision cell/],
  [['#REF!', '<=', 1], /rule 1 .* no longer there/],
  [['$B$2:$C$2', '<=', '$B$3:$B$5'], /has 3 cells. It needs one, or 2/],
  [['$B$2', '<=', '$B$5'], /B5 .* holds text/],
  [['$B$2', '<=', '$B$2*$C$2'], /B2 .* curved/],
])('the rule %j is refused', async (rule, message) => {
  await expect(withRules([rule])).rejects.toThrow(message);
});

test('a block of decisions is named by both headings, and never by numbers', async () => {
  const rows = [
    [null, 2024, 2025],
    [null, 'North', 'South'],
    ['Mill', 1, 2],
    ['Port', 3, 4],
    [formula('SUM(B3:C4)', 10), 5],
  ];
  const defined = solver({ adj: '$B$3:$C$4,$B$5', opt: '$A$5' });
  const { draft } = await read(workbook({ 'Q1 plan': sheetXml(rows) }, { defined }));
  expect(draft.variables.map(({ label, cell }) => `${label} ${cell}`)).toEqual([
    "Mill, North 'Q1 plan'!B3",
    "Mill, South 'Q1 plan'!C3",
    "Port, North 'Q1 plan'!B4",
    "Port, South 'Q1 plan'!C4",
    "North 'Q1 plan'!B5",
  ]);
});

describe('with several models', () => {
  const bytes = plan(PROFIT, {
    sheets: { 'Plan B': sheetXml([...PLAN, ['Cost', formula('B2+C2', 5)]]) },
    defined: solver({ sheet: 1, adj: "'Plan B'!$B$2:$C$2", opt: "'Plan B'!$B$9", typ: 2 }),
  });

  test('it asks which', async () => {
    await expect(read(bytes)).rejects.toThrow(
      /“Plan” and “Plan B” each hold a Solver model.*--sheet/,
    );
    await expect(read(bytes, { sheet: 'Other' })).rejects.toThrow(/no sheet “Other”/);
  });

  test('it reads the one asked for', async () => {
    expect((await read(bytes, { sheet: 'plan b' })).draft.parties[0].minimize).toBe(
      'chairs + tables',
    );
  });
});

test('Solver’s settings win over a sheet that looks like Parley’s own layout', async () => {
  const rows = [
    [null, 'x', 'y', 'Total'],
    ['Amount', 1, 1],
    ['min', 3, 4, formula('SUMPRODUCT(B2:C2,B3:C3)', 7)],
    ['Need', 1, 2, formula('SUMPRODUCT(B2:C2,B4:C4)', 3), '>=', 9],
  ];
  const rules = [
    ['$D$4', '>=', '$F$4'],
    ['$B$2:$C$2', 'integer'],
    ['$C$2', '<=', 3],
  ];
  const defined = solver({ adj: '$B$2:$C$2', opt: '$D$3', typ: 2, rules });
  const imported = await read(workbook({ Plan: sheetXml(rows) }, { defined }));
  expect(imported.draft.parties[0].minimize).toBe('3 x + 4 y');
  expect(limitsOf(imported)).toEqual([{ type: 'integer' }, { type: 'integer', max: 3 }]);
});
