// Whether two units are one, spelt differently. In doubt they are not, since a figure would be read in the wrong one.
import { distance } from 'fastest-levenshtein';

/** Each line is one unit, in the singular. */
const SPELLINGS = [
  's sec second',
  'min minute',
  'h hr hour',
  'd day',
  'wk week',
  'mo mth month',
  'y yr year',
  'g gram gramme',
  'kg kilo kilogram kilogramme',
  't ton tonne',
  'kt kton ktonne kiloton kilotonne',
  'm metre meter',
  'km kilometre kilometer',
  'l litre liter',
  'ha hectare',
  'pc pce piece',
  'unit',
  'person people',
  'thousand',
  'million',
  'billion',
  '% percent pct',
  '/ per',
].map((line) => line.split(' '));
const USUAL = new Map(SPELLINGS.flatMap((forms) => forms.map((form) => [form, forms[0]])));
const CURRENCIES: [RegExp, string][] = [
  [/eur(?:os?)?(?!\p{L})/giu, '€'],
  [/(?:usd|dollars?)(?!\p{L})/giu, '$'],
  [/gbp/gi, '£'],
];
/** Here letter case is meaning: mW and MW, m€ and M€, Gb and GB. */
const CASE_MATTERS = /^(?:m.{0,2}|.?b)$/i;

/** Words, numbers and signs. Spaces, hyphens and the dots of abbreviations only part them. */
function wordsOf(unit: string): string[] {
  const signed = CURRENCIES.reduce(
    (text, [name, sign]) => text.replace(name, sign),
    unit.normalize('NFKC'),
  );
  return signed.match(/[\p{L}\p{M}]+|\d+(?:[.,]\d+)*|[^\s.-]/gu) ?? [];
}

/** In lower case, in the singular, and without accents. */
function plainly(word: string): string {
  if (CASE_MATTERS.test(word) && !/^(?:min|mth)$/i.test(word)) return word;
  const lower = word
    .toLowerCase()
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}/gu, '');
  return lower.length > 2 ? lower.replace(/s$/, '') : lower;
}

/** Two neighbouring letters swapped, or one letter wrong in a longer word. A prefix such as k or M is never a slip. */
function isSlip(a: string, b: string, isOneKnown: boolean): boolean {
  const length = Math.max(a.length, b.length);
  if (length < 4 || a[0] !== b[0] || /\d/.test(a + b)) return false;
  const at = [...a].findIndex((letter, i) => letter !== b[i]);
  if (a === b.slice(0, at) + b[at + 1] + b[at] + b.slice(at + 2)) return true;
  // “cases” and “cages” are both right.
  const mayBeWrong = isOneKnown || a.length !== b.length;
  return length >= 5 && a[1] === b[1] && mayBeWrong && distance(a, b) === 1;
}

function isSameWord(a: string, b: string): boolean {
  const [plainA, plainB] = [a, b].map(plainly);
  const [usualA, usualB] = [plainA, plainB].map((word) => USUAL.get(word));
  if (usualA && usualB) return usualA === usualB;
  const isOneKnown = Boolean(usualA ?? usualB);
  return (
    plainA === plainB ||
    isSlip(plainA, plainB, isOneKnown) ||
    isSlip(a.toLowerCase(), b.toLowerCase(), isOneKnown)
  );
}

/** Naming a unit for the first time, or no longer, changes no figure. */
export function isSameUnit(
  { unit: was }: { unit?: string },
  { unit: is }: { unit?: string },
): boolean {
  if (!was || !is || was === is) return true;
  const [before, after] = [was, is].map(wordsOf);
  return before.length === after.length && before.every((word, i) => isSameWord(word, after[i]));
}
