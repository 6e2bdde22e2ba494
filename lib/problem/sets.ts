// A problem's sets, and the cells that their members make. All of it works on an unfinished draft too.
import { own } from '../common/own-keys';
import { plainLetters } from '../common/plain-letters';
import type { Cell } from '../language/cells';
import { isMemberId, nameKey, toVariableName } from '../language/names';
import type { Members } from './types';

export interface Member {
  id: string;
  /** The id, where the file gives no label. */
  label: string;
}

/** A problem or a draft. It is not changed afterwards. */
export interface WithSets {
  sets?: Record<string, Members>;
}

interface Listing {
  members: Member[];
  byId: Map<string, Member>;
  /** By ids and labels as they might be typed. Null stands for two members. */
  byLooseKey?: Map<string, Member | null>;
}

const WHOLE_NUMBER = /^\d+$/;
const NO_MEMBERS: Members = [];
const listings = new WeakMap<Members, Listing>();

/** "New York" gives new_york. What can be an id stays as it is. */
export function memberIdFor(label: string): string {
  if (isMemberId(label)) return label;
  const name = toVariableName(label.toLowerCase());
  // Unlike a name, an id can start with a digit.
  return /^\d/.test(label) ? name.slice(1) : name;
}

/** What is left of an id or a label without its letter case, accents, spaces and underscores. */
export const looseKey = (text: string): string => plainLetters(text).replace(/[\s_]+/g, '');

function listingOf(written: Members): Listing {
  let listing = listings.get(written);
  if (!listing) {
    const members = Array.isArray(written)
      ? written.map((each) => (typeof each === 'string' ? { id: each, label: each } : each))
      : Object.entries(written).map(([id, label]) => ({ id, label }));
    listing = { members, byId: new Map(members.map((member) => [member.id, member])) };
    listings.set(written, listing);
  }
  return listing;
}

const listingIn = ({ sets = {} }: WithSets, set: string): Listing =>
  listingOf(own(sets, set) ?? NO_MEMBERS);

/** In their order. A set that the problem lacks has none. */
export const membersOf = (problem: WithSets, set: string): Member[] =>
  listingIn(problem, set).members;

export const hasMember = (problem: WithSets, set: string, id: string): boolean =>
  listingIn(problem, set).byId.has(id);

/** The simplest form that keeps their ids, labels and order. JavaScript would sort a map's keys that are numbers. */
export function writtenMembers(members: Member[]): Members {
  const ids = members.map(({ id }) => id);
  if (members.every(({ id, label }) => id === label)) return ids;
  return ids.some((id) => WHOLE_NUMBER.test(id)) || new Set(ids).size < ids.length
    ? members.map(({ id, label }) => ({ id, label }))
    : Object.fromEntries(members.map(({ id, label }) => [id, label]));
}

/** The member with this id, or else the only one whose id or label is the same but for case, accents and spacing. */
export function memberCalled(problem: WithSets, set: string, text: string): Member | undefined {
  const listing = listingIn(problem, set);
  const exact = listing.byId.get(text);
  if (exact) return exact;
  if (!listing.byLooseKey) {
    const byKey = (listing.byLooseKey = new Map<string, Member | null>());
    for (const member of listing.members)
      for (const key of new Set([member.id, member.label].map(looseKey)))
        byKey.set(key, byKey.has(key) ? null : member);
  }
  return listing.byLooseKey.get(looseKey(text)) ?? undefined;
}

/** The set's name as the problem spells it. */
export function setCalled({ sets = {} }: WithSets, name: string): string | undefined {
  if (Object.hasOwn(sets, name)) return name;
  return Object.keys(sets).find((set) => nameKey(set) === nameKey(name));
}

/** How many cells these sets make, without listing them. */
export const cellCount = (problem: WithSets, over: readonly string[]): number =>
  over.reduce((size, set) => size * membersOf(problem, set).length, 1);

/** Every combination of their members, with the last set changing fastest. No sets make one empty cell. */
export function cellsOver(problem: WithSets, over: readonly string[]): Cell[] {
  return over.reduce<Cell[]>(
    (cells, set) =>
      cells.flatMap((cell) => membersOf(problem, set).map(({ id }) => ({ ...cell, [set]: id }))),
    [{}],
  );
}

/** Such as `make[lille,jan]`. The members stand in the order of the cell's keys. */
export function cellName(name: string, at: Cell = {}): string {
  const ids = Object.values(at);
  return ids.length > 0 ? `${name}[${ids.join()}]` : name;
}

/** Such as "Lille, Jan", or "Production, Lille, Jan" after a `heading`. */
export function cellLabel(problem: WithSets, at: Cell = {}, heading?: string): string {
  const labels = Object.entries(at).map(
    ([set, id]) => listingIn(problem, set).byId.get(id)?.label ?? id,
  );
  return (heading ? [heading, ...labels] : labels).join(', ');
}
