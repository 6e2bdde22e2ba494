import { beforeAll, describe, expect, test } from 'vitest';
import { writeCsv } from '@/lib/spreadsheet/csv-writer';
import { writeWorkbook } from '@/lib/spreadsheet/xlsx/writer';
import { eventfulGame, FACILITATOR, PLANT, play } from '../../support/play';
import { csvRows, sheetsOf, sheetXml } from './support';

describe('an eventful negotiation', () => {
  let game, record, agreed;
  beforeAll(async () => {
    game = await eventfulGame();
    record = game.record();
    agreed = record.rounds[5].proposals[1];
  });

  test('as JSON names its format, and holds everything as it was', async () => {
    const { problem, analysis, agreement } = record.view;
    const expected = {
      problem,
      analysis,
      agreement,
      rounds: record.rounds,
      history: record.history,
    };
    const file = await game.file();
    expect(file).toMatchObject({
      format: 'parley-record',
      version: 3,
      status: 'agreed',
      hiddenBounds: [],
    });
    // Readers of version 1 compare a round's summary whole, so it gains no field.
    const filed = JSON.stringify(expected, (key, value) =>
      ['suggested', 'version', 'walkAways'].includes(key) ? undefined : value,
    );
    expect(file).toMatchObject(JSON.parse(filed));
    expect(Object.keys(file.history[0].round)).toEqual([
      'number',
      'status',
      'recommended',
      'outcome',
    ]);
    expect((await game.file('office')).fingerprint).toBe(file.fingerprint);
  });

  test('as CSV is one table, with numbers at full precision', async () => {
    const { data, errors } = csvRows(await game.export('csv'));
    const rows = (kind) => data.filter(({ Kind }) => Kind === kind);
    expect(errors).toEqual([]);
    expect(rows('proposal')).toHaveLength(
      record.rounds.flatMap(({ proposals }) => proposals).length,
    );
    expect(rows('agreement')).toMatchObject([
      {
        Round: '5',
        'Variable: x1 (kt)': String(agreed.point.x1),
        'Outcome: Plant (k€)': String(agreed.values.plant),
        'Distance (L2)': String(agreed.l2),
      },
    ]);
    expect(rows('bounds-low').map((row) => row['Variable: x1 (kt)'])).toEqual([
      '2.1',
      '2.1',
      '2.1',
      '0',
      '1.5',
    ]);
    expect(rows('set-bounds')[0]).toMatchObject({
      Party: 'Head office',
      Text: 'The board wants capacity.',
    });
    expect(rows('deadlock')[0].Text).toBe(
      'These clash: Budget, bound x1 >= 2.1, bound x2 >= 1.7319',
    );
    expect(rows('accept').at(-1)).toMatchObject({
      Person: 'Automated counterpart (flexible)',
      Automated: 'true',
    });
    expect(rows('constraint')[1]).toMatchObject({ Subject: 'Budget', Text: '3 x1 + 2 x2 <= 9' });
  });

  test('marks the suggested plan, and follows the agreed one in the round of the agreement', async () => {
    const { data } = csvRows(await game.export('csv'));
    const marked = data.filter(({ Suggested }) => Suggested === 'true');
    expect(marked.map(({ Subject }) => Subject)).toEqual(Array(5).fill('Balanced'));
    const { Rounds } = await sheetsOf(await game.export('xlsx'));
    expect(Rounds.map(({ Plan }) => Plan)).toEqual([
      'Balanced',
      'Balanced',
      null,
      'Balanced',
      'Balanced',
      'Model II',
    ]);
    expect(Rounds[5]['Plan outcome: Plant (k€)']).toBe(agreed.values.plant);
    expect(Rounds[4]['Plan satisfaction: Head office']).toBeLessThan(0);
  });

  test('as a workbook has typed cells, and says who replaced whom', async () => {
    const sheets = await sheetsOf(await game.export('xlsx'));
    expect(sheets.Variables[0]).toMatchObject({
      Variable: 'x1',
      Unit: 'kt',
      Agreed: agreed.point.x1,
      Max: null,
    });
    expect(sheets.Parties[1]).toMatchObject({
      Party: 'Plant',
      'Agreed outcome': agreed.values.plant,
    });
    expect(sheets.People.at(-1)).toMatchObject({
      Role: 'Plant',
      Automated: true,
      Replaces: 'Plant manager',
    });
    expect(sheets.History.map(({ Event }) => Event)).toEqual(
      record.history.map(({ type }) => type),
    );
    expect(sheets.History[4]['Time (UTC)'].getTime()).toBeCloseTo(
      Date.parse(record.history[4].at),
      -1,
    );
    expect(sheets.Rounds.map(({ Status }) => Status)).toEqual([
      'ok',
      'ok',
      'deadlock',
      'ok',
      'beyond-tolerance',
      'ok',
    ]);
    expect(sheets.Decisions.at(-1)).toMatchObject({
      Round: 5,
      'Low bound': 0.2517,
      'Model II': agreed.point.x2,
    });
    expect(sheets['Bound changes'][2]).toMatchObject({
      Round: 3,
      'Low before': 1.7319,
      'Low after': 0.2517,
    });
  });
});

test('private bounds are in their owner’s and the facilitator’s copies only, and the others say so', async () => {
  const game = await eventfulGame({ privateBounds: true });
  for (const format of ['json', 'csv', 'xlsx']) {
    const textFor = async (who) => {
      const bytes = await game.export(format, who);
      return format === 'xlsx' ? sheetXml(bytes).join() : bytes.toString();
    };
    for (const who of ['office', { id: 'auditor', name: 'Auditor' }]) {
      expect(await textFor(who)).not.toMatch(/1\.7319|0\.2517/);
      expect(await textFor(who)).toMatch(
        format === 'json' ? /"hiddenBounds": \[.*"plant"\]/ : /Plant are hidden/,
      );
    }
    for (const who of ['plant', FACILITATOR]) expect(await textFor(who)).toContain('1.7319');
  }
});

test('users’ text stays text', async () => {
  const texts = [
    '=1+1',
    '+A1',
    '-2',
    '@SUM(1)',
    '<b>&amp;</b>',
    'a,"b"\nc',
    'constructor',
    '__proto__',
    '007',
  ];
  const variables = [
    { name: 'constructor', owner: 'office', label: '=NOW()', max: 3 },
    { name: '__proto__', owner: 'plant', max: 2 },
  ];
  const parties = [
    { ...PLANT.parties[0], name: '=Office', maximize: '-constructor + __proto__' },
    { ...PLANT.parties[1], maximize: 'constructor' },
  ];
  const game = await play({ title: '=Title', parties, variables, constraints: [] });
  for (const text of texts) await game.act('plant', { type: 'message', text });

  const workbook = await game.export('xlsx');
  const sheets = await sheetsOf(workbook);
  expect(sheetXml(workbook).join()).not.toMatch(/<f[ >]|<b>/);
  expect(sheets.History.slice(3).map(({ Text }) => Text)).toEqual(texts);
  expect(sheets.Decisions[1]).toMatchObject({ Variable: '__proto__', 'Model I': 2 });

  const { data } = csvRows(await game.export('csv'));
  const messages = data.filter(({ Kind }) => Kind === 'message').map(({ Text }) => Text);
  expect(messages).toEqual(texts.map((text, i) => (i < 4 ? `'${text}` : text)));
  expect(data.flatMap(Object.values).filter((cell) => /^[=+@]|^-\D/.test(cell))).toEqual([]);
});

describe('tables', () => {
  const table = (...rows) => ({
    name: 'Notes',
    columns: [{ heading: 'Id' }, { heading: 'Text' }],
    rows,
  });

  test.each([
    [' =1', "' =1"],
    ['\t1', "'\t1"],
    ["'a", "''a"],
    ['a;=1+1', "a;'=1+1"],
    ['a\n-SUM(1)', "a\n'-SUM(1)"],
    ['a\n- b', 'a\n- b'],
    [-2.5, '-2.5'],
  ])('CSV writes %j as %j', (cell, written) => {
    expect(csvRows(writeCsv(table([1, cell]))).data[0].Text).toBe(written);
  });

  test('a workbook spells out what XML cannot hold', () => {
    expect(sheetXml(writeWorkbook([table([1, 'a\u0007_x0041_\ud800😀'])]))[0]).toContain(
      'a_x0007__x005F_x0041__xD800_😀',
    );
  });

  test('text too long for a cell goes on in the next row', async () => {
    const text = `x${'😀'.repeat(40_000)}`;
    const { Notes } = await sheetsOf(writeWorkbook([table([1, text])]));
    expect(Notes.map(({ Id }) => Id)).toEqual([1, '(continued)', '(continued)']);
    expect(Notes.map(({ Text }) => Text).join('')).toBe(text);
    expect(Math.max(...Notes.map(({ Text }) => Text.length))).toBeLessThan(32_767);
  });

  test('rows too many for a sheet go on in the next', async () => {
    const sheets = await sheetsOf(
      writeWorkbook([table([1], [2], [3], [4]), { ...table(), name: 'Empty' }], 3),
    );
    const ids = Object.entries(sheets).map(([name, rows]) => [name, ...rows.map(({ Id }) => Id)]);
    expect(ids).toEqual([['Notes', 1, 2], ['Notes 2', 3, 4], ['Empty']]);
  });
});
