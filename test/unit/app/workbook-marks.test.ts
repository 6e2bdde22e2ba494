import { expect, test } from 'vitest';
import { asAreas, giveDecisions, removeParty } from '@/app/_features/editor/workbook/edits';
import { noMarks } from '@/lib/problem/workbook/marks';
import { addressOf, areaText, placesIn, readArea } from '@/lib/spreadsheet/areas';

const SHEET = {
  values: [['Quantity', 1, undefined, 3]],
  isFormula: [[undefined, undefined, undefined, true]],
};
const give = (marks, cells, party, markedOnly = false) =>
  giveDecisions(marks, readArea(cells), party, SHEET, markedOnly);
const owners = ({ decisions }) => decisions.map((each) => `${addressOf(each)} ${each.party}`);

test('headings and formulas in a selection are passed over', () => {
  expect(owners(give(noMarks(), 'A1:D1', 1))).toEqual(['B1 1', 'C1 1']);
  expect(give(noMarks(), 'D1', 1)).toMatch(/text or formulas/);
  expect(give(noMarks(), 'A1:XFD1048576', 1)).toMatch(/limit of 2,000 decisions/);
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
