import { wholeNumber } from '../common/wording';
import { writeQuadratic, writeRule, type Notation } from './print';
import type { Rule } from './read';
import { nameKey } from './names';
import type { Quadratic } from '../common/quadratic';

export interface TexOptions {
  /** Significant digits; 6 unless given. */
  digits?: number;
  /** A longer sum ends with a count of the terms left out; 60 unless given. */
  mostTerms?: number;
}

const ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
};

/** Any text, upright, with nothing in it read as a command. */
export function textTex(text: string): string {
  return `\\text{${text.replace(/[\\^~{}$&#%_]/g, (mark) => ESCAPES[mark] ?? `\\${mark}`).replace(/\s+/g, ' ')}}`;
}

/** A letter with digits after it is set as in print, x₁; any other name is set as a word. */
export function nameTex(name: string): string {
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

function texNotation(names: readonly string[], digits?: number): Notation {
  const variable = (index: number): string => nameTex(names[index]);
  const isWord = (tex: string): boolean => tex.startsWith('\\');
  return {
    number: (value) => numberTex(value, digits),
    variable,
    square: (index) => `${variable(index)}^{2}`,
    product(first, second) {
      const factors = [variable(first), variable(second)];
      return factors.join(factors.some(isWord) ? ' \\cdot ' : ' ');
    },
    gap: (factors) => (isWord(factors) ? '\\,' : ' '),
    relations: { '<=': '\\le', '>=': '\\ge' },
    rest: (omitted) => `\\cdots \\text{ (${wholeNumber(omitted)} more)}`,
  };
}

/** `names` are the variables' names, in the problem's order. */
export function quadraticTex(
  quadratic: Quadratic,
  names: readonly string[],
  options: TexOptions = {},
): string {
  return writeQuadratic(quadratic, texNotation(names, options.digits), options.mostTerms ?? 60);
}

export function constraintTex(
  constraint: Rule,
  names: readonly string[],
  options: TexOptions = {},
): string {
  return writeRule(constraint, texNotation(names, options.digits), options.mostTerms ?? 60);
}
