// The CPLEX LP format, kept to what HiGHS, GLPK, CPLEX and Gurobi all read.
import type { Constraint, Variable } from '../../problem/types';

export interface LpTerm {
  name: string;
  coefficient: number;
}

const LONGEST_NAME = 60;
const TERMS_PER_LINE = 2;
/** As much of a text as one comment holds. */
const COMMENTFUL = /.{1,200}/gsu;
const LP_KEYWORDS =
  /^(min|max)(imi[sz]e|imum)?$|^(st|subject|such|to|that|bounds?|free|gen(eral)?s?|int(eger)?s?|bin(s|ary|aries)?|semis?|sos\d?|end)$/i;
/** HiGHS takes these for a section, or for the name of a set, wherever they stand. */
const MPS_KEYWORDS =
  /^(name|obj(sense|name)|rows|columns|rhs|ranges|q(uadobj|c?matrix)|[qc]section|sets|indicators|gencons|pwl(obj|nam|con)?|delayedrows|(model|user)cuts|lazycons|endata)$/i;
/** Readers take these for the start of a number. */
const NUMBER_LIKE = /^(\d|e(\d|e|$)|inf|nan|_)/i;

/** An objective's constant is the coefficient of this column, fixed at 1. Solvers agree on no other way to write one. */
export const CONSTANT_COLUMN = 'parley_constant';

/** Gives out legal names, each once and as close to the one asked for as the format allows. */
export class LegalNames {
  private readonly given = new Set([CONSTANT_COLUMN]);
  private readonly lastCopy = new Map<string, number>();
  /** A line for each name that had to change by more than its spaces, or several for a long one. */
  readonly key: string[] = [];

  give(wanted: string): string {
    const plain = wanted
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/\]$/, '')
      .replace(/\W+/g, '_')
      .replace(/^_*$/, 'v')
      .slice(0, LONGEST_NAME);
    const isReserved = [LP_KEYWORDS, MPS_KEYWORDS, NUMBER_LIKE].some((words) => words.test(plain));
    const stem = isReserved ? `v_${plain}` : plain;
    let name = stem;
    let copy = this.lastCopy.get(stem) ?? 1;
    while (this.given.has(name)) name = `${stem}_${++copy}`;
    this.lastCopy.set(stem, copy);
    this.given.add(name);
    if (name !== wanted.replaceAll(' ', '_'))
      this.key.push(...`${name} stands for ${wanted}`.match(COMMENTFUL)!);
    return name;
  }
}

/** On one line, so that a title cannot add to the problem. `mark` is `*` in an MPS file. */
export function comment(text: string, mark = '\\'): string {
  return `${mark} ${[...text.replace(/[\s\p{C}]+/gu, ' ')].slice(0, 200).join('')}`;
}

/** A few terms to a line, since some readers stop at 255 characters. */
export function row(name: string, terms: LpTerm[], ending = ''): string {
  const written = terms.map(({ name, coefficient }, i) => {
    const size = Math.abs(coefficient) === 1 ? '' : `${Math.abs(coefficient)} `;
    const lineBreak = i > 0 && i % TERMS_PER_LINE === 0 ? '\n   ' : '';
    return `${lineBreak} ${coefficient < 0 ? '-' : '+'} ${size}${name}`;
  });
  return ` ${name}:${written.join('')} ${ending}`.trimEnd();
}

export function bound(name: string, low: number, high: number): string {
  if (low === -Infinity && high === Infinity) return ` ${name} free`;
  if (high === Infinity) return ` ${name} >= ${low}`;
  return ` ${low === -Infinity ? '-inf' : low} <= ${name} <= ${high}`;
}

/** As `<= 5`. A range has two sides, and a row with no terms has none. */
export function sidesOf({
  terms,
  lower,
  upper,
}: Omit<Constraint, 'name'>): { relation: string; limit: number }[] {
  if (terms.length === 0) return [];
  if (lower === upper) return [{ relation: '=', limit: upper }];
  const sides = [
    { relation: '>=', limit: lower },
    { relation: '<=', limit: upper },
  ];
  return sides.filter(({ limit }) => Number.isFinite(limit));
}

/** Readers reset the limits of a variable under “Binary”, so one that they fix goes under “General”. */
export function wholeSections(
  variables: Pick<Variable, 'type' | 'min' | 'max'>[],
  names: string[],
): string[] {
  const headingOf = ({ type, min, max }: (typeof variables)[number]): string | undefined =>
    type && (type === 'binary' && min < max ? 'Binary' : 'General');
  return ['General', 'Binary'].flatMap((heading) => {
    const listed = names.filter((_, j) => headingOf(variables[j]) === heading);
    return listed.length > 0 ? [heading, ...listed.map((name) => ` ${name}`)] : [];
  });
}
