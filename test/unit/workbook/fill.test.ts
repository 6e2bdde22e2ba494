import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fillWorkbook } from '@/lib/problem/workbook/fill';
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
