// A pasted list of units and addresses, as spreadsheets and people write it.
import { expect, test } from 'vitest';
import { readList } from '@/lib/negotiation/roster/read-list';

const NAMES = {
  office: 'Head office',
  north: 'North',
  lodz: 'Łódź',
  zurich: 'Zürich, Altstadt',
  sales1: 'Sales',
  sales2: 'Sales',
};
const HEADING = {
  title: 'Plan',
  parties: Object.entries(NAMES).map(([id, name]) => ({ id, name })),
};
const read = (text) => readList(text, HEADING);
const seating = ({ rows }) => rows.map(({ seat, email }) => `${seat} ${email}`);

test.each([
  ['tabs', 'Łódź\tada@example.com\nZürich, Altstadt\tbo@example.com'],
  ['commas', 'Łódź,ada@example.com\r\n"Zürich, Altstadt",bo@example.com\r\n'],
  ['semicolons, address first', 'ada@example.com; lodz\nbo@example.com; zurich'],
  ['a column order that changes', 'lodz,ada@example.com\nbo@example.com,zurich'],
  ['any case, no accents', 'LODZ\tAda@Example.com\nzurich altstadt\tbo@example.com'],
  [
    'a title, a header, empty rows and a footer',
    '\ufeffNorth\nFrom: lead@example.com\n\n;Unit;E-mail\n;;\n;Łódź;ada@example.com\n\n;zurich;bo@example.com\nThanks',
  ],
  ['a column of people', 'Ada\tlodz\tada@example.com\t12\nNorth\tzurich\tbo@example.com\t7'],
  ['a column of divisions', 'North,lodz,ada@example.com\nNorth,zurich,bo@example.com'],
  [
    'a header that says which column counts',
    'Reports to,Unit,Address\nNorth,lodz,ada@example.com\noffice,zurich,bo@example.com',
  ],
  ['names with addresses', 'lodz, "Byron, Ada" <ada@example.com>\nzurich, Bo Li (bo@example.com)'],
  ['a mail’s own lines', '- Łódź: ada@example.com.\n- Zürich Altstadt <bo@example.com>'],
  ['links', 'lodz\tada@example.com<mailto:ada@example.com>\nzurich\tmailto:bo@example.com'],
  ['marks that change', 'lodz; ada@example.com\nzurich\tbo@example.com'],
])('a list is read with %s', (_, text) => {
  const list = read(text);
  expect(list.faults).toEqual([]);
  expect(seating(list)).toEqual(['lodz ada@example.com', 'zurich bo@example.com']);
});

test('observers may share a line, and what is passed over is said', () => {
  const list = read(
    "Who comes\nObservers\to'neil@example.com; bo@example.com\nNorth\tcy@example.com\tCy",
  );
  expect(seating(list)).toEqual([
    "observer o'neil@example.com",
    'observer bo@example.com',
    'north cy@example.com',
  ]);
  expect(list.rows[2].others).toEqual(['Cy']);
  expect(list.skipped).toEqual([{ line: 1, text: 'Who comes' }]);
});

test.each([
  ['North\tLodzz\tada@example.com', /no unit “Lodzz”. Did you mean “Łódź”/],
  ['North\tAltstadt\tada@example.com', /Did you mean “Zürich, Altstadt”/],
  ['North\tWarehouse\tada@example.com', /no unit “Warehouse”. Use/],
  ['North\t\tada@example.com', /names no unit/],
  ['North\tsales\tada@example.com', /could be “sales1” or “sales2”/],
  ['North\tlodz\t', /no email address/],
  ['North\tlodz\tada.example.com', /“ada.example.com” is not an email address/],
  ['North\tlodz\tada@example', /not an email address/],
  ['North\tlodz\tada@@example.com', /not an email address/],
  ['North\tlodz\tada byron@example.com', /“ada byron@example.com” is not/],
  ['North\tlodz\tada,byron@example.com', /not an email address/],
  ['North\tlodz\tada@example.com\tbo@example.com', /several addresses/],
])('%j is a fault of its line', (line, message) => {
  const list = read(
    `North\tzurich\tcy@example.com\t"Two\nlines"\n\n${line}\nNorth\toffice\tdi@example.com`,
  );
  expect(list.faults).toEqual([{ line: 4, message: expect.stringMatching(message) }]);
  expect(list.rows.map(({ line }) => line)).toEqual([1, 5]);
});

test('a first line with a bad address is not taken for a header', () => {
  expect(read('lodz, ada.mail.com\nNorth, bo@example.com').faults).toMatchObject([{ line: 1 }]);
});

test('two columns that name as many units are not guessed between', () => {
  expect(read('North,lodz,ada@example.com').faults[0].message).toMatch(/several units/);
});

test('an open quotation mark, and too many lines, are refused', () => {
  expect(() => read('lodz,a@example.com\n"North,b@example.com')).toThrow(/Row 2 has a quotation/);
  expect(() => read('observer,a@example.com\n'.repeat(1001))).toThrow(/1,000 lines/);
});
