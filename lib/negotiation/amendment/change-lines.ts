// The pieces from which an amendment's changes are put in words.
import { formatNumber } from '../../common/format';
import { count, list } from '../../common/wording';
import { differencesOf, SHORT } from '../../language/difference';
import type { FormulaKind } from '../../language/meaning';
import { expanded } from '../../problem/expanded';
import type { Cell } from '../../language/cells';
import type { Comparison } from './comparison';
import { haveSameSets } from './set-renamings';

const MOST_CHANGES = 50;
/** Of one table's cells, or one set's members. More are summed up in a line, with one fewer than this named. */
const MOST_TOLD_APART = 4;

export type Value = string | number | null | undefined;

/** With no half of an emoji at either end. */
const partOf = (text: string, start: number, end?: number): string =>
  text.slice(start, end).replace(/\p{Cs}/gu, '');

export function shown(value: Value, longest = SHORT): string {
  if (typeof value === 'number') return formatNumber(value, 12);
  const text = value ?? 'none';
  return text.length > longest ? `${partOf(text, 0, longest)}…` : text;
}

export function change(what: string, from: Value, to: Value): string[] {
  if ((from ?? null) === (to ?? null)) return [];
  const [was, is] =
    typeof from === 'string' && typeof to === 'string' ? fromTheChange(from, to) : [from, to];
  return [`${what}: ${shown(was)} → ${shown(is)}`];
}

/** Without a long beginning that they share, which would fill the line. */
function fromTheChange(from: string, to: string): string[] {
  let shared = 0;
  while (from[shared] === to[shared]) shared++;
  if (shared < SHORT / 2 || Math.max(from.length, to.length) <= SHORT) return [from, to];
  return [from, to].map((text) => `…${partOf(text, shared - SHORT / 4)}`);
}

/** line_hours is "Line hours". */
export const inWords = (name: string): string =>
  name.replaceAll('_', ' ').replace(/^\p{Ll}(?=\p{L})/u, (first) => first.toUpperCase());

/** A line for each item, after `start`. For many, one line, after `summary`. */
export function summedUp<Item>(
  start: string,
  summary: string,
  items: Item[],
  textOf: (item: Item) => string = String,
): string[] {
  if (items.length <= MOST_TOLD_APART) return items.map((item) => start + textOf(item));
  const first = items.slice(0, MOST_TOLD_APART - 1).map(textOf);
  return [
    `${summary}. ${first.join('; ')}; and ${formatNumber(items.length - first.length, 12)} more`,
  ];
}

/** Their order makes no difference to any figure. */
export function setsChange(what: string, from: string[] = [], to: string[] = []): string[] {
  const named = (sets: string[]): Value => (sets.length > 0 ? list(sets) : null);
  return haveSameSets(from, to) ? [] : change(`${what}, sets`, named(from), named(to));
}

/** For a number, or algebra in the parameters. */
export function figureChanges(
  versions: Comparison,
  what: string,
  from: Value,
  to: Value,
): string[] {
  const areAlgebra = typeof from === 'string' && typeof to === 'string';
  return areAlgebra && versions.isSameFormula(from, to) ? [] : change(what, from, to);
}

export function fewEnough(changes: string[]): string[] {
  if (changes.length <= MOST_CHANGES) return changes;
  return [
    ...changes.slice(0, MOST_CHANGES - 1),
    `and ${count(changes.length - MOST_CHANGES + 1, 'more change')}`,
  ];
}

export function formulaChanges(
  versions: Comparison,
  what: string,
  from: string,
  to: string,
  kind?: FormulaKind,
  at?: Cell,
): string[] {
  if (versions.isSameFormula(from, to, kind, at)) return [];
  if (!from || !to) return change(what, from || null, to || null);
  const differences = differencesOf(
    versions.written(from, 'before'),
    versions.written(to, 'after'),
  );
  if (differences.length === 0) return change(what, from, to);
  return differences.flatMap(([was, is]) => {
    if (was && is) return change(what, was, is);
    return is ? `${what}, term added: ${shown(is)}` : `${what}, term removed: ${shown(was)}`;
  });
}

export function ownerChange(
  { after }: Comparison,
  what: string,
  from?: string,
  to?: string,
): string[] {
  const nameOf = (party?: string): Value =>
    expanded(after).parties.find(({ id }) => id === party)?.name ??
    (party && Object.hasOwn(after.sets ?? {}, party) ? `each ${party}` : party);
  return from === to ? [] : [`${what}: ${shown(nameOf(from))} → ${shown(nameOf(to))}`];
}
