import { expect, test } from 'vitest';
import { PLAIN, readNumber, readNumberField, sheetConvention } from '@/lib/language/numbers';

test.each([
  ['1.5', 1.5],
  [' 1,5 ', 1.5],
  ['0,500', 0.5],
  ['1234,567', 1234.567],
  ['1.5000', 1.5],
  ['0.125', 0.125],
  ['−2,25', -2.25],
  ['1 500', 1500],
  ['1’500.5', 1500.5],
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  ['12,34,567', 1234567],
  ['1,5E-3', 0.0015],
  ['3/4', 0.75],
  ['١٢٫٥', 12.5],
  ['-0', 0],
  ['', null],
  ['None', null],
])('a field reads “%s” as %s', (text, value) => expect(readNumberField(text)).toEqual({ value }));

test.each([
  ['1,500', /ambiguous: write 1500 or 1.5,/],
  ['15.500', /ambiguous: write 15500 or 15.5,/],
  ['-1.938', /ambiguous: write -1938 or -1.9380,/],
  ['1.500/3', /“1.500” is ambiguous/],
  ['1,2,3', /not a number/],
  ['1 5', /not a number/],
  ['0x10', /not a number/],
  ['.', /not a number/],
  ['12 kg', /not a number/],
  ['40%', /percentage/],
  ['1/0', /divides by zero/],
  ['1e400', /too large/],
])('a field refuses “%s”', (text, message) => expect(readNumberField(text).error).toMatch(message));

test('each answer to the question about a number is read without another question', () => {
  const { choices } = readNumberField('−1,938');
  expect(choices.map(readNumberField)).toEqual([{ value: -1938 }, { value: -1.938 }]);
});

test.each([
  [['0,25'], '1,500', 1.5],
  [['0,25'], '1.500', 1500],
  [['0.25'], '1,500', 1500],
  [['1.000.000'], '1,500', 1.5],
  [['7'], '1,500', undefined],
  [['0,25', '0.25'], '1.500', undefined],
])('beside %j, a sheet reads %s as %s', (others, text, value) => {
  expect(readNumber(text, sheetConvention([...others, text], PLAIN)).value).toBe(value);
});
