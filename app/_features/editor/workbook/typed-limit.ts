import { type Choices, MARKED_NUMBERS, readNumberField } from '@/lib/language/numbers';

export type TypedLimit =
  /** As a formula has it. */
  | { limit: string; isNumber: boolean }
  /** `answered` gives the text with one of the choices in place of the ambiguous number. */
  | { error: string; choices: Choices; answered: (choice: string) => string };

/** A number in any spelling, or else cells or a formula. An ambiguous number is asked about in either. */
export function readTypedLimit(typed: string): TypedLimit {
  const text = typed.trim().replace(/^=/, '');
  const whole = readNumberField(text);
  if ('value' in whole && whole.value !== null)
    return { limit: String(whole.value), isNumber: true };
  for (const { 0: digits, index } of text.matchAll(MARKED_NUMBERS)) {
    const reading = readNumberField(digits);
    if (!('error' in reading) || !reading.choices) continue;
    const answered = (choice: string): string =>
      text.slice(0, index) + choice + text.slice(index + digits.length);
    return { error: reading.error, choices: reading.choices, answered };
  }
  return { limit: text, isNumber: false };
}
