import { expect, test } from 'vitest';
import { outlineOf } from '@/lib/formats/workbook/outline';
import { Workbook } from '@/lib/spreadsheet/workbook';
import { openPackage } from '@/lib/spreadsheet/xlsx/package';
import { formula, sheetXml, workbook } from '../../support/workbooks';
import { read } from './support';

const total = (row, more = '') => formula(`SUMPRODUCT(B2:C2,B${row}:C${row})${more}`, 0);

function table({ profit = total(3), wood = total(4), limit = 400, settings, sheets } = {}) {
  const rows = [
    [null, 'Chairs', 'Tables', 'Total', 'Sign', 'Limit'],
    ['Quantity', 0, 0],
    ['Profit', 45, 80, profit, 'max'],
    ['Wood', 5, 20, wood, '<=', limit],
  ];
  return workbook({ Problem: sheetXml(rows), ...sheets }, { settings });
}
const isOwnLayout = (bytes) => outlineOf(new Workbook(openPackage(bytes))).isOwnLayout;

test('a table whose totals say what its coefficients do is read as a table', async () => {
  const bytes = table({ wood: formula('B2*B4+C2*C4', 0) });
  expect(isOwnLayout(bytes)).toBe(true);
  expect((await read(bytes)).draft.constraints[0].rule).toBe('5 Chairs + 20 Tables <= 400');
});

test.each([
  ['D3', { profit: total(3, '-0.5*B2^2') }],
  ['D3', { profit: formula('SUMPRODUCT(B2:C2,B3:C3)-500', -500) }],
  ['D3', { profit: total(4) }],
  ['D4', { wood: total(4, '+MAX(B2:C2)') }],
  ['F4', { limit: formula('400+3*B2', 400) }],
])('formulas win where %s says something else', async (cell, changes) => {
  expect(isOwnLayout(table(changes))).toBe(false);
  await expect(read(table(changes))).rejects.toThrow(
    `Cell ${cell} of sheet “Problem” has a formula`,
  );
});

test('further formulas on the decisions lead to marking, or else to a note', async () => {
  const bytes = table({ sheets: { Net: sheetXml([[formula('0.8*Problem!D3', 0)]]) } });
  expect(isOwnLayout(bytes)).toBe(false);
  expect((await read(bytes)).notes.join()).toMatch(/not the formulas in A1/);
});

test('a saved value in the table is checked, or replaced if nothing calculated it', async () => {
  const limit = formula('8*50', 0);
  await expect(read(table({ limit }))).rejects.toThrow(/F4 .* saved as 0, but .* 400/);
  const { draft } = await read(table({ limit, settings: '<calcPr fullCalcOnLoad="1"/>' }));
  expect(draft.constraints[0].rule).toMatch(/<= 400$/);
});
