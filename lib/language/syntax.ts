// The syntax tree: what was written, and where. Names are not yet resolved, so `xy` is one name.
// Sums and products are flat, so a tree is only as deep as its brackets.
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

export type Factor = Numeral | Name | Brackets | Call | Signed | Power | Mistake;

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

export const termsOf = (node: Expression): Term[] => (node.kind === 'sum' ? node.terms : [node]);

/** What stands within a factor's own brackets. */
export function insidesOf(node: Factor): Expression[] {
  if (node.kind === 'call') return node.operands;
  return node.kind === 'brackets' ? [node.inside] : [];
}
