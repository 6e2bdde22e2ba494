// Whatever a table holds is read or refused, but for totals, running numbers and prose.
import { describe, expect, test } from 'vitest';
import { importChecked, importText } from './support';

const ROWS = [
  ['Variable', 'oak', 'ash', 'Sign', 'Limit'],
  ['Owner', 'Sales', 'Mill', '', ''],
  ['Sales', 5, 7, 'maximise', ''],
  ['Mill', 2, 3, 'minimise', ''],
  ['Saw', 1, 4, '<=', 60],
  ['Kiln', 3, 2, '<=', 90],
];
const [FIRST, BEFORE_SIGN, LAST] = [0, 3, 5];
const csv = (rows) => rows.map((cells) => cells.join(',')).join('\n');
const CLEAN = csv(ROWS);

/** With one more column: its heading, then its cells from the first objective down. */
const withColumn = (at, heading, ...below) =>
  csv(ROWS.map((cells, i) => cells.toSpliced(at, 0, [heading, '', ...below][i] ?? '')));
const read = async (text) => (await importText(text, 'plan.csv')).draft;
const { file: clean } = await importChecked(CLEAN, 'plan.csv');

describe('is read', () => {
  test.each(['Confidential?', 'Private', 'SECRET', 'Confidential (yes/no)', 'Keep private?'])(
    'a mark under %s, wherever it stands',
    async (heading) => {
      for (const at of [FIRST, BEFORE_SIGN, LAST]) {
        const { parties } = await read(withColumn(at, heading, 'no', 'yes', 'no'));
        expect(parties.map(({ confidential }) => !!confidential)).toEqual([false, true]);
      }
    },
  );

  test.each([
    [withColumn(LAST, 'Walk-away (€)', 120), { walkAway: 120 }],
    [withColumn(LAST, 'Walk-away（円）', 120), { walkAway: 120 }],
    ['Variable,oak,Sign,Walk-away\nSales,5,max,120', { walkAway: 120 }],
    [withColumn(FIRST, 'Walk away', 120), { walkAway: 120 }],
    [withColumn(BEFORE_SIGN, 'Confidential', 1, 0, 0), { confidential: true }],
    [withColumn(BEFORE_SIGN, 'Nonlinear terms', '-ash^2'), { maximize: '5 oak + 7 ash - ash^2' }],
    [withColumn(LAST, 'Constant', -40), { maximize: '5 oak + 7 ash - 40' }],
    [withColumn(2, 'Oak used', 9), { maximize: '5 oak + 9 Oak_used + 7 ash' }],
    [withColumn(2, 'slack', 9), { maximize: '5 oak + 9 slack + 7 ash' }],
    [withColumn(2, 'Private', 9, 1, 2), { maximize: '5 oak + 9 Private + 7 ash' }],
    [withColumn(2, 'Notes', 9, 1, 2), { maximize: '5 oak + 9 Notes + 7 ash' }],
  ])('column %#', async (text, party) => {
    expect((await read(text)).parties[0]).toMatchObject(party);
  });

  test('a constraint’s constant, on the side of the sign where it stands', async () => {
    const left = await read(withColumn(BEFORE_SIGN, 'Constant', '', '', 6));
    expect(left.constraints[0].rule).toBe('oak + 4 ash + 6 <= 60');
    expect(await read(CLEAN.replace('Limit', 'Constant'))).toEqual(await read(CLEAN));
  });
});

test.each([
  ['totals, by their heading', withColumn(BEFORE_SIGN, 'LHS', 1, 2, 3, 4)],
  ['totals at 0', withColumn(BEFORE_SIGN, '', 0, 0, 0, 0)],
  ['totals that add up', `${withColumn(BEFORE_SIGN, 'Hours used', 17, 7, 6, 8)}\nValues,2,1`],
  ['the values that they add up', `,2,1\n${withColumn(BEFORE_SIGN, '', 17, 7, 6, 8)}`],
  ['slack after the limits', withColumn(LAST, 'Slack', '', '', 54, 82)],
  ['running numbers', withColumn(FIRST, 'No.', 1, 2, 1, 2)],
  ['prose', withColumn(LAST, 'Source', '', 'the 2025 accounts', 'as agreed in week 4')],
  ['remarks on every row', CLEAN.replace(/$/gm, ',checked').replace('checked', 'Remarks')],
  ['a date and a version', `plan\nPrinted,2025-03-01 09:30\nVersion,3\n${CLEAN}`],
])('leaves out %s', async (_, text) => {
  const { file } = await importChecked(text, 'plan.csv');
  expect({ ...file, title: 'plan' }).toEqual(clean);
});

test.each([
  [withColumn(BEFORE_SIGN, '', 4, 1, 2, 2), /Cell D3 holds “4” under no heading/],
  [withColumn(BEFORE_SIGN, 'Steel used', 4, 1, 2, 2), /Cell D3 .* “Steel used”.*an owner/],
  [withColumn(BEFORE_SIGN, 'Total', 1, 0, -1, 0), /Cell D3 .* under “Total”/],
  [withColumn(BEFORE_SIGN, 'Units', 4, 1), /Cell D1 holds “Units”, which may or may not be/],
  [withColumn(BEFORE_SIGN, 'Private', 0, 1), /Cell D1 holds “Private”, which may or may not be/],
  [withColumn(BEFORE_SIGN, 'elm', '4 kg', '2 kg'), /Cell D3 holds “4 kg” under “elm”/],
  [withColumn(FIRST, 'Stock', '', '', 40, 70), /Cell A5 holds “40” under “Stock”/],
  [withColumn(LAST, 'Priority', 2, 1), /Cell F3 holds “2” under “Priority”/],
  [withColumn(LAST, 'Walkway', 120), /Did you mean “Walk-away”/],
  [withColumn(LAST, 'Penalty', '', '2 oak^2 + ash'), /Cell F4 .* under “Penalty”/],
  [withColumn(LAST, 'Active', '', '', 'yes', 'no'), /Cell F5 .* under “Active”/],
  [withColumn(LAST, 'Limit', '', '', 50), /Cell F5 .*same meaning/],
  [withColumn(LAST, 'Constant', '', '', 6), /Cell F5 holds a constant that could be on either/],
  [CLEAN.replace('maximise,', 'maximise,500'), /Cell E3 gives an objective a limit/],
  [csv(ROWS.map((cells) => cells.toReversed())), /Cell C1 heads a variable where the limits/],
  [`Stock,40,70\n${CLEAN}`, /Cell B1 holds “40” in the row “Stock”/],
  [`Budget,,,,5000\n${CLEAN}`, /Cell E1 holds “5000” in the row “Budget”/],
  [`${CLEAN}\nQuantity,1,1,,20`, /Cell E7 holds “20” in the row “Quantity”/],
  [`${CLEAN}\noak + ash <= 20`, /Cell A7 .*separate cells/],
  [`${withColumn(BEFORE_SIGN, 'oak^2', -1)}\nMax,,,9`, /Cell D7 limits a square/],
  [
    CLEAN.replace('Limit', '$&,Unit,Walk-away (k€)').replace('maximise,', '$&,€,2'),
    /Cell G3 is in “k€” by its heading/,
  ],
])('refusal %# names what would be lost', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

describe('a confidentiality mark that has no effect', () => {
  test.each([
    [withColumn(LAST, 'Vertraulich', '', 'ja'), 'F4'],
    [withColumn(LAST, 'Visibility', 'open', 'closed'), 'F3'],
    [withColumn(LAST, 'Public?', 'yes', 'no'), 'F3'],
    [withColumn(LAST, '', '', 'x'), 'F4'],
    [withColumn(LAST, 'Notes', '', 'keep this confidential'), 'F4'],
    [withColumn(LAST, 'Confidential', '', '', 'yes'), 'F5'],
    [CLEAN.replace('minimise,', '$&private'), 'E4'],
    [CLEAN.replace('\nMill', '$& (confidential)'), 'A4'],
    [CLEAN.replace('\nMill', '\nConfidential$&'), 'A4'],
    [`Confidential,yes\n${CLEAN}`, 'A1'],
    [`${CLEAN}\nThe mill’s costs are confidential`, 'A7'],
  ])('is refused, case %#', async (text, cell) => {
    await expect(read(text)).rejects.toThrow(`Cell ${cell} `);
  });

  test('is noted where it stamps the whole sheet', async () => {
    const { notes } = await importText(`Company confidential\n${CLEAN}`, 'plan.csv');
    expect(notes.join()).toMatch(/Cell A1 .* every party will see every objective/);
  });

  test('is not seen in a party called “Private clinics”', async () => {
    const { parties } = await read(CLEAN.replaceAll('Mill', 'Private clinics'));
    expect(parties[1].name).toBe('Private clinics');
  });
});
