import { describe, expect, test } from 'vitest';
import { sheetXml, workbook } from '../../support/workbooks';
import { importChecked, importText } from './support';

const ROWS = [
  ['Variable', 'chairs', 'tables', 'Other terms', 'Sign', 'Limit', 'Level'],
  ['Unit', 'k€', null],
  ['Owner', 'Büro', 'Plant'],
  ['Max', 1500, 'none'],
  ['Büro', 30, 50.5, '-0.25 chairs^2', 'maximise', null, 'upper'],
  ['Plant', 1, -2, null, 'min', null, 'lower'],
  ['Wood', 1.125, 2, null, '<=', 4000],
  ['Orders', 1, null, null, '>=', 5],
];
const csv = (mark = ',', rows = ROWS) => rows.map((cells) => cells.join(mark)).join('\n');
const CLEAN = csv();
const COMMAS = csv(';').replaceAll('.', ',');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const withCell = (row, column, cell) => ROWS.with(row, ROWS[row].with(column, cell));
const xlsx = (rows, after) => workbook({ Plan: sheetXml(rows, after) });
const clean = await importChecked(CLEAN, 'plan.csv');

test('a clean sheet gives the problem', () => {
  expect(clean.file).toEqual({
    title: 'plan',
    parties: [
      {
        id: 'büro',
        name: 'Büro',
        level: 'upper',
        maximize: '30 chairs + 50.5 tables - 0.25 chairs^2',
      },
      { id: 'plant', name: 'Plant', level: 'lower', minimize: 'chairs - 2 tables' },
    ],
    variables: [
      { name: 'chairs', owner: 'büro', unit: 'k€', max: 1500 },
      { name: 'tables', owner: 'plant', max: null },
    ],
    constraints: [
      { name: 'Wood', rule: '1.1250 chairs + 2 tables <= 4000' },
      { name: 'Orders', rule: 'chairs >= 5' },
    ],
  });
});

describe('CSV', () => {
  test.each([
    ['a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['tabs', csv('\t')],
    ['semicolons', csv(';')],
    ['a sep line', `sep=|\n${csv('|')}`],
    ['decimal commas', COMMAS],
    ['decimal commas and thousands', COMMAS.replace('1500', '1.500').replace('4000', '4 000,00 €')],
    [
      'decimal points and thousands',
      CLEAN.replace('1500', '"1,500"').replace('4000', '"$4,000.00"'),
    ],
    ['an accountant’s marks', CLEAN.replace('-2', '(2)').replace('Orders,1,', 'Orders,1, - ')],
    [
      'title and empty rows',
      `plan\nPrepared by,Finance\n,,,\n\n${CLEAN.replace('Wood', '\n,,\nConstraints\nWood')}\n\nSource: budget`,
    ],
    ['an empty first column', CLEAN.replace(/^/gm, ',')],
    ['a repeated header', CLEAN.replace('Wood', `${ROWS[0]}\nWood`)],
    [
      'other signs and cases',
      CLEAN.replace('<=', '≤').replace('maximise', 'MAXIMIZE').replace('Owner', ' owner: '),
    ],
  ])('with %s reads as the clean file', async (_, content) => {
    expect(await importChecked(content, 'plan.csv')).toEqual(clean);
  });

  test.each([
    [csv(';').replace('50.5', '50').replace('0.25 ', ''), /Cell B7: “1.125” is ambiguous/],
    [
      CLEAN.replace('50.5', '50').replace('0.25 ', '').replace('1500', '"1,500"'),
      /Cell B4: “1,500” is ambiguous/,
    ],
    [CLEAN.replace('4000', '4,500'), /Cell G7 holds “500”.*comma/],
    [CLEAN.replace('1.125', '1,125'), /Cell F7 holds a sign, but the other signs are in column E/],
    [CLEAN.replace('1500,none', '1,500,7'), /Cell D4 holds “7”/],
    [CLEAN.replace('1.125', '01-May'), /Cell B7 holds a date/],
    [CLEAN.replace('1.125', '=B1*2'), /Cell B7 holds a formula/],
    [CLEAN.replace('1.125', '#REF!'), /Cell B7 holds the error #REF!/],
    [CLEAN.replace('1.125', 'n/a'), /Cell B7: “n\/a” is not a number/],
    [CLEAN.replace('<=', '<'), /Cell E7 holds a strict sign/],
    [CLEAN.replace('<=', ''), /Cell E7 is empty in the row “Wood”/],
    [CLEAN.replace('4000', ''), /Cell F7 needs the constraint’s limit/],
    [CLEAN.replace('Owner', 'Ownre'), /Did you mean “Owner”/],
    [CLEAN.replace('Büro,Plant', 'Büro,Plnt'), /cell C3.*Did you mean “plant”/],
    [CLEAN.replace('chairs^2', 'chairs^3'), /cell D5.*cubic/],
    [CLEAN.replace('tables', 'chairs'), /cell C1.*Two variables/],
    [CLEAN.replace('Variable,chairs', 'Variable,'), /Cell B\d holds/],
    [CLEAN.replace('chairs,tables', 'chairs,'), /Cell C\d holds/],
    [`${CLEAN}\nType,integer,whole-ish`, /cell C\d.*The type must be/i],
    [CLEAN.replace('Wood', '"Wood'), /Row 7 has a quotation mark/],
    [Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'), /Save it as UTF-8/],
    [utf16(`\ufeff${CLEAN}`), /Save it as UTF-8/],
    [utf16('Variable,x,Sign,Limit'), /Save it as UTF-8/],
    ['a,b\n1,2', /No problem was found/],
  ])('refusal %# names the cause', async (content, message) => {
    await expect(importText(content, 'plan.csv')).rejects.toThrow(message);
  });

  test('a Solver model with totals, values and no owners is a draft to finish', async () => {
    const text =
      'Product mix\n\n,Oak chairs,Tables\nDecision,20,10\nMaximise profit,30,50,1100\nConstraints,,,Used,,Available\nWood,1,40%,24,<=,40';
    const { draft, complete, missing, notes } = await importText(text, 'mix.csv');
    expect(complete).toBe(false);
    expect(missing).toBe('owners for 2 variables and an objective for “Lower level”');
    expect(draft.title).toBe('Product mix');
    expect(draft.variables[0]).toEqual({ name: 'Oak_chairs', label: 'Oak chairs', owner: '' });
    expect(draft.parties[0].maximize).toBe('30 Oak_chairs + 50 Tables');
    expect(draft.constraints).toEqual([{ name: 'Wood', rule: 'Oak_chairs + 0.4 Tables <= 40' }]);
    expect(notes.join()).toMatch(/40% is 0.4.*row 4.*column D/);
  });

  test('pasted cells may have columns of products', async () => {
    const { draft } = await importText(
      '\tx\ty\tx^2\tx*y\nA\t6\t3\t-1\t2\tmax\nB\t1\t\t\t\tmin',
      'Pasted',
    );
    expect(draft.variables).toHaveLength(2);
    expect(draft.parties[0].maximize).toBe('6 x + 3 y - x^2 + 2 x*y');
  });
});

describe('xlsx', () => {
  test.each([
    ['plain cells', xlsx(ROWS)],
    ['a formula’s saved value', xlsx(withCell(6, 5, { xml: '><f>2*2000</f><v>4000</v>' }))],
    ['a unit in the number format', xlsx(withCell(6, 5, { xml: 's="2"><v>4000</v>' }))],
    ['a number as text', xlsx(withCell(6, 5, '4000'))],
    [
      'rich text',
      xlsx(
        withCell(6, 0, {
          xml: 't="inlineStr"><is><r><t>W&#x6f;</t></r><r><t>od</t></r><rPh><t>x</t></rPh></is>',
        }),
      ),
    ],
    ['a merged title', xlsx([['plan'], ...ROWS], '<mergeCell ref="A1:G1"/>')],
    ['a sheet of notes first', workbook({ Notes: sheetXml([['Read me']]), Plan: sheetXml(ROWS) })],
    [
      'a scenario beside “Problem”',
      workbook({ Low: sheetXml(withCell(6, 5, 1)), Problem: sheetXml(ROWS) }),
    ],
  ])('with %s reads as the clean file', async (_, bytes) => {
    expect(await importChecked(bytes, 'plan.xlsx')).toEqual(clean);
  });

  test('a merged owner owns every column under it', async () => {
    const { variables } = await importChecked(
      xlsx(withCell(2, 2, null), '<mergeCell ref="B3:C3"/>'),
      'plan.xlsx',
    );
    expect(variables.map(({ owner }) => owner)).toEqual(['büro', 'büro']);
  });

  test('SUMPRODUCT formulas are totals: no variable, whatever their heading, and no coefficient', async () => {
    const total = { xml: '><f>SUMPRODUCT(B2:C2,B9:C9)</f>' };
    const rows = [
      [null, 'x', 'y', 'Hours'],
      ['Line', 1, 2, total, '<=', 9],
      ['Profit', total],
    ];
    expect((await importText(xlsx(rows), 'a.xlsx')).draft.constraints[0].rule).toBe('x + 2 y <= 9');
  });

  test.each([
    [
      xlsx(withCell(6, 1, { xml: '><f>GAMMA(3)</f>' })),
      /Cell B7 of sheet “Plan” holds a formula with no saved value/,
    ],
    [xlsx(withCell(3, 1, { xml: 't="e"><f>1/0</f><v>#DIV/0!</v>' })), /Cell B4 .* #DIV\/0!/],
    [xlsx(withCell(6, 1, { xml: 's="1"><v>45413</v>' })), /Cell B7 .* date/],
    [xlsx(withCell(6, 1, { xml: 't="b"><v>1</v>' })), /TRUE or FALSE/],
    [xlsx(withCell(6, 1, '1,500')), /ambiguous/],
    [xlsx(ROWS, '<mergeCell ref="B8:C8"/>'), /Cell C8 .* merged/],
    [
      workbook({ Low: sheetXml(ROWS), High: sheetXml(ROWS) }),
      /“Low” and “High” each hold a problem/,
    ],
    [workbook({ Plan: sheetXml(ROWS).replace(/<row r="8".*/, '') }), /damaged/],
    [xlsx(ROWS).subarray(0, 900), /damaged or cut short/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \(xls\) or password-protected/],
  ])('refusal %# names the cause', async (bytes, message) => {
    await expect(importText(bytes, 'plan.xlsx')).rejects.toThrow(message);
  });
});

describe('the table’s columns', () => {
  const remark = (row) => (row === 0 ? 'Remarks' : row > 3 ? `as agreed in week ${row}` : null);
  const padded = ROWS.map((cells) => Array.from(ROWS[0], (_, column) => cells[column] ?? null));

  test.each([
    ['remarks after the names', (cells, row) => cells.toSpliced(1, 0, remark(row))],
    ['remarks before the signs', (cells, row) => cells.toSpliced(4, 0, remark(row))],
    ['remarks before the names', (cells, row) => [remark(row), ...cells]],
    ['a running number before the names', (cells, row) => [row > 3 ? row - 3 : null, ...cells]],
    ['the names last', ([name, ...cells]) => [...cells, name]],
  ])('may have %s', async (_, change) => {
    const { file } = await importChecked(csv(',', padded.map(change)), 'plan.csv');
    expect(file).toEqual(clean.file);
  });
});

test('a variable that stands before the rows’ names is refused, and not left out', async () => {
  const swapped = ROWS.map(([name, first, ...rest]) => [first, name, ...rest]);
  await expect(importChecked(csv(',', swapped), 'plan.csv')).rejects.toThrow(
    /Cell A1 heads a variable that stands before the rows’ names/,
  );
});
