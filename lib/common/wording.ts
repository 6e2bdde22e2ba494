// Quotes, lists, counts and “Did you mean”, for messages.
import { distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 60;

/** A user's text inside a message, cut short so that a huge input can't make a huge message. */
export function quote(text: string): string {
  const shown =
    text.length > LONGEST_QUOTE
      ? `${[...text.slice(0, LONGEST_QUOTE)].slice(0, -1).join('')}…`
      : text;
  return `“${shown.replace(/[\p{Cc}\p{Cs}]/gu, ' ')}”`;
}

/** What follows the word "constraint" for one that has no name: "2", or "2 for “Lille”". */
export function unnamedConstraint(label: string): string | undefined {
  const [, number, cell] = /^Constraint (\d+(?:\.\d+)?)(?:, (.+))?$/s.exec(label) ?? [];
  return cell ? `${number} for ${quote(cell)}` : number;
}

/** "the constraint “Budget”". One that its author gave no name goes by its number, as "constraint 2". */
export function theConstraint(label: string): string {
  const number = unnamedConstraint(label);
  return number ? `constraint ${number}` : `the constraint ${quote(label)}`;
}

/** The noun as it stands after `amount`. */
export function plural(amount: number, noun: string): string {
  return amount === 1 ? noun : `${noun}s`;
}

/** "2,000". */
export function wholeNumber(amount: number): string {
  return amount.toLocaleString('en-GB');
}

/** "2,000 variables", for the messages of the API and the command line. */
export function count(amount: number, noun: string): string {
  return `${wholeNumber(amount)} ${plural(amount, noun)}`;
}

/** "a, b and c", or "a, b, c and 7 more". */
export function list(items: readonly string[], joiner = 'and', most = 8): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length < 2
    ? shown.join('')
    : `${shown.slice(0, -1).join(', ')} ${joiner} ${shown.at(-1)}`;
}

/** "a, b and c", however many there are. */
export function listAll(items: readonly string[]): string {
  return list(items, 'and', Infinity);
}

/** The candidate that `word` is most likely a slip for, if any is near. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_QUOTE) return undefined;
  const typed = word.toLowerCase();
  let found: string | undefined;
  let least = Math.max(1, Math.ceil(word.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const known = candidate.toLowerCase();
    const edits = distance(typed, known);
    // Two swapped letters are one slip.
    const slips = edits === 2 && [...typed].sort().join() === [...known].sort().join() ? 1 : edits;
    if (slips < least && slips < Math.max(word.length, candidate.length)) {
      found = candidate;
      least = slips;
    }
  }
  return found;
}

/** A sentence to append to a message, with its leading space; `otherwise` when nothing is near. */
export function didYouMean(word: string, candidates: Iterable<string>, otherwise = ''): string {
  const found = nearest(word, candidates);
  return found === undefined ? otherwise && ` ${otherwise}` : ` Did you mean ${quote(found)}?`;
}

/** "Output (kt)", for a heading. */
export function labelWithUnit(label: string, unit?: string): string {
  return unit ? `${label} (${unit})` : label;
}
