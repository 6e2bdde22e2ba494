// LaTeX, of algebra as it was written and of a polynomial that has been multiplied out.
import { wholeNumber } from '../common/wording';
import { writeQuadratic, writeRule, type Notation } from './print';
import type { RuleRow } from './read';
import { type ExtremeName, functionNamed, isExtreme } from './calls';
import { type Extreme, isAbs } from './extremes';
import { factorsOf } from './factors';
import { writtenTree } from './formulas';
import type { Choice } from './picks';
import { type Scope, valueOf } from './scope';
import {
  type Call,
  coreOf,
  type Expression,
  type Factor,
  type Numeral,
  type Term,
  withoutPicks,
} from './syntax';
import { nameKey } from './names';
import type { Quadratic } from '../common/quadratic';

export interface TexOptions {
  /** Significant digits; 6 unless given. */
  digits?: number;
  /** A longer sum ends with a count of the terms left out; 60 unless given. */
  mostTerms?: number;
  /** What the columns after the variables stand for, in what has been multiplied out. */
  extremes?: Extreme[];
}

const RELATIONS = { '<=': '\\le', '>=': '\\ge', '=': '=' };
/** Room for a coefficient and two variables, and a parameter. */
const FACTORS_A_TERM = 4;
/** Of one max or min that has been multiplied out. */
const MOST_OPERANDS = 12;
const TERMS_AN_OPERAND = 6;

const ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
};

/** Any text, upright, with nothing in it read as a command. */
function textTex(text: string): string {
  return `\\text{${text.replace(/[\\^~{}$&#%_]/g, (mark) => ESCAPES[mark] ?? `\\${mark}`).replace(/\s+/g, ' ')}}`;
}

/** A letter with digits after it is set as in print, x₁; any other name is set as a word. */
export function nameTex(name: string): string {
  const [, variable, members] = /^([^[]+)\[(.+)\]$/.exec(name) ?? [];
  if (members) return `{${nameTex(variable)}}_{${members.split(',').map(textTex).join(',\\,')}}`;
  const [, letter, index] = /^([A-Za-zα-ω])_?(\d*)$/.exec(nameKey(name)) ?? [];
  if (!letter || name.includes('_')) return textTex(name).replace('\\text', '\\textit');
  return index ? `${letter}_{${index}}` : letter;
}

export function numberTex(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return value < 0 ? '-\\infty' : '\\infty';
  // Whole numbers keep every digit: a budget of 1234567 must not read 1234570.
  const rounded =
    Math.abs(value) >= 10 ** digits && Math.abs(value) < 1e15
      ? Math.round(value)
      : Number(value.toPrecision(digits));
  const [mantissa, exponent] = (
    Math.abs(rounded) >= 1e15 ? rounded.toExponential() : String(rounded)
  ).split('e');
  return exponent ? `${mantissa} \\times 10^{${Number(exponent)}}` : mantissa;
}

const isWordTex = (tex: string): boolean => /^\{?\\/.test(tex);
const restTex = (omitted: number): string => `\\cdots \\text{ (${wholeNumber(omitted)} more)}`;

function texNotation(names: readonly string[], { digits, extremes = [] }: TexOptions): Notation {
  // Of all that one extreme holds, since those within it could double its length at every step.
  let operandsLeft = 0;
  function extreme(index: number): string {
    const found = extremes[index - names.length];
    const inner = {
      ...notation,
      variable: (j: number) => (j < names.length ? variable(j) : extreme(j)),
    };
    const operands: string[] = [];
    for (const part of isAbs(found) ? found.of.slice(0, 1) : found.of) {
      const isOver = operandsLeft-- <= 0;
      operands.push(isOver ? '\\cdots' : writeQuadratic(part, inner, TERMS_AN_OPERAND));
      if (isOver) break;
    }
    return callTex(isAbs(found) ? 'abs' : found.kind, operands);
  }
  function variable(index: number): string {
    if (index < names.length) return nameTex(names[index]);
    operandsLeft = MOST_OPERANDS;
    return extreme(index);
  }
  const notation: Notation = {
    number: (value) => numberTex(value, digits),
    variable,
    square: (index) => `${variable(index)}^{2}`,
    product(first, second) {
      const factors = [variable(first), variable(second)];
      return factors.join(factors.some(isWordTex) ? ' \\cdot ' : ' ');
    },
    gap: (factors) => (isWordTex(factors) ? '\\,' : ' '),
    relations: RELATIONS,
    rest: restTex,
  };
  return notation;
}

/** `names` are the variables' names, in the problem's order. */
export function quadraticTex(
  quadratic: Quadratic,
  names: readonly string[],
  options: TexOptions = {},
): string {
  return writeQuadratic(quadratic, texNotation(names, options), options.mostTerms ?? 60);
}

export function constraintTex(
  constraint: RuleRow,
  names: readonly string[],
  options: TexOptions = {},
): string {
  return writeRule(constraint, texNotation(names, options), options.mostTerms ?? 60);
}

/** For algebra that has been read without a fault. It shows how it was read: `1/2xy` is a half, times x, times y. */
export function formulaTex(
  text: string,
  scope: Scope,
  { digits, mostTerms = 60 }: TexOptions = {},
): string {
  // Of all its sums and products together, since brackets could multiply a limit for each.
  let factorsLeft = FACTORS_A_TERM * mostTerms;

  function expression(node: Expression): string {
    if (node.kind !== 'sum') return product(node);
    const { terms, signs } = node;
    let tex = product(terms[0]);
    for (let i = 1; i < terms.length; i++) {
      if (i >= mostTerms || factorsLeft <= 0) return `${tex} + ${restTex(terms.length - i)}`;
      tex += ` ${signs[i]} ${product(terms[i], true)}`;
    }
    return tex;
  }

  function product(term: Term, isAfterSign = false): string {
    const { factors, operators } = factorsOf(term, scope);
    let tex = isAfterSign ? enclosed(factors[0]) : factor(factors[0]);
    for (let i = 1; i < factors.length; i++) {
      if (factorsLeft <= 0) return `${tex} \\cdots`;
      if (operators[i] === '/') tex = `\\frac{${tex}}{${bare(factors[i])}}`;
      else tex += gapBetween(factors[i - 1], factors[i]) + enclosed(factors[i]);
    }
    return tex;
  }

  function factor(node: Factor): string {
    factorsLeft--;
    switch (node.kind) {
      case 'signed':
        return (node.isNegative ? '-' : '') + factor(node.operand);
      case 'power':
        return `${baseTex(factor(node.base), node.base)}^{${bare(node.exponent)}}`;
      case 'brackets':
        return bracketed(expression(node.inside));
      case 'call':
        return call(node);
      case 'pick':
        return pickTex(factor(node.of), node.choices);
      case 'name':
        return nameTex(node.text);
      case 'mistake':
        throw node.error;
      default:
        return numberTex(valueOf(node as Numeral, text, scope), digits);
    }
  }

  function call(node: Call): string {
    const name = functionNamed(node.name.text)!;
    if (isExtreme(name)) return callTex(name, operands(node));
    if (name !== 'sum') return `\\operatorname{${name}}${bracketed(operands(node).join(',\\, '))}`;
    const [first, ...sets] = node.operands;
    const below = sets.map(({ start, end }) => textTex(text.slice(start, end))).join(',\\,');
    return `\\sum${below && `_{${below}}`}${bracketed(expression(first))}`;
  }

  function operands({ operands: all }: Call): string[] {
    const written: string[] = [];
    for (const operand of all) {
      if (written.length > 0 && factorsLeft <= 0)
        return [...written, restTex(all.length - written.length)];
      written.push(expression(operand));
    }
    return written;
  }

  /** Under a line or in an exponent, brackets aren't needed. */
  const bare = (node: Factor): string =>
    node.kind === 'brackets' ? expression(node.inside) : factor(node);
  const enclosed = (node: Factor): string =>
    node.kind === 'signed' && node.isNegative ? bracketed(factor(node)) : factor(node);

  const { sides, relations } = writtenTree(text, scope);
  return sides
    .map((side, i) => (i > 0 ? `${RELATIONS[relations[i - 1]]} ` : '') + expression(side))
    .join(' ');
}

const bracketed = (tex: string): string => `\\left(${tex}\\right)`;

function callTex(name: ExtremeName, operands: string[]): string {
  const inside = operands.join(',\\, ');
  return name === 'abs' ? `\\left|${inside}\\right|` : `\\${name}${bracketed(inside)}`;
}

/** In braces, since what is picked from may have a subscript of its own. */
function pickTex(of: string, choices: Choice[]): string {
  const members = choices.map(
    ({ set, member }) => (set ? `${textTex(set.text)}=` : '') + textTex(member.text),
  );
  return `{${of}}_{${members.join(',\\,')}}`;
}

/** A number such as 2 × 10⁹ has an exponent of its own. */
const baseTex = (tex: string, { kind }: Factor): string =>
  kind === 'number' && tex.includes('^') ? bracketed(tex) : tex;

/** A dot goes before a number and between words, which would otherwise run together. */
function gapBetween(left: Factor, right: Factor): string {
  const [before, after] = [left, right].map(coreOf).map(withoutPicks);
  const isWord = (node: Factor): boolean => node.kind === 'name' && isWordTex(nameTex(node.text));
  if (after.kind === 'brackets' || after.kind === 'call') return ' ';
  if (after.kind !== 'name') return ' \\cdot ';
  if (before.kind === 'name' && (isWord(before) || isWord(after))) return ' \\cdot ';
  return isWord(after) ? '\\,' : ' ';
}
