import { afterEach, expect, test, vi } from 'vitest';
import { algebraInOrder, inOrder, isolated } from '@/lib/common/bidi';
import { htmlOf, textOf } from '@/lib/mail/letter';
import { print, printJson } from '@/server/cli/terminal';
import { textTable } from '@/server/cli/text-table';

const marked = (text) => text.replaceAll('\u2068', '[').replaceAll('\u2069', ']');

afterEach(() => vi.restoreAllMocks());

function printed(write) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  write();
  return log.mock.calls.at(-1)[0];
}

test.each([
  ['Łódź gets 75%', 'Łódź gets 75%'],
  ['Ann\u202e gets 75%', 'Ann gets 75%'],
  ['Ann\u2067\u2069\u2069\u2068 gets 75%', 'Ann gets 75%'],
  ['Ann\u200f 75% 20', 'Ann[\u200f] 75% 20'],
  ['מפעל צפון 75%, المصنع 20% in round 3', '[מפעל צפון] 75%, [المصنع] 20% in round 3'],
  ['תקציב 2031: מפעל צפון', '[תקציב 2031: מפעל צפון]'],
  ['2 שעות + עלות <= 5', '2 [שעות] + [עלות] <= 5'],
  ['Kept: “תקציב 2031”, 3 more', 'Kept: “[תקציב 2031]”, 3 more'],
  ['שלום\nעולם', '[שלום]\n[עולם]'],
  [`${isolated('דנה Q3 צפון')} 5, עלות 7`, '[דנה Q3 צפון] 5, [עלות] 7'],
])('%j is shown as %j, however often it is put in order', (text, shown) => {
  expect(marked(inOrder(text))).toBe(shown);
  expect(marked(inOrder(inOrder(text)))).toBe(shown);
});

test('a user’s text can’t leave its isolate, and each name in algebra has its own', () => {
  expect(marked(isolated('א\u2069\u202e ב\u2029ג'))).toBe('[א ב]\u2029[ג]');
  expect(marked(algebraInOrder('2שעות עלות - ריבית / 4'))).toBe('2[שעות] [עלות] - [ריבית] / 4');
});

test('a letter isolates names in both of its forms', () => {
  const link = { label: 'Open', url: 'https://parley.example/' };
  const sections = [{ heading: 'Plan\u202e 12', lines: ['דנה 75% for Ann\u202e'], link }];
  for (const body of [textOf, htmlOf].map((write) => write({ sections, footer: '' }))) {
    expect(marked(body)).toContain('[דנה] 75% for Ann');
    expect(body).not.toContain('\u202e');
  }
});

test('the terminal gets no control of a user’s, its columns stay in line, and JSON keeps the data', () => {
  const name = 'A\x1b[2J\x9b1m\r\u202e\nB';
  const rows = [
    [name, 1, 2],
    ['שעות', 5, 7],
  ];
  const table = printed(() => print(textTable(['Decision', 'הנהלה', 'المصنع'], rows)));
  expect(table).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
  expect(marked(table)).toMatch(/│ \[הנהלה\] │ \[المصنع\] │[^]*│ \[שעות\] +│ +5 │ +7 │/);
  const lines = table.replace(/[\u2068\u2069]/g, '').split('\n');
  expect(new Set(lines.map((line) => line.length)).size).toBe(1);

  const json = printed(() => printJson({ name }));
  expect(json).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(JSON.parse(json)).toEqual({ name });
});
