import { describe, expect, test } from 'vitest';
import { draftFromMarks } from '@/lib/formats/workbook/draft';
import { Unanswered } from '@/lib/formats/workbook/questions';
import { solverMarks } from '@/lib/formats/workbook/solver-settings';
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

describe('a confidential outcome with a rule on its cell', () => {
  function askedAbout(...rules) {
    const bytes = plan(PROFIT, { rows: [['Least', 100]], settings: { rules } });
    const book = new Workbook(openPackage(bytes));
    const marks = solverMarks(book, 0);
    marks.parties[0].confidential = true;
    try {
      draftFromMarks(book, marks);
    } catch ({ question }) {
      expect(question.text).toMatch(/B9 .* is the confidential outcome of Upper level/);
      return question.answers.map((answer) => draftFromMarks(book, answer.marks).draft);
    }
  }

  test.each([
    ['$B$9', '>=', 100],
    ['$B$10', '<=', '$B$9'],
  ])('%s %s %s becomes a walk-away, or the outcome becomes open', (...rule) => {
    const [walkingAway, open] = askedAbout(rule, ['$B$9', '>=', 80]);
    expect(walkingAway.parties[0]).toMatchObject({ confidential: true, walkAway: 100 });
    expect(walkingAway.constraints).toEqual([]);
    expect(open.parties[0]).toMatchObject({ confidential: false });
    expect(open.constraints).toHaveLength(2);
  });

  test.each([
    ['<=', 900],
    ['>=', '$B$2'],
  ])('B9 %s %s is no walk-away', (...limit) => {
    expect(askedAbout(['$B$9', ...limit]).map(({ parties }) => parties[0].confidential)).toEqual([
      false,
    ]);
  });
});
