// What a demand bears on. Whose decisions those are settles who may see it. That goes by the cells that it reads and not
// by their coefficients, so neither rounding nor a term that cancels can hide a hold on somebody else's decision.
import type { Cell } from '../language/cells';
import { setsLeftIn } from '../language/formulas';
import { Reads } from '../language/reads';
import { unlessUnreadable } from '../language/text-error';
import { expanded } from './expanded';
import { scopeOfFile } from './quantities';
import type { ProblemFile } from './types';

/** For one problem. Every view asks again for each demand that stands. */
const MOST_REMEMBERED = 10_000;

/** Where a party's formulas are read. A party that is no member of an `each` has none. */
export const memberOf = (file: ProblemFile, party?: string): Cell | undefined =>
  expanded(file).parties.find(({ id }) => id === party)?.at;

/** With no party, at every member. Throws TextError. */
export function readsOf(file: ProblemFile, party: string | undefined, on: string): Reads {
  const reads = new Reads(scopeOfFile(file));
  reads.add(on, 'expression', memberOf(file, party));
  return reads;
}

/** The sets for each of whose members a party's demand holds. One that can't be read, as of an earlier version, has none. */
export function setsLeftFor(file: ProblemFile, party: string, on: string): string[] {
  if (!file.sets) return [];
  const member = memberOf(file, party) ?? {};
  const sets = unlessUnreadable(() => setsLeftIn(on, 'expression', scopeOfFile(file))) ?? [];
  return sets.filter((set) => !Object.hasOwn(member, set));
}

const answers = new WeakMap<ProblemFile, Map<string, boolean>>();

/** Such a demand is as private as its party's bounds. Any other is public. */
export function isOnOwnDecisions(file: ProblemFile, party: string, on: string): boolean {
  const known = answers.get(file) ?? new Map<string, boolean>();
  answers.set(file, known);
  const key = `${party} ${on}`;
  if (!known.has(key)) {
    if (known.size >= MOST_REMEMBERED) known.clear();
    const { variables } = expanded(file);
    const read = unlessUnreadable(() => [...readsOf(file, party, on).decisions]);
    known.set(key, read?.every((decision) => variables[decision].owner === party) ?? false);
  }
  return known.get(key)!;
}
