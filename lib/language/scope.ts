// What names and numbers mean in one problem, and what is said of those that mean nothing.
import { LIMITS } from '../common/limits';
import { MOST_WORK, spanOf, TextError } from './text-error';
import { callsIn, functionNamed } from './calls';
import type { Extreme } from './extremes';
import type { Value } from './fraction';
import { LONGEST_NAME, NAME_TOO_LONG, nameKey } from './names';
import { type Budget, constant, type Polynomial, variable } from './polynomial';
import type { Name, Numeral } from './syntax';
import { namesIn, readNumeral, type Token, tokenAt, tokensIn } from './tokens';
import { didYouMean, quote } from '../common/wording';

/** A measure, as far as algebra knows it. */
export interface NamedFormula {
  name: string;
  formula: string;
}

/** What reading has used up and made so far. */
interface Progress extends Budget {
  /** Terms that the problem may still hold. */
  termsLeft: number;
  argumentsLeft: number;
  /** Each counts as one more variable, numbered after `names`. */
  extremes: Extreme[];
  extremeByKey: Map<string, number>;
  /** Each measure that has been multiplied out, or why it couldn't be. These are shared, and never changed. */
  reduced: Map<NamedFormula, Value | TextError>;
}

/** What the expressions of one problem share: its variables, parameters and measures, and its allowances. */
export interface Scope extends Progress {
  names: string[];
  indexByKey: Map<string, number>;
  /** By their keys, like the variables. */
  parameters: Map<string, number>;
  measures: Map<string, NamedFormula>;
  /** What each name that has been met stands for, as it was written. These are shared, and never changed. */
  met: Map<string, Polynomial>;
  /** The first few letters of each name, gathered when first needed. */
  beginnings?: Set<string>;
}

const noProgress = (): Progress => ({
  termsLeft: LIMITS.terms,
  workLeft: MOST_WORK,
  argumentsLeft: LIMITS.callArguments,
  extremes: [],
  extremeByKey: new Map(),
  reduced: new Map(),
});

export function scopeOf(
  names: string[],
  parameters: Record<string, number> = {},
  measures: NamedFormula[] = [],
): Scope {
  return {
    names,
    indexByKey: new Map(names.map((name, index) => [nameKey(name), index])),
    parameters: new Map(Object.entries(parameters).map(([name, value]) => [nameKey(name), value])),
    measures: new Map(measures.map((measure) => [nameKey(measure.name), measure])),
    met: new Map(),
    ...noProgress(),
  };
}

/** The same names, for a formula that is read by itself. */
export function afresh(scope: Scope): Scope {
  return { ...scope, ...noProgress() };
}

export function measureNamed(word: string, { measures }: Scope): NamedFormula | undefined {
  return measures.size > 0 ? measures.get(nameKey(word)) : undefined;
}

const SYMBOLS = /\p{L}\d*/gu;
const GOES_ON = /^[\p{L}\p{Nd}_]/u;
const FUNCTION = /^(?:sqrt|exp|ln|log\d*|sum|sumproduct|sin|cos|tan|pow|power|if)$/i;
const WHOLE_NUMBER_WORD = /^(?:in|int|integers?|bin|binary|boolean)$/i;

export const SET_THE_TYPE =
  'Whole numbers are not asked for in algebra. Set the variable’s type instead: “integer” for a whole number, or “binary” for yes or no.';

export function isKnown(name: string, { indexByKey, parameters, measures }: Scope): boolean {
  const key = nameKey(name);
  return indexByKey.has(key) || parameters.has(key) || measures.has(key);
}

/** Whether the problem gives a word such as `max` a meaning of its own. */
export function isTaken(word: string, scope: Scope): boolean {
  return isKnown(word, scope) || gluedVariables(word, scope) !== undefined;
}

export function usesParameters(text: string, { parameters }: Scope): boolean {
  return [...namesIn([text])].some((key) => parameters.has(key));
}

/** `xy` and `x1x2` are products of variables, as in print, unless they could be a slip for a longer name. */
export function gluedVariables(word: string, scope: Scope): string[] | undefined {
  if (scope.indexByKey.has(word) || isKnown(word, scope)) return undefined;
  const key = nameKey(word);
  const symbols = key.match(SYMBOLS) ?? [];
  if (symbols.length > 3 || symbols.join('') !== key) return undefined;
  if (!symbols.every((symbol) => scope.indexByKey.has(symbol))) return undefined;
  if (/\d\D/.test(key)) return symbols;
  scope.beginnings ??= new Set(
    scope.names.flatMap((name) =>
      [2, 3, 4, 5].map((length) => name.slice(0, length).toLowerCase()),
    ),
  );
  return scope.beginnings.has(key.toLowerCase()) ? undefined : symbols;
}

/** The two names that a word runs together, as `px` does a parameter and a variable. Such a word is refused. */
export function runTogether(word: string, scope: Scope): string[] | undefined {
  const key = nameKey(word);
  for (let cut = 1; cut < key.length; cut++) {
    const halves = [key.slice(0, cut), key.slice(cut)];
    if (halves.every((half) => isKnown(half, scope))) return halves;
  }
  return undefined;
}

function advice(key: string, scope: Scope): string {
  const halves = runTogether(key, scope);
  if (halves) return ` Did you mean ${quote(halves.join(' * '))}?`;
  // A superscript is often lost in pasting.
  if (key.endsWith('2') && isKnown(key.slice(0, -1), scope))
    return ` Did you mean ${quote(`${key.slice(0, -1)}^2`)}?`;
  return didYouMean(
    key,
    [...scope.names, ...scope.parameters.keys(), ...scope.measures.keys()],
    'Add it to the variables, or check the spelling.',
  );
}

/** A parameter's value or a variable. Of a word such as `xy`, it gives the first. Throws TextError. */
export function meaningOf(name: Name, text: string, scope: Scope): Polynomial {
  const { text: word, end } = name;
  if (word.length >= LONGEST_NAME && GOES_ON.test(text.slice(end, end + 2)))
    throw new TextError(NAME_TOO_LONG, spanOf(name));
  const met = scope.met.get(word);
  if (met) return met;
  const key = nameKey(word);
  const value = scope.parameters.get(key);
  const index = scope.indexByKey.get(gluedVariables(word, scope)?.[0] ?? key);
  if (value !== undefined || index !== undefined) {
    const meaning = value === undefined ? variable(index!) : constant(value);
    scope.met.set(word, meaning);
    return meaning;
  }

  const span = spanOf(name);
  if (WHOLE_NUMBER_WORD.test(key)) throw new TextError(SET_THE_TYPE, span);
  if (text[end] === '(' && functionNamed(word))
    throw new TextError(`In an exponent, put brackets around ${quote(`${word}(…)`)}.`, span);
  if (text[end] === '(' && FUNCTION.test(key)) {
    throw new TextError(
      `Functions such as ${quote(word)} can’t be used: only max, min, abs, + − * / ^ and brackets.`,
      span,
    );
  }
  throw new TextError(`${quote(word)} is not a variable.${advice(key, scope)}`, span, 'invalid', {
    unknownName: word,
  });
}

/** The name that a number's exponent could also be read as, like e1 in `2e1`, if the problem has that name. */
export function nameInExponent(number: Token, text: string, scope: Scope): Token | undefined {
  const at = number.text.search(/[eE]/);
  const name = at < 0 ? undefined : tokenAt(text, number.start + at);
  return name && isKnown(name.text, scope) ? name : undefined;
}

/** Throws TextError. */
export function valueOf(numeral: Numeral, text: string, scope: Scope): number {
  const written = numeral.text;
  const name = nameInExponent(numeral, text, scope);
  if (name) {
    const choice = `Write “${text.slice(numeral.start, name.start)} ${name.text}” for the product, or the number in full.`;
    throw new TextError(
      `${quote(written)} is ambiguous, as ${quote(name.text)} is a variable. ${choice}`,
      spanOf(numeral),
    );
  }
  const reading = readNumeral(numeral);
  if ('value' in reading) return reading.value;
  throw new TextError(reading.error, spanOf(numeral), 'invalid', { choices: reading.choices });
}

function complaintAbout(rest: string): string {
  if (/^(?:≠|!=|<>)/.test(rest)) return '“Not equal” can’t be used. Use <=, >= or =.';
  if (/^[<>]/.test(rest))
    return `A strict ${quote(rest[0])} leaves no best point. Did you mean “${rest[0]}=”?`;
  if (rest[0] === '%')
    return 'A percentage could mean two things. For 5%, write 0.05 or 5, whichever you mean.';
  if (rest[0] === '|') return 'For a size without its sign, write abs(…).';
  if (/^\p{Sc}/u.test(rest)) return `Leave out ${quote(rest[0])}: units go in the “unit” field.`;
  return `${quote([...rest][0])} can’t be used in algebra.`;
}

/** Throws TextError for a token that means nothing, wherever it stands. */
export function refuseUnreadable(token: Token, text: string, scope: Scope): void {
  const { kind, start } = token;
  if (kind === 'name' && !measureNamed(token.text, scope) && !functionNamed(token.text))
    meaningOf(token as Name, text, scope);
  if (kind === ',' || kind === ';') {
    const message = `${quote(token.text)} can’t be used here. Write one expression or rule at a time.`;
    if (!callsIn(tokensIn(text)).some(({ separators }) => separators.includes(start)))
      throw new TextError(message, spanOf(token));
  }
  if (kind === 'number') valueOf(token as Numeral, text, scope);
  if (kind === 'stray')
    throw new TextError(complaintAbout(text.slice(start, start + 2)), spanOf(token));
}
