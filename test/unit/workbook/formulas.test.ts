import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkProblem } from '@/lib/problem/check';
import { formula, sheetXml } from '../../support/workbooks';
import { problemFile, SEEDED } from '../problem/support';
import { objectiveOf, plan, read } from './support';

const MARGINS = '30 chairs + 50 tables';

describe('a formula becomes a polynomial', () => {
  test.each([
    ['B2*B3+C2*C3', 210, MARGINS],
    ['-B2^2', 4, 'chairs^2'],
    ['0-B2^2', -4, '-chairs^2'],
    ['B2*10%+C2/4', 0.95, '0.1 chairs + 0.25 tables'],
    ['POWER(B2-1,2)', 1, '-2 chairs + chairs^2 + 1'],
    ['SUM(B2:C2,5)', 10, 'chairs + tables + 5'],
    ['SUM(A2:C2)', 5, 'chairs + tables'],
    ['SUM(2:2)', 5, 'chairs + tables'],
    ['SUMPRODUCT(B2:C2,B3:C3)', 210, MARGINS],
    ['SUMPRODUCT(B2:C2*(B3:C3-B4:C4))', 181, '26 chairs + 43 tables'],
    ['SUMPRODUCT(B2:C2,--(B5:C5="large"))', 3, 'tables'],
    ['SUMPRODUCT(B2:C2,{30,50})', 210, MARGINS],
    ['SUMSQ(B2:C2)', 13, 'chairs^2 + tables^2'],
    ['SUMXMY2(B2:C2,B4:C4)', 20, '-8 chairs - 14 tables + chairs^2 + tables^2 + 65'],
    ['PRODUCT(B2:C2,2)', 12, '2 chairs * tables'],
    ['AVERAGE(B2:C2)', 2.5, '0.5 chairs + 0.5 tables'],
    ['NPV(100%,B2:C2)', 1.75, '0.5 chairs + 0.25 tables'],
    ['SUMIF(B5:C5,"SMALL",B2:C2)', 2, 'chairs'],
    ['SUMIF(B6:C6,">"&B6,B2:C2)', 3, 'tables'],
    ['SUMIFS(B2:C2,B5:C5,"l*",B6:C6,"<>10")', 3, 'tables'],
    ['IF(B3>C3,B2,C2)', 3, 'tables'],
    ['IF(B3>C3,MAX(B2,1),C2)', 3, 'tables'],
    ['INDEX(B2:C2,MATCH("large",B5:C5,0))', 3, 'tables'],
    ['HLOOKUP("Tables",B1:C4,2,FALSE)', 3, 'tables'],
    ['VLOOKUP("Quantity",A2:C4,2,0)*VLOOKUP("Wood",A2:C4,3,0)', 14, '7 chairs'],
    ['LOOKUP(15,B6:C6,B2:C2)', 2, 'chairs'],
    ['_xlfn.XLOOKUP("large",B5:C5,B2:C2)', 3, 'tables'],
    ['CHOOSE(2,B2,C2)', 3, 'tables'],
    ['B2*MAX(B3:C3)', 100, '50 chairs'],
  ])('%s', async (text, saved, expected) => {
    expect(await objectiveOf(text, saved)).toBe(expected);
  });

  test('an array formula: MMULT and TRANSPOSE', async () => {
    const variance = formula(
      'MMULT(MMULT(B2:C2,B3:C4),TRANSPOSE(B2:C2))',
      507,
      't="array" ref="B9"',
    );
    expect((await read(plan(variance))).draft.parties[0].maximize).toBe(
      '30 chairs^2 + 54 chairs * tables + 7 tables^2',
    );
  });

  test('an array formula that fills several cells', async () => {
    const rows = [['Revenue', formula('B2:C2*B3:C3', 60, 't="array" ref="B10:C10"'), 150]];
    expect(await objectiveOf('B10+C10', 210, { rows })).toBe(MARGINS);
  });

  test('a shared formula shifts, but for its fixed parts', async () => {
    const shared = 't="shared" si="0"';
    const rows = [
      ['Revenue', formula('B2*$B$3', 60, `${shared} ref="B10:C10"`), formula('', 90, shared)],
    ];
    expect(await objectiveOf('SUM(B10:C10)', 150, { rows })).toBe('30 chairs + 30 tables');
  });

  test('names, a sheet’s own before the workbook’s, and other sheets', async () => {
    const sheets = { 'My rates': sheetXml([[6, formula('A1*Plan!C2', 18)]]) };
    const defined = [
      { name: 'Rate', text: 'Plan!$B$3' },
      { name: 'Rate', sheet: 0, text: "'My rates'!$A$1" },
    ];
    expect(await objectiveOf("rate*B2+'My rates'!B1", 30, { sheets, defined })).toBe(
      '6 chairs + 6 tables',
    );
  });

  test('a table’s columns and rows', async () => {
    const table = { name: 'Goods', cells: 'A1:D4', columns: ['What', 'Chairs', 'Tables', 'Both'] };
    expect(await objectiveOf('SUM(Goods[Chairs])', 36, { table })).toBe('chairs + 34');
  });

  test('a cell that depends on no decision gives its saved value, whatever its function', async () => {
    const rows = [['Rate', formula('MyMacro(RAND(),B3)', 1.5)]];
    expect(await objectiveOf('B10*B2', 3, { rows })).toBe('1.5 chairs');
  });

  test('what is not in the workbook keeps its saved value, with a note', async () => {
    const { draft, notes } = await read(plan(formula('SUM(Lost[Profit])', 70)));
    expect(draft.parties[0].maximize).toBe('70');
    expect(notes.join(' ')).toMatch(
      /“Lost\[Profit\]” keep their saved values.*B9 .* doesn’t change with any decision/,
    );
  });

  test('a chain of 20,000 cells is followed', { tags: 'slow' }, async () => {
    const rows = Array.from({ length: 20_000 }, (_, k) => [
      formula(k ? `A${k + 9}+1` : 'B2', 2 + k),
    ]);
    expect(await objectiveOf('A20009', 20_001, { rows })).toBe('chairs + 19999');
  });

  test('random arithmetic reads as the same algebra does', async () => {
    const leaf = fc.constantFrom(
      ['B2', 'chairs', 2],
      ['C2', 'tables', 3],
      ['B3', '30', 30],
      ['25%', '0.25', 0.25],
    );
    const joined = (part, signs) =>
      fc
        .tuple(part, fc.constantFrom(...signs), part)
        .map(([a, sign, b]) => [
          `(${a[0]}${sign}${b[0]})`,
          `(${a[1]} ${sign} ${b[1]})`,
          { '+': a[2] + b[2], '-': a[2] - b[2], '*': a[2] * b[2] }[sign],
        ]);
    const quadratic = joined(joined(joined(leaf, '+-'), '*'), '+-');
    const termsOf = (objective) =>
      checkProblem(problemFile({ names: ['chairs', 'tables'], objective })).goals[0].objective
        .polynomial;
    await fc.assert(
      fc.asyncProperty(quadratic, async ([text, algebra, saved]) => {
        expect(termsOf(await objectiveOf(text, saved))).toEqual(termsOf(algebra));
      }),
      SEEDED,
    );
  });
});

describe('a refusal names the cell, the cause and what to do', () => {
  test.each([
    ['IF(B2>1,5,0)', 5, /B9 .* uses IF .* yes-or-no/],
    ['MAX(B2:C2)', 3, /B9 .* uses MAX .* further decision cell/],
    ['MOD(C2,2)', 1, /B9 .* uses MOD .* whole-number/],
    ['SUMIF(B2:C2,2,B3:C3)', 30, /B9 .* uses SUMIF .* SUMPRODUCT/],
    ['INDEX(B3:C3,B2)', 50, /B9 .* uses INDEX/],
    ['B3/B2', 15, /B9 .* is a ratio.* multiply both sides/],
    ['B2^3', 8, /B9 .* power 3/],
    ['B2*B2*C2', 12, /B9 .* degree 3/],
    ['2^B2', 4, /B9 .* exponent/],
    ['MyMacro(B2)', 4, /B9 .* uses MYMACRO/],
    ['B2*MyMacro(B3)', 4, /B9 .* MYMACRO beside a decision.* a cell of its own/],
    ['B2*Lost', 4, /B9 .* not in this workbook \(“Lost”\)/],
    ['B9+B2', 0, /B9 .* circular reference/],
    ['B2*B3', 61, /B9 .* saved as 61, but Parley works it out as 60/],
    ['B2*(', 1, /B9 .* can’t be read/],
    ['B2*B5', undefined, /B9 .* #VALUE!/],
    ['B2+SUM(A20:ZZ1000000)', 2, /B9 .* over the limit/],
  ])('%s', async (text, saved, message) => {
    await expect(objectiveOf(text, saved)).rejects.toThrow(message);
  });

  test('the cell at fault is named, however far back it is', async () => {
    const rows = [['Bonus', formula('ABS(B2)', 2)]];
    await expect(objectiveOf('B10+C2', 5, { rows })).rejects.toThrow(
      /^Cell B10 of sheet “Plan” uses ABS/,
    );
  });
});
