// What names and numbers mean in one problem, and what is said of those that mean nothing.
import { LIMITS } from '../common/limits';
import { type MeasureError, MOST_WORK, spanOf, TextError } from './text-error';
import { callsIn, functionNamed } from './calls';
import type { Cell } from './cells';
import type { Extremes } from './extremes';
import type { Value } from './fraction';
import { LONGEST_NAME, NAME_TOO_LONG, nameKey } from './names';
import { type Budget, constant, type Polynomial, variable } from './polynomial';
import { type HasSets, indexedSets, setsNamed } from './sets';
import type {
  Definition,
  Figures,
  IndexedVariable,
  Name,
  NamedFormula,
  Numeral,
  ReadyFormula,
  Single,
} from './syntax';
import type { Table } from './tables';
import { namesIn, readNumeral, type Token, tokenAt, tokensIn } from './tokens';
import { didYouMean, quote } from '../common/wording';

/** A problem's names, as far as algebra knows them. */
export interface Declarations {
  /** The ids of each set's members, in order. */
  sets?: Record<string, string[]>;
  /** A number, algebra in other parameters, or a table. */
  parameters?: Record<
    string,
    number | string | { over: string[]; values: unknown; default?: number }
  >;
  variables: { name: string; over?: string[]; where?: string; current?: number | string }[];
  measures?: { name: string; formula: string }[];
}

/** What reading has used up and made so far. */
interface Progress extends Budget, Extremes {
  stepsLeft: number;
  /** The formulas over sets whose steps have been counted. */
  counted: Set<string>;
  /** Each cell of a definition that has been multiplied out, or why it couldn't be. These are never changed. */
  reduced: Map<Single, Value | TextError>;
}

/** What is worked out once for a problem, however many formulas are read by themselves. */
interface Shared {
  definitions: Map<NamedFormula, Definition | MeasureError>;
  /** Those that are being resolved, each for the one before. */
  open: NamedFormula[];
  /** By their kind and their text. */
  formulas: Record<'expression' | 'rule' | 'figure', Map<string, ReadyFormula | TextError>>;
  /** The size of those formulas. */
  held: { steps: number; letters: number };
  /** For definitions and figures. */
  stepsLeft: number;
  counted: Set<string>;
}

/** What the expressions of one problem share: its sets, variables, parameters and measures, and its allowances. */
export interface Scope extends Progress, HasSets {
  /** Of the single decisions. */
  names: string[];
  /** Beside `names`: the place of each one's variable, and its cell. */
  decisions: { entry: number; at?: Cell }[];
  /** Every variable's key. One without sets has its place in `names`. */
  indexByKey: Map<string, number>;
  /** By their keys, like the variables. Only a plain number has its value here. */
  parameters: Map<string, number | undefined>;
  measures: Map<string, NamedFormula>;
  /** The measures, and the parameters that are algebra. */
  defined: Map<string, NamedFormula>;
  indexed: Map<string, IndexedVariable | Table>;
  /** The keys of the members of all sets. */
  members: Set<string>;
  /** Whether any variable has a `where`. */
  hasGaps: boolean;
  /** Undefined where there is no plan for today. */
  today(): Figures | undefined;
  shared: Shared;
  /** What each name that has been met stands for, as it was written. These are shared, and never changed. */
  met: Map<string, Polynomial>;
  /** The first few letters of each name, gathered when first needed. */
  beginnings?: Set<string>;
}

const noProgress = (): Progress => ({
  termsLeft: LIMITS.terms,
  workLeft: MOST_WORK,
  argumentsLeft: LIMITS.callArguments,
  stepsLeft: LIMITS.steps,
  counted: new Set(),
  extremes: [],
  extremeByKey: new Map(),
  reduced: new Map(),
});

/** It knows names and sets, and can read figures. Decisions over sets take `expandedScope`. It never throws. */
export function declaredScope(declared: Declarations): Scope {
  const { parameters = {}, variables, measures = [] } = declared;
  const sets = indexedSets(declared.sets ?? {});
  const names = variables.map(({ name }) => name);
  const scope: Scope = {
    names,
    decisions: [],
    sets,
    members: new Set([...sets.values()].flatMap(({ placeOf }) => [...placeOf.keys()])),
    indexByKey: new Map(names.map((name, index) => [nameKey(name), index])),
    parameters: new Map(),
    measures: new Map(
      measures.map(({ name, formula }) => [nameKey(name), { name, formula, isParameter: false }]),
    ),
    defined: new Map(),
    indexed: new Map(),
    hasGaps: variables.some(({ where }) => where),
    today: () => undefined,
    met: new Map(),
    shared: {
      definitions: new Map(),
      open: [],
      formulas: { expression: new Map(), rule: new Map(), figure: new Map() },
      held: { steps: 0, letters: 0 },
      stepsLeft: LIMITS.steps,
      counted: new Set(),
    },
    ...noProgress(),
  };
  for (const { name, over = [], where } of variables)
    if (over.length > 0 || where)
      scope.indexed.set(nameKey(name), { sets: setsNamed(over, scope), columns: [] });
  for (const [name, value] of Object.entries(parameters)) {
    const key = nameKey(name);
    scope.parameters.set(key, typeof value === 'number' ? value : undefined);
    if (typeof value === 'string')
      scope.defined.set(key, { name, formula: value, isParameter: true });
    else if (typeof value !== 'number')
      scope.indexed.set(key, { ...value, name, sets: setsNamed(value?.over ?? [], scope) });
  }
  for (const [key, measure] of scope.measures) scope.defined.set(key, measure);
  return scope;
}

/** For a problem without sets. */
export function scopeOf(
  names: string[],
  parameters?: Declarations['parameters'],
  measures?: Declarations['measures'],
): Scope {
  return declaredScope({ variables: names.map((name) => ({ name })), parameters, measures });
}

/** The same names, for a formula that is read by itself. */
export function afresh(scope: Scope): Scope {
  return { ...scope, ...noProgress() };
}

export function definitionNamed(word: string, { defined }: Scope): NamedFormula | undefined {
  return defined.size > 0 ? defined.get(nameKey(word)) : undefined;
}

const SYMBOLS = /\p{L}\d*/gu;
const GOES_ON = /^[\p{L}\p{Nd}_]/u;
const FUNCTION = /^(?:sqrt|exp|ln|log\d*|sumproduct|sin|cos|tan|pow|power|if)$/i;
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
    [...scope.indexByKey.keys()].flatMap((name) =>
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
  if (scope.sets.has(key))
    return ` It is a set, which is named only in sum(…, ${key}), in previous and in a pick.`;
  const holder = [...scope.sets.values()].find(({ placeOf }) => placeOf.has(key));
  if (holder)
    return ` It is a member of ${quote(holder.name)}, and can be picked only from something over that set.`;
  const halves = runTogether(key, scope);
  if (halves) return ` Did you mean ${quote(halves.join(' * '))}?`;
  // A superscript is often lost in pasting.
  if (key.endsWith('2') && isKnown(key.slice(0, -1), scope))
    return ` Did you mean ${quote(`${key.slice(0, -1)}^2`)}?`;
  return didYouMean(
    key,
    [...scope.indexByKey.keys(), ...scope.parameters.keys(), ...scope.measures.keys()],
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
      `Functions such as ${quote(word)} can’t be used: only sum, previous, today, max, min, abs, + − * / ^ and brackets.`,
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
  if (kind === 'name' && !isKnown(token.text, scope) && !functionNamed(token.text))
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
