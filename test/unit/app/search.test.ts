import { expect, test } from 'vitest';
import { matches } from '@/app/_shared/ui/search-field';

test.each([
  ['lodz', 'Plan for Łódź'],
  ['ŁÓDŹ plan', 'Plan for Lodz'],
  ['łódź', 'Łódź'.normalize('NFD')],
  ['strasse tromso', 'Große Straße, Tromsø'],
  ['istanbul diyarbakir', 'İstanbul and Diyarbakır'],
  ['da nang', 'Đà Nẵng'],
  ['οδος', 'ΟΔΌΣΗΜΟ'],
  ['שלום', '\u2067שָׁלוֹם\u2069'],
  ["o'neill x1", 'O’Neill’s x₁'],
])('searching for %s finds %s', (query, text) => expect(matches(query, text)).toBe(true));

test('every word must be there', () => {
  expect(matches('lodz turin', 'Łódź', 'Lille')).toBe(false);
  expect(matches('lodz lille', 'Łódź', undefined, 'Lille')).toBe(true);
});
