import { expect, test } from 'vitest';
import { bringInMembers } from '@/lib/formats/data-table/bring-in';
import {
  changesOf,
  complaintAboutSize,
  setAfter,
  usualChoice,
} from '@/lib/formats/data-table/changes';
import { idsOf } from '@/lib/formats/data-table/table';
import { clipboardText } from '@/lib/spreadsheet/csv-writer';
import { figures, month, plant, read, setOf } from './support';

const table = {
  name: 'output',
  sets: [plant],
  cells: new Map([
    ['lille', 600],
    ['koln', 500],
  ]),
};

test.each([
  ['keep', false, { lille: 520, koln: 500 }, { changed: 1, kept: 1, empty: 0, leftOut: 1 }],
  [
    'add',
    false,
    { lille: 520, koln: 500, turin: 9 },
    { changed: 2, kept: 1, empty: 0, leftOut: 0 },
  ],
  ['add', true, { lille: 520, turin: 9 }, { changed: 3, kept: 0, empty: 1, leftOut: 0 }],
  ['replace', false, { lille: 520, turin: 9 }, { changed: 2, kept: 0, empty: 0, leftOut: 0 }],
])('%s, emptying the rest: %s', (choice, emptiesRest, cells, counts) => {
  const reading = read('Lille|520 / Turin|9', [plant]);
  const sets = [setAfter(plant, reading.found[0], choice)];
  const {
    table: after,
    changed,
    kept,
    empty,
    leftOut,
  } = changesOf(table, reading, sets, emptiesRest);
  expect(Object.fromEntries(after.cells)).toEqual(cells);
  expect({ changed: changed.length, kept: kept.length, empty: empty.length, leftOut }).toEqual(
    counts,
  );
  expect(changed[0]).toEqual({ members: [plant.members[0]], from: 600, to: 520 });
  expect(table.cells.get('lille')).toBe(600);
});

test('data in another order leaves a set’s order alone, and new members go where it has them', () => {
  const after = (text) => idsOf(setAfter(month, bringInMembers(text, month).found, 'add').members);
  expect(after('Feb\nJan\nMar')).toEqual(['jan', 'feb', 'mar']);
  expect(after('Dec\tJanuary\tFebruary\tMar')).toEqual(['dec', 'jan', 'feb', 'mar']);
  expect(setAfter(month, month.members.toReversed(), 'replace')).toBe(month);
});

test('a column of one’s own members replaces an example’s, without its heading and repeats', () => {
  const { found } = bringInMembers('Plants\r\nAustin, TX\r\n\r\nOslo\r\noslo\r\n', plant);
  expect(found).toEqual([
    { id: 'austin_tx', label: 'Austin, TX' },
    { id: 'oslo', label: 'Oslo' },
  ]);
  expect(usualChoice(plant, found)).toBe('replace');
  expect(usualChoice(plant, [...found, plant.members[0]])).toBe('add');
});

test('a product of large sets is refused before it is listed', () => {
  const large = { name: 'a', members: Array(900).fill(plant.members[0]) };
  expect(complaintAboutSize([large, large, large])).toMatch(/over the limit of [\d,]+ cells/);
});

test.each(['.', ','])(
  'a copy with %s for decimals runs no formula, and pastes back as it was',
  (mark) => {
    const risky = setOf('item', { a: '=HYPERLINK("x")', b: '-1+cmd|x', c: 'two\tcells' });
    const values = [-1.5, 1.234, 1e-9];
    const text = clipboardText(
      risky.members.map(({ label }, k) => [label, values[k]]),
      mark,
    );
    expect(text.split('\r\n').slice(0, 2)).toEqual([
      `"'=HYPERLINK(""x"")"\t-1${mark}5`,
      `'-1+cmd|x\t1${mark}2340`,
    ]);
    expect(figures(new TextEncoder().encode(text), [risky])).toEqual({
      a: -1.5,
      b: 1.234,
      c: 1e-9,
    });
  },
);
