import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { fillWorkbook, OtherFigures } from '@/lib/formats/workbook/fill';
import { readAddress } from '@/lib/spreadsheet/areas';
import { Workbook } from '@/lib/spreadsheet/workbook';
import { openPackage } from '@/lib/spreadsheet/xlsx/package';
import { formula, sheetXml, solver, workbook } from '../../support/workbooks';
import { PLAN, plan, read } from './support';

const PROFIT = formula('SUMPRODUCT(B2:C2,B3:C3)', 210);
const ORIGINAL = plan(PROFIT, {
  rows: [['Both margins', formula('B3+C3', 80)]],
  others: { 'xl/vbaProject.bin': 'macros', 'xl/charts/chart1.xml': '<chart/>' },
});
const { draft } = await read(ORIGINAL);
const AGREED = { chairs: 12.5, tables: 0 };
const cellIn = (bytes, address) => new Workbook(openPackage(bytes)).cellAt(readAddress(address));
const withoutSolver = (rows) => workbook({ Plan: sheetXml(rows) });

test('the copy holds the plan, recalculates on opening, and keeps everything else', () => {
  const filled = fillWorkbook(ORIGINAL, draft, AGREED);
  expect(['B2', 'C2', 'B3', 'B10'].map((address) => cellIn(filled, address).value)).toEqual([
    12.5, 0, 30, 80,
  ]);
  expect(cellIn(filled, 'B9')).toMatchObject({
    value: undefined,
    formula: { text: 'SUMPRODUCT(B2:C2,B3:C3)' },
  });

  const before = unzipSync(ORIGINAL);
  const after = unzipSync(filled);
  expect(Object.keys(after)).toEqual(Object.keys(before));
  const changed = Object.keys(after).filter(
    (part) => strFromU8(after[part]) !== strFromU8(before[part]),
  );
  expect(changed).toEqual(['xl/workbook.xml', 'xl/worksheets/0.xml']);
  expect(strFromU8(after['xl/workbook.xml'])).toContain(
    '</definedNames><calcPr fullCalcOnLoad="1"/>',
  );
});

test('the copy can be read again as the same problem', async () => {
  expect((await read(fillWorkbook(ORIGINAL, draft, AGREED))).draft).toEqual(draft);
});

test('empty decision cells are filled too', () => {
  const empty = withoutSolver([...PLAN.with(1, ['Quantity']), ['Profit', formula('B2+C2', 0)]]);
  expect(cellIn(fillWorkbook(empty, draft, AGREED), 'B2').value).toBe(12.5);
});

const rowAbove = [[], ...PLAN, ['Profit', formula('SUMPRODUCT(B3:C3,B4:C4)', 210)]];
test.each([
  ['a row was put in', withoutSolver(rowAbove), /B2 .* held “Chairs”, but now holds text/],
  [
    'the columns were swapped',
    withoutSolver([...PLAN.with(0, [null, 'Tables', 'Chairs']), ['Profit', PROFIT]]),
    /other headings/,
  ],
  [
    'a formula took a decision’s place',
    withoutSolver([...PLAN.with(1, ['Quantity', formula('C2', 3), 3])]),
    /holds a formula/,
  ],
  [
    'the formulas read other cells',
    withoutSolver([...PLAN, ['Profit', formula('B3+C3', 80)]]),
    /used by no formula/,
  ],
  [
    'Solver decides other cells',
    workbook(
      { Plan: sheetXml([...PLAN, ['Profit', PROFIT]]) },
      { defined: solver({ adj: '$B$3:$C$3' }) },
    ),
    /no longer one of Solver’s/,
  ],
  ['the sheet was renamed', workbook({ Other: sheetXml(PLAN) }), /no sheet “Plan”/],
])('it is refused if %s', (_, bytes, sign) => {
  expect(() => fillWorkbook(bytes, draft, AGREED)).toThrow(/^The decision cells have moved/);
  expect(() => fillWorkbook(bytes, draft, AGREED)).toThrow(sign);
});

describe('under dates as headings', () => {
  const MONTHS = { Dec: [46_357, 20], Jan: [46_388, 30], Feb: [46_419, 40] };
  function quarter(names, defined) {
    const months = names.map((name) => MONTHS[name]);
    const last = 'ABCD'[months.length];
    const rows = [
      ['Month', ...months.map(([day]) => ({ xml: `s="1"><v>${day}</v>` }))],
      ['Output (t)', ...months.map(() => 0)],
      ['Price', ...months.map(([, price]) => price)],
      ['Margin', formula(`SUMPRODUCT(B2:${last}2,B3:${last}3)`, 0)],
    ];
    return workbook({ Plan: sheetXml(rows) }, { defined });
  }
  const marked = async () =>
    (await read(quarter(['Jan', 'Feb'], solver({ adj: '$B$2:$C$2', opt: '$B$4' })))).draft;
  const fill = (problem, names) =>
    fillWorkbook(quarter(names), problem, { output_jan_2027: 7, output_feb_2027: 8 });

  test('a plan never goes into other months', async () => {
    const problem = await marked();
    expect(cellIn(fill(problem, ['Jan', 'Feb']), 'C2').value).toBe(8);
    expect(() => fill(problem, ['Dec', 'Jan', 'Feb'])).toThrow(
      /B2 .* held “Output, Jan 2027”, but now belongs to Dec 2026/,
    );
  });

  test.each([[['Output B2', 'Output C2']], [['First batch', 'Second batch']]])(
    'with the labels %j, the formulas must still give the agreed outcomes',
    async (labels) => {
      const problem = await marked();
      problem.variables.forEach((variable, j) => (variable.label = labels[j]));
      expect(cellIn(fill(problem, ['Jan', 'Feb']), 'C2').value).toBe(8);
      expect(() => fill(problem, ['Dec', 'Jan', 'Feb'])).toThrow(/B2 .* may no longer be/);
    },
  );
});

describe('after an amendment', () => {
  const original = {
    title: 'Plan',
    parameters: { wood: 400 },
    parties: [draft.parties[0], { id: 'lower', level: 'lower', minimize: 'chairs' }],
    variables: draft.variables.map((variable) => ({ ...variable, owner: 'upper' })),
    constraints: [{ name: 'Wood', rule: '4 chairs + 7 tables <= wood' }],
  };
  original.variables[1].owner = 'lower';
  const fill = (change, anyway) => {
    const amended = structuredClone(original);
    change(amended);
    return fillWorkbook(ORIGINAL, amended, AGREED, { original, anyway });
  };

  test.each([
    ['constraint “Wood”', ({ parameters }) => (parameters.wood = 450)],
    ['constraint “Wood”', ({ constraints }) => constraints.pop()],
    ['outcome of “Upper level”', ({ parties }) => (parties[0].maximize += ' + chairs')],
    ['decision “Tables”', ({ variables }) => (variables[1].max = 9)],
  ])('it is refused if the %s changed, unless asked for anyway', (what, change) => {
    expect(() => fill(change)).toThrow(OtherFigures);
    expect(() => fill(change)).toThrow(`An amendment changed the ${what},`);
    expect(cellIn(fill(change, true), 'B2').value).toBe(12.5);
  });

  test('new wording and a further rule are no reason to refuse', () => {
    const filled = fill(({ constraints }) => {
      constraints[0] = { name: 'Timber', rule: '7 tables + 4 chairs <= 400' };
      constraints.push({ name: 'Orders', rule: 'chairs >= 1' });
    });
    expect(cellIn(filled, 'B2').value).toBe(12.5);
  });
});
