import { expect, test } from 'vitest';
import { draftFromMarks } from '@/lib/problem/workbook/draft';
import { Unanswered } from '@/lib/problem/workbook/questions';
import { solverMarks } from '@/lib/problem/workbook/solver-settings';
import { Workbook } from '@/lib/spreadsheet/workbook';
import { openPackage } from '@/lib/spreadsheet/xlsx/package';
import { formula, sheetXml, solver, workbook } from '../../support/workbooks';
import { PLAN, plan, read } from './support';

const PROFIT = formula('SUMPRODUCT(B2:C2,B3:C3)', 210);

/** The draft that each answer leads to. */
function afterAnswers(bytes) {
  const book = new Workbook(openPackage(bytes));
  try {
    draftFromMarks(book, solverMarks(book, 0));
  } catch (error) {
    if (!(error instanceof Unanswered)) throw error;
    return error.question.answers.map(({ marks }) => draftFromMarks(book, marks).draft);
  }
}
const firstVariable = ({ variables: [{ type, min, max }] }) => ({ type, min, max });

test.each([
  [
    { typ: '' },
    /B9 .* maximise or minimise.*Choose Max or Min/,
    ({ parties }) => 'maximize' in parties[0],
    [true, false],
  ],
  [{ neg: 0 }, /B2 and C2.* May they be negative/, firstVariable, [{}, { min: null }]],
  [
    { rlx: 1, rules: [['$B$2', 'binary']] },
    /whole numbers in B2, but its options say to ignore/,
    firstVariable,
    [{ type: 'binary' }, { max: 1 }],
  ],
  [
    { rules: [['$B$2', '<=', '$E$7']] },
    /limit on Plan!B2 is empty in E7/,
    firstVariable,
    [{ max: 0 }, {}],
  ],
])('Solver’s settings %j are asked about', async (settings, question, part, expected) => {
  const bytes = plan(PROFIT, { settings });
  await expect(read(bytes)).rejects.toThrow(question);
  expect(afterAnswers(bytes).map(part)).toEqual(expected);
});

test('nothing is asked where the answer would change nothing', async () => {
  const settings = { neg: 0, rlx: 1, rules: [['$B$2:$C$2', '>=', 1]] };
  expect((await read(plan(PROFIT, { settings }))).draft.variables).toHaveLength(2);
});

test('LibreOffice’s option for whole numbers holds for every decision', async () => {
  const { draft } = await read(plan(PROFIT, { settings: { int: 1 } }));
  expect(draft.variables.map(({ type }) => type)).toEqual(['integer', 'integer']);
});

test('a cell that a merged one hides is none of Solver’s decisions', async () => {
  const merge = '<mergeCells><mergeCell ref="C2:D2"/></mergeCells>';
  const defined = solver({ adj: '$B$2:$D$2', opt: '$B$9', rules: [['$B$2:$D$2', '<=', 9]] });
  const { draft, notes } = await read(
    workbook({ Plan: sheetXml([...PLAN, ['Profit', PROFIT]], merge) }, { defined }),
  );
  expect(draft.variables.map(({ cell }) => cell)).toEqual(['Plan!B2', 'Plan!C2']);
  expect(notes.join()).toMatch(/D2, which merged cells hide/);
});
