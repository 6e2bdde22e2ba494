import { expect, test } from 'vitest';
import { asAreas, giveDecisions, removeParty } from '@/app/_features/editor/workbook/edits';
import { readTypedLimit } from '@/app/_features/editor/workbook/typed-limit';
import { noMarks } from '@/lib/formats/workbook/marks';
import { valuesOf } from '@/lib/formats/workbook/outline';
import { addressOf, areaText, placesIn, readArea } from '@/lib/spreadsheet/areas';
import { Workbook } from '@/lib/spreadsheet/workbook';
import { openPackage } from '@/lib/spreadsheet/xlsx/package';
import { formula, sheetXml, workbook } from '../../support/workbooks';

const sheetOf = (rows, after) =>
  valuesOf(new Workbook(openPackage(workbook({ Plan: sheetXml(rows, after) }))), 0);
const SHEET = sheetOf([['Quantity', 1, 2, formula('B1+C1', 3)]]);
const give = (marks, cells, party, markedOnly = false) =>
  giveDecisions(marks, readArea(cells), party, SHEET, markedOnly);
const owners = ({ decisions }) => decisions.map((each) => `${addressOf(each)} ${each.party}`);

test('headings and formulas in a selection are passed over', () => {
  expect(owners(give(noMarks(), 'A1:D1', 1))).toEqual(['B1 1', 'C1 1']);
  expect(give(noMarks(), 'D1', 1)).toMatch(/text or formulas/);
  expect(give(noMarks(), 'A1:XFD1048576', 1)).toMatch(/limit of 10,000 decisions/);
});

test('a selection around Solver’s decisions adds none', () => {
  const marks = give(noMarks(), 'B1', 0);
  expect(owners(give(marks, 'A1:D9', 1, true))).toEqual(['B1 1']);
  expect(owners(give(marks, 'C1', 1, true))).toEqual(['B1 0', 'C1 1']);
});

test('removing a party leaves the others their decisions', () => {
  const marks = give(give(noMarks(), 'B1', 1), 'C1', 2);
  expect(owners(removeParty(marks, 1))).toEqual(['B1 undefined', 'C1 1']);
});

test('cells are listed as rectangles', () => {
  const places = ['B5', 'B2:C3', 'E2:E4', 'B4'].flatMap((cells) => [...placesIn(readArea(cells))]);
  expect(asAreas(places).map(areaText)).toEqual(['B2:C3', 'E2:E4', 'B4:B5']);
});

const given = (cells, sheet) =>
  giveDecisions(noMarks(), readArea(cells), 0, sheet, false).decisions.map(addressOf).join(' ');

test('years, empty lines and what merged cells hide are left out of a selection', () => {
  const sheet = sheetOf(
    [[null, 2027, 2028, null, 'Later'], ['Output', 2000, 2010], [], ['Overtime'], ['Hire', 1]],
    '<mergeCells><mergeCell ref="B5:C5"/></mergeCells>',
  );
  expect(given('A1:E5', sheet)).toBe('B2 C2 E2 B4 C4 E4 B5 E5');
  expect(given('B1:C1', sheet)).toBe('B1 C1');
  expect(given('B3:C3', sheet)).toBe('B3 C3');
});

test('years down the side are left out, beside decisions that are still empty', () => {
  expect(given('A1:B4', sheetOf([['Year', 'Build'], [2030], [2035], [2040]]))).toBe('B2 B3 B4');
});

test.each([
  ['1 200', '1200'],
  ['1.200,5', '1200.5'],
  ['=0,5', '0.5'],
  ['−3', '-3'],
  ['F4:F9', 'F4:F9'],
  ['2*B4+0.25', '2*B4+0.25'],
  ['15%', '15%'],
])('the typed limit %s is %s', (typed, limit) => {
  expect(readTypedLimit(typed).limit).toBe(limit);
});

test.each([
  ['1,200', ['1200', '1.2']],
  ['-1.200', ['-1200', '-1.2']],
  ['B4+1.200', ['B4+1200', 'B4+1.2']],
])('the typed limit %s is asked about', (typed, meanings) => {
  const { choices, answered } = readTypedLimit(typed);
  expect(choices.map(answered)).toEqual(meanings);
});
