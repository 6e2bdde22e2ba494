// Cuts algebra into tokens. Any text can be cut: what a name or a number means is asked later.
import { callsIn, MAY_CALL } from './calls';
import { NAME_PATTERN, nameKey } from './names';
import { NUMBER_PATTERN, type Reading, readNumber } from './numbers';

export type Relation = '<=' | '>=' | '=';
type Symbol = '+' | '-' | '*' | '/' | '^' | '(' | ')' | ',' | ';' | Relation;
/** A fraction is one character, such as ¾. A stray is a character that algebra has no use for. */
type Kind = 'number' | 'name' | 'superscript' | 'fraction' | 'stray' | 'end' | Symbol | OfSets;
/** Only the problem's names can tell these from names and numbers, as words.ts does. */
type OfSets = 'member' | 'set';

/** Offsets into the text: from `start` up to, but not including, `end`. */
export interface Place {
  start: number;
  end: number;
}

export interface Token<K extends Kind = Kind> extends Place {
  kind: K;
  text: string;
}

const SPELLINGS: Record<Symbol, string> = {
  '+': '+ ＋',
  '-': '- − – — ‒ ‐ ‑ －',
  '*': '* × · ⋅ ∙ • ∗ ✕ ＊ \u2062',
  '/': '/ ÷ ⁄ ∕ ／',
  '^': '^ ** ˆ ＾',
  '(': '( [ { （',
  ')': ') ] } ）',
  ',': ', ， ،',
  ';': '; ； ؛',
  '<=': '<= =< ≤ ⩽ ≦',
  '>=': '>= => ≥ ⩾ ≧',
  '=': '= == ＝',
};
const SYMBOLS = new Map(
  Object.entries(SPELLINGS).flatMap(([kind, forms]) =>
    forms.split(' ').map((form) => [form, kind as Symbol]),
  ),
);

const PAIR_STARTS = new Set(
  [...SYMBOLS.keys()].flatMap((form) => (form.length > 1 ? form[0] : [])),
);

const SPACE = /[\s\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069]*/y;
const PATTERNS: [Kind, RegExp][] = [
  ['number', new RegExp(NUMBER_PATTERN, 'y')],
  ['name', new RegExp(NAME_PATTERN, 'uy')],
  ['superscript', /⁻?[⁰¹²³⁴-⁹]+/y],
  ['fraction', /[¼-¾⅐-⅞]/y],
  ['stray', /./suy],
];

/** Where a match that starts at `from` ends. It is `from` if there is none. */
function endOfMatch(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

/** The first token at or after `from`. */
export function tokenAt(text: string, from: number): Token {
  const start = endOfMatch(SPACE, text, from);
  const first = text[start];
  const pair = PAIR_STARTS.has(first) ? text.slice(start, start + 2) : first;
  const form = SYMBOLS.has(pair) ? pair : first;
  const symbol = SYMBOLS.get(form);
  if (symbol) return { kind: symbol, text: form, start, end: start + form.length };
  for (const [kind, pattern] of PATTERNS) {
    const end = endOfMatch(pattern, text, start);
    if (end > start) return { kind, text: text.slice(start, end), start, end };
  }
  return { kind: 'end', text: '', start, end: start };
}

export function* tokensIn(text: string): Generator<Token> {
  for (let token = tokenAt(text, 0); token.kind !== 'end'; token = tokenAt(text, token.end))
    yield token;
}

export function isRelation(kind: Kind): kind is Relation {
  return kind === '<=' || kind === '>=' || kind === '=';
}

/** Nearly every number is like this, and needs none of `readNumber`'s care. */
const PLAIN_NUMBER = /^\d{1,20}(?:\.\d{1,20})?$/;

/** Of a number, a fraction or a superscript. */
export function readNumeral({ kind, text }: Token): Reading {
  if (kind === 'number')
    return PLAIN_NUMBER.test(text) ? { value: Number(text) } : readNumber(text);
  const [above, below = 1] = text.normalize('NFKC').replace('−', '-').split('⁄').map(Number);
  return { value: above / below };
}

export function numbersIn(text: string): Token[] {
  return [...tokensIn(text)].filter(({ kind }) => kind === 'number');
}

/** The keys of the names in some fields, of which only text holds any. `xy` counts as one name. */
export function namesIn(
  fields: unknown[],
  cut: (text: string) => Iterable<Token> = tokensIn,
): Set<string> {
  const keys = new Set<string>();
  for (const field of fields.filter((each) => typeof each === 'string')) {
    // With one argument, `abs(x)` may be a product. With more, it can only be a function.
    const calls = MAY_CALL.test(field) ? callsIn(tokensIn(field)) : [];
    const functions = new Set(
      calls.flatMap(({ name, separators }) => (separators.length > 0 ? name.start : [])),
    );
    for (const { kind, text, start } of cut(field))
      if (kind === 'name' && !functions.has(start)) keys.add(nameKey(text));
  }
  return keys;
}

/** The text with each token as `rewrite` gives it, and all that is between them as it was. */
export function withTokensRewritten<T extends Token = Token>(
  text: string,
  rewrite: (token: T) => string,
  tokens = tokensIn(text) as Iterable<T>,
): string {
  const parts: string[] = [];
  let keptTo = 0;
  for (const token of tokens) {
    const rewritten = rewrite(token);
    if (rewritten === token.text) continue;
    parts.push(text.slice(keptTo, token.start), rewritten);
    keptTo = token.end;
  }
  return parts.join('') + text.slice(keptTo);
}
