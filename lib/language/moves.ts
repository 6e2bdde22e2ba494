// Which set each member of a pick belongs to.
import { didYouMean, list, quote } from '../common/wording';
import { nameKey } from './names';
import type { Choice } from './picks';
import type { HasSets, IndexSet } from './sets';
import type { Move } from './syntax';
import { spanOf, TextError } from './text-error';
import type { Token } from './tokens';

/** What a set or a member is asked of. */
export interface Subject {
  text: string;
  sets: IndexSet[];
}

export const quotedSets = (sets: IndexSet[], joiner?: string): string =>
  list(
    sets.map(({ name }) => quote(name)),
    joiner,
  );

const setsOf = ({ sets }: Subject): string =>
  sets.length > 0 ? `is over ${quotedSets(sets)}` : 'has no sets';

function refuse(token: Token, message: string): never {
  throw new TextError(message, spanOf(token));
}

/** The set of `subject` that a word names. Throws TextError. */
export function setOf(word: Token, subject: Subject, scope: HasSets): IndexSet {
  const set = scope.sets.get(nameKey(word.text));
  if (set && subject.sets.includes(set)) return set;
  if (set)
    refuse(word, `${quote(subject.text)} is not over ${quote(set.name)}: it ${setsOf(subject)}.`);
  const names = subject.sets.map(({ name }) => name);
  const advice = didYouMean(word.text, names, `${quote(subject.text)} ${setsOf(subject)}.`);
  return refuse(word, `${quote(word.text)} is not a set.${advice}`);
}

function refuseMember(member: Token, among: IndexSet[], subject: Subject, scope: HasSets): never {
  const key = nameKey(member.text);
  const other = [...scope.sets.values()].find(({ placeOf }) => placeOf.has(key));
  const isOpen = among === subject.sets;
  if (isOpen && other)
    refuse(
      member,
      `${quote(member.text)} is a member of ${quote(other.name)}, but ${quote(subject.text)} ${setsOf(subject)}.`,
    );
  if (isOpen && scope.sets.has(key))
    refuse(
      member,
      `${quote(member.text)} is a set, and square brackets take its members. Sets match by name, so for every member leave the brackets out.`,
    );
  const members = among.flatMap((set) => set.members);
  const advice = didYouMean(member.text, members, `Choose from ${list(members, 'or')}.`);
  refuse(member, `${quote(member.text)} is not a member of ${quotedSets(among, 'or')}.${advice}`);
}

const PLACES = new WeakMap<IndexSet, Map<IndexSet, number[] | undefined>>();

/** Where each member of `from` is in `set`, if they have the same members. */
export function placesIn(set: IndexSet, from: IndexSet): number[] | undefined {
  if (set.members.length !== from.members.length) return undefined;
  if (!PLACES.has(set)) PLACES.set(set, new Map());
  const known = PLACES.get(set)!;
  if (!known.has(from)) {
    const places = from.members.map((member) => set.placeOf.get(nameKey(member)) ?? -1);
    known.set(from, places.includes(-1) ? undefined : places);
  }
  return known.get(from);
}

function moveOf({ set: named, member }: Choice, subject: Subject, scope: HasSets): Move {
  const key = nameKey(member.text);
  const among = named ? [setOf(named, subject, scope)] : subject.sets;
  const from = named && scope.sets.get(key);
  const places = from && placesIn(among[0], from);
  if (places) return { set: among[0], from, places };

  const holders = among.filter(({ placeOf }) => placeOf.has(key));
  if (holders.length === 1) return { set: holders[0], place: holders[0].placeOf.get(key)! };
  if (holders.length > 1)
    refuse(
      member,
      `${quote(member.text)} is a member of ${quotedSets(holders)}. Say which, as in ${quote(`${holders[0].name}=${member.text}`)}.`,
    );
  if (!from) refuseMember(member, among, subject, scope);
  const lacking = (a: IndexSet, b: IndexSet): string | undefined =>
    a.members.find((each) => !b.placeOf.has(nameKey(each)));
  const odd = lacking(from, among[0]) ?? lacking(among[0], from) ?? '';
  return refuse(
    member,
    `${quote(among[0].name)} can be renamed only to a set with the same members, and ${quote(odd)} is not in both it and ${quote(from.name)}.`,
  );
}

/** Throws TextError. */
export function movesOf(choices: Choice[], subject: Subject, scope: HasSets): Move[] {
  const moves: Move[] = [];
  for (const choice of choices) {
    const move = moveOf(choice, subject, scope);
    if (moves.some(({ set }) => set === move.set))
      refuse(
        choice.member,
        `${quote(move.set.name)} is picked twice. For two members, add two picks together.`,
      );
    moves.push(move);
  }
  return moves;
}
