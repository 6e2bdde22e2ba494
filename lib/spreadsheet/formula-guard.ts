// In a CSV file, an apostrophe keeps a spreadsheet from running text as a formula. Text that already has an
// apostrophe in such a place gets a second, so that taking one off gives back the very text.
import { isErrorValue } from './cells';

/** What a spreadsheet would run, or drop, at the start of a cell. */
const RISKY_START = /['\t\r]|\s*[=+\-@＝＋－＠]/.source;
/** Where lists are parted by semicolons, a spreadsheet ignores our quotes and starts new cells inside the text. */
const CELL_BREAK = /(?<=[;\t\r\n])/.source;
/** Apostrophes don't count towards the length, so this matches alike before and after guarding. */
const FORMULA = /'*[" ]{0,9}(?:[=@]|[+-](?:'*[^;\n']){0,200}'*[(|])/.source;

const NEEDS_GUARD = {
  start: new RegExp(`^(?:${RISKY_START})`),
  inside: new RegExp(`${CELL_BREAK}(?=${FORMULA})`, 'g'),
};
const GUARD = {
  // People also type one before a sign or a number.
  start: new RegExp(`^'(?=${RISKY_START}|\\s*#|[<>\\d])`),
  inside: new RegExp(`${CELL_BREAK}'(?=${FORMULA})`, 'g'),
};

export function addGuards(text: string): string {
  const guarded = text.replace(NEEDS_GUARD.inside, "'");
  return NEEDS_GUARD.start.test(guarded) || isErrorValue(text.trim()) ? `'${guarded}` : guarded;
}

export function removeGuards(text: string): string {
  return text.replace(GUARD.start, '').replace(GUARD.inside, '');
}
