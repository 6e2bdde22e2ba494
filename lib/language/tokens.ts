import { type Span, TextError } from './text-error';
import { LONGEST_NAME, NAME_PATTERN, NAME_TOO_LONG, nameKey } from './names';
import { NUMBER_PATTERN, readNumber } from './numbers';
import { quote } from '../common/wording';
import { resolveName, type Scope } from './scope';

export type Relation = '<=' | '>=' | '=';
type Symbol = '+' | '-' | '*' | '/' | '^' | '(' | ')' | Relation;

export type Token = { span: Span } & (
  | { kind: 'number' | 'superscript' | 'parameter'; value: number }
  | { kind: 'variable'; index: number }
  | { kind: Symbol | 'end' }
);

const SPELLINGS: Record<Symbol, string> = {
  '+': '+ ＋',
  '-': '- − – — ‒ ‐ ‑ －',
  '*': '* × · ⋅ ∙ • ∗ ✕ ＊ \u2062',
  '/': '/ ÷ ⁄ ∕ ／',
  '^': '^ ** ˆ ＾',
  '(': '( [ { （',
  ')': ') ] } ）',
  '<=': '<= =< ≤ ⩽ ≦',
  '>=': '>= => ≥ ⩾ ≧',
  '=': '= == ＝',
};
const SYMBOLS = new Map(
  Object.entries(SPELLINGS).flatMap(([kind, forms]) =>
    forms.split(' ').map((form) => [form, kind as Symbol]),
  ),
);

const SPACE = /[\s\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069]*/y;
const NAME = new RegExp(NAME_PATTERN, 'uy');
const NUMBER = new RegExp(NUMBER_PATTERN, 'y');
const GOES_ON = /^[\p{L}\p{Nd}_]/u;
const SUPERSCRIPT = /⁻?[⁰¹²³⁴-⁹]+/y;
const FRACTION = /[¼-¾⅐-⅞]/y;

function complaintAbout(rest: string): string {
  if (/^(?:≠|!=|<>)/.test(rest)) return '“Not equal” can’t be used. Use <=, >= or =.';
  if (/^[<>]/.test(rest))
    return `A strict ${quote(rest[0])} leaves no best point. Did you mean “${rest[0]}=”?`;
  if (rest[0] === '%')
    return 'A percentage could mean two things. For 5%, write 0.05 or 5, whichever you mean.';
  if (/^[,;]/.test(rest))
    return `${quote(rest[0])} can’t be used here. Write one expression or rule at a time.`;
  if (/^\p{Sc}/u.test(rest)) return `Leave out ${quote(rest[0])}: units go in the “unit” field.`;
  return `${quote([...rest][0])} can’t be used in algebra.`;
}

/** The tokens one at a time, so that a refusal never waits for the rest of the text. Ends with `end`. */
export function* tokens(text: string, scope: Scope): Generator<Token, never> {
  let at = 0;
  const peek = (pattern: RegExp, from = at): RegExpExecArray | null => {
    pattern.lastIndex = from;
    return pattern.exec(text);
  };
  const take = (length: number): Span => [at, (at += length)];

  function number([written, digits, exponent]: RegExpExecArray): Token {
    const name = exponent && peek(NAME, at + digits.length)?.[0];
    const span = take(written.length);
    if (name && (scope.indexByKey.has(nameKey(name)) || scope.parameters.has(nameKey(name)))) {
      const choice = `Write “${digits} ${name}” for the product, or the number in full.`;
      throw new TextError(
        `${quote(written)} is ambiguous, as ${quote(name)} is a variable. ${choice}`,
        span,
      );
    }
    if (/^\d{1,15}$/.test(written)) return { kind: 'number', value: Number(written), span };
    const reading = readNumber(written);
    if ('error' in reading)
      throw new TextError(reading.error, span, 'invalid', { choices: reading.choices });
    return { kind: 'number', value: reading.value, span };
  }

  for (;;) {
    at += peek(SPACE)?.[0].length ?? 0;
    const pair = text.slice(at, at + 2);
    const form = SYMBOLS.has(pair) ? pair : text[at];
    const symbol = SYMBOLS.get(form);
    let match: RegExpExecArray | null;
    if (at >= text.length) yield { kind: 'end', span: [text.length, text.length] };
    else if (symbol) yield { kind: symbol, span: take(form.length) };
    else if ((match = peek(NUMBER))) yield number(match);
    else if ((match = peek(NAME))) {
      const span = take(match[0].length);
      if (match[0].length >= LONGEST_NAME && GOES_ON.test(text.slice(at, at + 2)))
        throw new TextError(NAME_TOO_LONG, span);
      const value = scope.parameters.get(nameKey(match[0]));
      if (value !== undefined) yield { kind: 'parameter', value, span };
      for (const index of value === undefined
        ? resolveName(match[0], span, text[at] === '(', scope)
        : [])
        yield { kind: 'variable', index, span };
    } else if ((match = peek(SUPERSCRIPT))) {
      const value = Number(match[0].normalize('NFKC').replace('−', '-'));
      yield { kind: 'superscript', value, span: take(match[0].length) };
    } else if ((match = peek(FRACTION))) {
      const [above, below] = match[0].normalize('NFKC').split('⁄').map(Number);
      yield { kind: 'number', value: above / below, span: take(1) };
    } else throw new TextError(complaintAbout(pair), [at, at + [...pair][0].length]);
  }
}
