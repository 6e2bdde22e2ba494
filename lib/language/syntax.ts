// The syntax tree: what was written, and where. Names are not yet resolved, so `xy` is one name.
// Sums and products are flat, so a tree is only as deep as its brackets.
import type { Choice } from './picks';
import type { IndexSet } from './sets';
import type { Table } from './tables';
import type { TextError } from './text-error';
import type { Place, Relation, Token } from './tokens';

export type Numeral = Token<'number' | 'fraction' | 'superscript'>;
export type Name = Token<'name'>;

interface Brackets extends Place {
  kind: 'brackets';
  inside: Expression;
}

/** `max(a, b)`, or what only looks like it: where `abs` is a variable, `abs(x)` is a product. */
export interface Call extends Place {
  kind: 'call';
  name: Name;
  /** Where its bracket opens. */
  opensAt: number;
  operands: Expression[];
}

/** `x[lille, jan]`. */
export interface Pick extends Place {
  kind: 'pick';
  of: Factor;
  choices: Choice[];
}

/** One or more signs before a factor. */
interface Signed extends Place {
  kind: 'signed';
  isNegative: boolean;
  operand: Factor;
}

export interface Power extends Place {
  kind: 'power';
  base: Factor;
  exponent: Factor;
}

/** Where the text stops being algebra. It keeps what was read up to there, whose own faults come first. */
export interface Mistake extends Place {
  kind: 'mistake';
  error: TextError;
  before: Expression[];
}

export type Factor =
  Numeral | Name | Brackets | Call | Pick | Signed | Power | Mistake | ResolvedFactor;

export interface Product extends Place {
  kind: 'product';
  factors: Factor[];
  /** What stands before each factor. Nothing does before the first, or in `2 x`. */
  operators: ('*' | '/' | '')[];
}

export type Term = Factor | Product;

export interface Sum extends Place {
  kind: 'sum';
  terms: Term[];
  /** What stands before each term. The first holds its own sign, so this is + for it. */
  signs: ('+' | '-')[];
}

export type Expression = Term | Sum;

/** `a <= b`, or a range `a <= b <= c`. An objective has one side and no relation. */
export interface Formula {
  sides: Expression[];
  relations: Relation[];
}

/** A factor without its sign and its exponent. */
export function coreOf(node: Factor): Factor {
  if (node.kind === 'signed') return coreOf(node.operand);
  return node.kind === 'power' ? node.base : node;
}

export const withoutPicks = (node: Factor): Factor =>
  node.kind === 'pick' ? withoutPicks(node.of) : node;

export const termsOf = (node: Expression): Term[] => (node.kind === 'sum' ? node.terms : [node]);

/** What stands within a factor's own brackets. */
export function insidesOf(node: Factor): Expression[] {
  if (node.kind === 'call') return node.operands;
  if (node.kind === 'pick') return insidesOf(node.of);
  return node.kind === 'brackets' ? [node.inside] : [];
}

// The rest is of trees that have been resolved. These have no picks, and no calls but of max, min and abs.

/** A measure, or a parameter that is algebra. */
export interface NamedFormula {
  name: string;
  formula: string;
  isParameter: boolean;
}

/** A variable that has sets, or may be switched off. */
export interface IndexedVariable {
  sets: IndexSet[];
  /** By offset: the place of each decision in `names`, or -1 where there is none. */
  columns: number[];
}

/** The decisions' values in one plan, and what has been worked out from them so far. */
export interface Figures {
  x: readonly number[];
  singles: Map<Single, number>;
}

/** A set is held at one member, or follows another set, whose members are at these `places` in it. */
export type Move = { set: IndexSet } & ({ place: number } | { from: IndexSet; places: number[] });

export type ResolvedFactor = Place &
  (
    | { kind: 'entry'; of: IndexedVariable | Table }
    | { kind: 'use'; definition: Definition }
    | { kind: 'moved'; operand: Factor; moves: Move[] }
    | { kind: 'total'; operand: Expression; sets: IndexSet[] }
    | { kind: 'previous'; operand: Expression; set: IndexSet; opening: Expression }
    | { kind: 'today'; operand: Expression }
  );

export interface ReadyFormula extends Formula {
  /** The text that its trees are of. */
  text: string;
  sets: IndexSet[];
  /** For reading it at every cell. */
  steps: number;
  /** A figure's values so far, by offset. */
  values?: Map<number, number>;
}

/** A measure, a parameter that is algebra, or a part of a formula whose values are worth remembering. */
export interface Definition {
  /** A part has none. */
  formula?: NamedFormula;
  text: string;
  tree: Expression;
  sets: IndexSet[];
  uses: Definition[];
  /** Whether a variable is written in it, or in what it uses. It is known only for a tree that has been resolved. */
  varies?: boolean;
  /** The cells that have been asked for, by offset. */
  singles: Map<number, Single>;
}

/** One cell of a definition. */
export interface Single {
  definition: Definition;
  offset: number;
  calculated?: Calculated | TextError;
}

/** A number where it is the same for every plan. NaN stands for no value, as where a divisor is 0. */
export type Calculation = number | ((figures: Figures) => number);

export interface Calculated {
  calculation: Calculation;
  /** Their values must be among the figures first. */
  uses: Single[];
  /** Whether it is 0 because `where` has switched its decisions off. */
  isOff: boolean;
}

/** Of a resolved tree. */
export function childrenOf(node: Expression): Expression[] {
  if (node.kind === 'sum') return node.terms;
  if (node.kind === 'product') return node.factors;
  if (node.kind === 'power') return [node.base, node.exponent];
  if (node.kind === 'previous') return [node.operand, node.opening];
  return 'operand' in node ? [node.operand] : insidesOf(node);
}
