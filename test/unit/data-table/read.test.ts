import { describe, expect, test } from 'vitest';
import { seeded } from '../../support/seeded';
import { formula, sheetXml, workbook } from '../../support/workbooks';
import { bring, figures, file, month, plant, product, read, setOf } from './support';

const TWO = { 'lille,jan': 1, 'lille,feb': 2, 'koln,jan': 3, 'koln,feb': 4 };
const THREE = {
  'lille,pump,jan': 1,
  'lille,pump,feb': 2,
  'lille,ball_valve,jan': 3,
  'lille,ball_valve,feb': 4,
  'koln,pump,jan': 5,
  'koln,pump,feb': 6,
};
const years = setOf('year', { y27: '2027', y28: '2028' });

describe('layouts', () => {
  test.each([
    ['long', 'Lille|600 / Köln|520'],
    ['headed', 'Plants|Output (t) / KOLN|520 / lille|600'],
    ['across', 'Köln|Lille / 520|600'],
    ['across, with labels', 'plant|Lille|Köln / wage|30|40 / output|600|520'],
    ['among other tables', 'plant|wage|Output|unit / Lille|30|600|t / Köln|40|520|t'],
    ['figures first', 'output|plant / 600|Lille / 520|Köln'],
    ['numbered rows', '|plant|tonnes / 0|Lille|600 / 1|Köln|520'],
    ['a pivot table', 'Row Labels|Total / Lille|600 / Köln|520 / Grand Total|1120'],
    ['a total with no label', 'Lille|600 / Köln|520 / |1120'],
    ['lines of a CSV file', 'Lille,600 / Köln,520'],
  ])('one set: %s', (_, data) => {
    expect(figures(data, [plant])).toEqual({ lille: 600, koln: 520 });
  });

  test.each([
    ['wide', '|Jan|Feb / Lille|1|2 / Köln|3|4'],
    ['transposed', 'plant|Köln|Lille / February|4|2 / January|3|1'],
    ['long', 'Month|Plant|Value / jan|Lille|1 / feb|Lille|2 / jan|Köln|3 / feb|Köln|4'],
    ['long, with no headings', 'Lille|jan|1 / Lille|feb|2 / Köln|jan|3 / Köln|feb|4'],
    ['long, transposed', 'plant|Lille|Lille|Köln|Köln / month|jan|feb|jan|feb / t|1|2|3|4'],
    ['months by number', 'plant|month|t / Lille|1|1 / Lille|2|2 / Köln|1|3 / Köln|2|4'],
    ['titles', 'Plan / Version|3 /  / |Jan|Feb / |t|t / Lille|1|2 /  / Köln|3|4 /  / Source|ERP'],
    ['away from the corner', ' / |||Jan||Feb / ||Lille|1||2 / ||Köln|3||4'],
    ['totals', '|Jan|Feb|Total 2027 / Total|4|6|10 / Lille|1|2|3 / Köln|3|4|7'],
    ['headings on each page', 'plant|Jan|Feb / Lille|1|2 / plant|Jan|Feb / Köln|3|4'],
    ['other languages', '|janv.|Februar / Lille|1|2 / Köln|3|4'],
    ['months with years', '|Jan-27|2027-02 / Lille|1|2 / Köln|3|4'],
    ['dates as counts of days', 'plant|46388|46419 / Lille|1|2 / Köln|3|4'],
    ['days first', '|01/01/2027|01/02/2027 / Lille|1|2 / Köln|3|4'],
    ['months first', '|1/31/2027|2/28/2027 / Lille|1|2 / Köln|3|4'],
  ])('two sets: %s', (_, data) => {
    expect(figures(data, [plant, month])).toEqual(TWO);
  });

  test.each([
    [
      'two key columns',
      'plant|product|Jan|Feb / Lille|Pump|1|2 / Lille|ball-valve|3|4 / Köln|Pump|5|6',
    ],
    [
      'a pivot table in tabular form',
      'Sum of output||month / plant|product|Jan|Feb|Grand Total / Lille|Pump|1|2|3 / |Ball valve|3|4|7 / Lille Total||4|6|10 / Köln|Pump|5|6|11',
    ],
    ['in outline form', '||Jan|Feb / Lille||4|6 / |Pump|1|2 / |Ball valve|3|4 / Köln / |Pump|5|6'],
    [
      'in compact form',
      'Row Labels|Jan|Feb / Lille|4|6 / Pump|1|2 / Ball valve|3|4 / Köln|5|6 / Pump|5|6 / Grand Total|9|12',
    ],
    ['with section headings', '|Jan|Feb / Lille / Pump|1|2 / Ball valve|3|4 / Köln / Pump|5|6'],
    [
      'in blocks',
      'Plant: Lille / |Jan|Feb / Pump|1|2 / Ball valve|3|4 /  / Plant: Köln / |Jan|Feb / Pump|5|6',
    ],
    ['two heading rows', '|Pump||Ball valve / |Jan|Feb|Jan|Feb / Lille|1|2|3|4 / Köln|5|6'],
  ])('three sets: %s', (_, data) => {
    expect(figures(data, [plant, product, month])).toEqual(THREE);
  });

  test('any split of four sets between rows and columns, in any order, gives the same table', () => {
    const sets = [plant, product, month, years];
    const random = seeded(23);
    const shuffled = (items) =>
      items
        .map((item) => [random.next(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item);
    const linesOf = (some) =>
      some.reduce(
        (lines, { members }) =>
          lines.flatMap((line) => shuffled(members).map((member) => [...line, member])),
        [[]],
      );
    const keyOf = (members) =>
      sets.map((set) => members.find((member) => set.members.includes(member)).id).join();
    const table = Object.fromEntries(linesOf(sets).map((members, k) => [keyOf(members), k + 0.5]));
    for (let run = 0; run < 200; run++) {
      const down = shuffled(sets);
      const across = down.splice(random.whole(0, 4));
      const [rows, columns, leavesRepeatsOut] = [
        linesOf(down),
        linesOf(across),
        random.chance(0.5),
      ];
      const label = (lines, k, level) =>
        leavesRepeatsOut &&
        k > 0 &&
        lines[k].slice(0, level + 1).every((member, j) => member === lines[k - 1][j])
          ? ''
          : lines[k][level].label;
      const top = (across.length > 0 ? across : ['figure']).map((_, level, all) => [
        ...down.map(({ name }) => (level === all.length - 1 ? name : '')),
        ...columns.map((_, k) => (across.length > 0 ? label(columns, k, level) : 'figure')),
      ]);
      const body = rows.map((row, k) => [
        ...row.map((_, level) => label(rows, k, level)),
        ...columns.map((column) => table[keyOf([...row, ...column])]),
      ]);
      const text = [...top, ...body].map((cells) => cells.join(';')).join('\n');
      expect(figures(file(text), sets), text).toEqual(table);
    }
  });

  test('years and weeks are labels, on either side', () => {
    const byYear = { 'lille,y27': 5, 'lille,y28': 6 };
    expect(figures('plant|2027|2028 / Lille|5|6', [plant, years])).toEqual(byYear);
    expect(figures('|Lille / 2027|5 / 2028|6', [plant, years])).toEqual(byYear);
    expect(figures('Site|2027 / Lille|5', [plant, years])).toEqual({ 'lille,y27': 5 });
    expect(figures('Site|1|2|3 / Lille|7||9', [plant, setOf('week', {})])).toEqual({
      'lille,1': 7,
      'lille,3': 9,
    });
    expect(figures('2028|6 / 2027|5', [years], { room: { rows: 2, columns: 1 } })).toEqual({
      y27: 5,
      y28: 6,
    });
  });

  test('a set that the data lacks comes from its title, or else from the grid', () => {
    const sets = [plant, product, month];
    const inView = new Map([['plant', 'lille']]);
    expect(figures('Plant: Köln / |Jan|Feb / Pump|5|6', sets, { inView })).toEqual({
      'koln,pump,jan': 5,
      'koln,pump,feb': 6,
    });
    expect(figures('Oslo|1', [plant, month], { inView: new Map([['month', 'feb']]) })).toEqual({
      'oslo,feb': 1,
    });
    const reading = read('|Jan|Feb / Pump|1|2', sets, { inView });
    expect([...reading.figures.keys()]).toEqual(['lille,pump,jan', 'lille,pump,feb']);
    expect(reading.layout).toBe(
      'Read from row 2, with every figure for Lille, product in column A and month in row 1.',
    );
  });

  test('a workbook has merged labels, dates, saved formulas and other sheets', () => {
    const date = (serial) => ({ xml: `s="1"><v>${serial}</v>` });
    const rows = [
      ['Output for the year'],
      [null, null, date(46388), date(46419)],
      ['Lille', 'Pump', 1, formula('C3*2', 2)],
      [null, 'Ball valve', 3, 4],
      ['Köln', 'Pump', 5, 6],
    ];
    const merges = '<mergeCells><mergeCell ref="A1:D1"/><mergeCell ref="A3:A4"/></mergeCells>';
    const sheets = (name) =>
      workbook({ Notes: sheetXml([['Draft', 2]]), [name]: sheetXml(rows, merges) });
    expect(figures(sheets('Output'), [plant, product, month])).toEqual(THREE);
    expect(figures(sheets('Plan'), [plant, product, month], { choices: ['Plan'] })).toEqual(THREE);
  });
});

describe('members', () => {
  test('new ones get ids, once each, and "Total" in a name is no total', () => {
    const { found } = read(
      '|Jan|Feb / St. Étienne|1 / ST ETIENNE||2 / Total Energies|3|4 / A+|5|6 / A-|7|8',
      [plant, month],
    );
    expect(found[0]).toEqual([
      { id: 'st_etienne', label: 'St. Étienne' },
      { id: 'total_energies', label: 'Total Energies' },
      { id: 'a', label: 'A+' },
      { id: 'a_2', label: 'A-' },
    ]);
  });

  test('January of two years is not one member', () => {
    const { found } = read('2027-01-01|1 / 2028-01-01|2', [month]);
    expect(found[0].map(({ label }) => label)).toEqual(['Jan 2027', 'Jan 2028']);
  });

  test('a member may look like a word for something else', () => {
    const country = setOf('country', { no: 'NO', na: 'NA', total: 'Total' });
    expect(figures('NO|1 / NA|2 / Total|4', [country])).toEqual({ no: 1, na: 2, total: 4 });
    expect(figures('NO|NA / 1|2', [country])).toEqual({ no: 1, na: 2 });
  });
});

describe('figures', () => {
  test.each([
    ['1.234,5', '1.500', 1234.5, 1500],
    ['€ 1,234.50', '(1,500)', 1234.5, -1500],
    ['1 200', '12,5 %', 1200, 0.125],
    ['yes', 'FALSE', 1, 0],
    ['n/a', '7', undefined, 7],
  ])('%s and %s', (a, b, lille, koln) => {
    expect(figures(`plant|t / Lille|${a} / Köln|${b}`, [plant])).toEqual({ lille, koln });
  });

  test('a file may have any separator', () => {
    for (const mark of [';', '\t', '|'])
      expect(figures(file(`Plan, final\nLille${mark}1,5\nKöln${mark}2,5\n`), [plant])).toEqual({
        lille: 1.5,
        koln: 2.5,
      });
  });

  test('a bare block keeps its empty cells and rows, and its decimal commas', () => {
    const room = { rows: 3, columns: 2 };
    expect(read('1|2 /  / |4', [plant, month], { room }).block).toEqual([
      [1, 2],
      [undefined, undefined],
      [undefined, 4],
    ]);
    expect(read('1,5 / 2,25 / ', [plant], { room }).block).toEqual([[1.5], [2.25]]);
    expect(() => read('1|2|3', [plant, month], { room })).toThrow(
      'These figures take 1 row by 3 columns, and from the selected cell there is room for 3 rows by 2 columns.',
    );
  });
});

describe('what is ambiguous is asked about', () => {
  const origin = { ...plant, name: 'origin' };
  const destination = { ...plant, name: 'destination' };
  test.each([
    [
      'Lille|1.500',
      [plant],
      'Cell B1 holds “1.500”, which is ambiguous',
      ['thousands'],
      { lille: 1500 },
    ],
    ['Lille|1,500', [plant], 'What is its comma for?', ['decimals'], { lille: 1.5 }],
    ['Lille|– / Köln|2', [plant], 'Cell B1 holds a dash', ['Zero'], { lille: 0, koln: 2 }],
    ['Lille|1 / lille|2', [plant], 'Cell B1 has 1. Cell B2 has 2.', ['Add'], { lille: 3 }],
    ['01/02/2027|5', [month], 'Cell A1 holds the date “01/02/2027”', ['day'], { feb: 5 }],
    [
      '|Plan|Actual / Lille|1|2',
      [plant],
      'More than one column has figures',
      ['Actual'],
      { lille: 2 },
    ],
    [
      'plant,output / Lille,1,5',
      [plant],
      'More than one column has figures',
      ['output'],
      { lille: 1 },
    ],
    [
      '|Lille|Köln / Lille||7',
      [origin, destination],
      'Which set is in row 1?',
      ['origin'],
      { 'koln,lille': 7 },
    ],
    [
      '|a|b / c|1 / d||2',
      [plant, product],
      'Where are the members of “plant”?',
      ['row 1'],
      { 'a,c': 1, 'b,d': 2 },
    ],
  ])('%s', (data, sets, question, choices, expected) => {
    expect(bring(data, sets).question.text).toContain(question);
    expect(figures(data, sets, { choices })).toEqual(expected);
  });
});

test.each([
  ['plant|t / Lille|6OO / Köln|5', [plant], 'Cell B2: “6OO” is not a number.'],
  ['plant|t / Lille|5 / Köln|unlimited', [plant], 'Cell B3: “unlimited” is not a number.'],
  ['plant|t / Lille|5 t / Köln|6 t', [plant], 'Cell B2: “5 t” is not a number.'],
  ['plant|t / Lille|tbd / Köln|5', [plant], 'Cell B2: “tbd” is not a number.'],
  ['plant|month|t / |jan|1 / |feb|2', [plant, month], 'Nothing says which plant'],
  ['Lille|5 / Köln|#DIV/0!', [plant], 'Cell B2 holds the error #DIV/0!.'],
  ['Lille|5 / Köln|01-May', [plant], 'Cell B2 holds a date'],
  ['Lille|5 / Köln|1/2', [plant], 'Cell B2: “1/2” may be a date or a fraction.'],
  ['|Jan|Feb / Lille|1.5|2,5 / Köln|1.500|2', [plant, month], 'Cell B3: “1.500” is ambiguous'],
  ['Lille|5 / |6 / Köln|7', [plant], 'Row 2 has figures, but no plant in column A.'],
  ['Lille|jan|1 / Lille|feb|2 / |jan|3', [plant, month], 'Row 3 has figures, but no plant'],
  ['plant|t / Lille|1 / Köln|2', [plant, month], 'Nothing says which month each figure is for.'],
  [
    '|Jan / Lille|3 / Pump|1 / Tap|2',
    [plant, product, month],
    'Cell A4: “Tap” could be a new member of plant or product',
  ],
  ['AB|1', [setOf('code', { x: 'Ab', y: 'aB' })], 'Cell A1: “AB” could be “Ab” or “aB”.'],
  [' / ', [plant], 'There is nothing in it.'],
])('%s is refused with its place', (data, sets, message) => {
  expect(() => read(data, sets)).toThrow(message);
});
