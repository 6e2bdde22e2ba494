// The decisions are saved as 0 here, where a saved value can't show a wrong coefficient.
import { describe, expect, test } from 'vitest';
import { lookupWorkbook } from '../../support/lookup-workbook';
import { formula, sheetXml, solver, workbook } from '../../support/workbooks';
import { read } from './support';

const tick = (value) => ({ xml: `t="b"><v>${value}</v>` });
const day = (value) => ({ xml: `s="1"><v>${value}</v>` });
const ROWS = [
  [null, 'x', 'y', 'z'],
  ['Amount', 0, 0, 0],
  ['Due', day(46_402), day(46_428), day(46_438)],
  ['Share', 0.05, 0.15, 0.3],
  ['Organic', tick(0), tick(1), 1],
  ['Code', 'AB', 'A*', 'ab'],
  ['Price', 900, 1200, 1500],
];

/** The objective is in A8, and further cells are in row 9. */
function book(text, { cells = [], settings = '' } = {}) {
  const rows = [...ROWS, [formula(text, 0)], cells];
  const defined = solver({ adj: '$B$2:$D$2', opt: '$A$8' });
  return workbook({ Plan: sheetXml(rows) }, { defined, settings });
}
const objectiveOf = async (...given) => (await read(book(...given))).draft.parties[0].maximize;

test.each([
  ['SUMIF(B3:D3,">=2027-02-01",B2:D2)', 'y + z'],
  ['SUMIF(B3:D3,"<1 Feb 2027",B2:D2)', 'x'],
  ['SUMIF(B3:D3,">2/15/2027",B2:D2)', 'z'],
  ['SUMIF(B4:D4,">10%",B2:D2)', 'y + z'],
  ['SUMIF(B7:D7,"<=$1,200",B2:D2)', 'x + y'],
  ['SUMIF(B5:D5,TRUE,B2:D2)', 'y'],
  ['SUMIF(B5:D5,"true",B2:D2)', 'y'],
  ['SUMIF(B5:D5,1,B2:D2)', 'z'],
  ['SUMIF(B4:D4,0.1+0.2,B2:D2)', 'z'],
  ['SUMIF(B4:D4,"<"&0.1+0.2,B2:D2)', 'x + y'],
  ['IF(0.1+0.2=D4,B2,C2)', 'x'],
  ['IF(1/3&""="0.333333333333333",B2,C2)', 'x'],
  ['SUMIF(B6:D6,"ab",B2)', 'x + z'],
  ['INDEX((B7:D7,B2:D2),1,2,2)', 'y'],
  ['SUMPRODUCT(B2:D2,MATCH(B7:D7,B7:D7,0))', 'x + 2 y + 3 z'],
  ['HLOOKUP("A*",B6:D7,2,FALSE)*B2', '900 x'],
  ['_xlfn.XLOOKUP("A*",B6:D6,B2:D2)', 'y'],
  ['_xlfn.XLOOKUP("A*",B6:D6,B2:D2,0,2)', 'x'],
  ['_xlfn.XLOOKUP("ab",B6:D6,B2:D2,0,0,-1)', 'z'],
  ['_xlfn.XLOOKUP("none",B6:D6,B2:D2,2*C2)', '2 y'],
  ['_xlfn.SINGLE(B2)+C2', 'x + y'],
])('%s is %s', async (text, expected) => {
  expect(await objectiveOf(text)).toBe(expected);
});

test('a spilled range is followed', async () => {
  const cells = [formula('B2:D2*2', 0, 't="array" ref="A9:C9"'), 0, 0];
  expect(await objectiveOf('SUM(_xlfn.ANCHORARRAY(A9))', { cells })).toBe('2 x + 2 y + 2 z');
});

test('a date in a criterion counts from 1904 where the workbook does', async () => {
  const settings = '<workbookPr date1904="1"/>';
  expect(await objectiveOf('SUMIF(B3:D3,">=2031-02-01",B2:D2)', { settings })).toBe('y + z');
});

test.each([
  ['SUMIF(B3:D3,">1/2/2027",B2:D2)', /A8 .* ambiguous date “1\/2\/2027”/],
  ['SUMIF(B7:D7,">1.200",B2:D2)', /A8 .* ambiguous number “1.200”/],
  ['LOOKUP(2,{1,3,2},B2:D2)', /A8 .* isn’t sorted/],
  ['_xlfn.XLOOKUP(1000,B7:D7,B2:D2,0,1)', /A8 .* nearest match/],
])('%s is refused', async (text, message) => {
  await expect(objectiveOf(text)).rejects.toThrow(message);
});

describe('a formula that depends on no decision', () => {
  const stale = [formula('C7-B7', 0)];
  const settings = '<calcPr fullCalcOnLoad="1"/>';

  test('is refused if its saved value is wrong', async () => {
    await expect(objectiveOf('A9*B2', { cells: stale })).rejects.toThrow(
      /A9 .* saved as 0, but Parley works it out as 300/,
    );
  });

  test('is worked out if nothing calculated the workbook', async () => {
    const { draft, notes } = await read(book('A9*B2', { cells: stale, settings }));
    expect(draft.parties[0].maximize).toBe('300 x');
    expect(notes.join()).toMatch(/without being calculated.* A9/);
  });

  test('gives its saved value, with a note, only if something calculated that', async () => {
    const cells = [formula('GAMMA(B4)', 19.47)];
    expect((await read(book('A9*B2', { cells }))).notes.join()).toMatch(/A9.* unchecked/);
    await expect(objectiveOf('A9*B2', { cells, settings })).rejects.toThrow(
      /A9 .* GAMMA.* without being calculated/,
    );
  });
});

test(
  '1,000 SUMIFs over 13,000 rows stay within the limit on cells read',
  { tags: 'slow' },
  async () => {
    const [followed, typed] = await Promise.all([
      read(lookupWorkbook('SUMIF', 1000, 13_000)),
      read(lookupWorkbook('SUMIF', 1000, 13_000, true)),
    ]);
    expect(followed).toEqual(typed);
  },
);
