import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addGuards, removeGuards } from '@/lib/spreadsheet/formula-guard';

const piece = fc.constantFrom(...`'";\t\r\n =+-@(|#a1＝`, '#N/A', 'a'.repeat(197));
const text = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(''));

test('taking the guards off gives back the very text', () => {
  const roundTrip = fc.property(text, (original) => {
    expect(removeGuards(addGuards(original))).toBe(original);
  });
  fc.assert(roundTrip, { seed: 9, numRuns: 3000 });
});

test('no cell starts a formula, wherever a spreadsheet parts the text', () => {
  const guarded = fc.property(text, (original) => {
    expect(addGuards(original)).not.toMatch(/^\s*[=+\-@]|[;\t\r\n][" ]{0,9}[=@]/);
  });
  fc.assert(guarded, { seed: 9, numRuns: 3000 });
});
