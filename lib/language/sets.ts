// Sets, and the combinations of their members. Sets are told apart by name, never by their position in a list.
import { own } from '../common/own-keys';
import { list, quote } from '../common/wording';
import type { Cell } from './cells';
import { nameKey } from './names';

export interface IndexSet {
  name: string;
  /** Its place among the problem's sets. */
  index: number;
  members: string[];
  /** By each member's key. */
  placeOf: Map<string, number>;
}

export interface HasSets {
  /** By their keys. */
  sets: Map<string, IndexSet>;
}

/** A cell in the form that is quick to work with: by each set's index, its member's place, or -1. */
export type Position = number[];

export function indexedSets(sets: Record<string, string[]>): HasSets['sets'] {
  const byKey = new Map(Object.entries(sets).map((entry) => [nameKey(entry[0]), entry]));
  return new Map(
    [...byKey].map(([key, [name, members]], index) => {
      const placeOf = new Map(members.map((member, place) => [nameKey(member), place]));
      return [key, { name, index, members, placeOf }];
    }),
  );
}

/** Leaves out a name that is no set's, or is repeated. */
export function setsNamed(names: readonly string[], { sets }: HasSets): IndexSet[] {
  return [...new Set(names.flatMap((name) => sets.get(nameKey(name)) ?? []))];
}

export const sizeOf = (sets: IndexSet[]): number =>
  sets.reduce((size, { members }) => size * members.length, 1);

/** In the order of first appearance. */
export function unionOf(first: IndexSet[], second: IndexSet[]): IndexSet[] {
  if (first.length === 0 || first === second) return second;
  return second.length === 0 ? first : [...new Set([...first, ...second])];
}

export const nowhere = ({ sets }: HasSets): Position => new Array<number>(sets.size).fill(-1);

/** Combinations are counted with the last set changing fastest. */
export function offsetOf(sets: IndexSet[], position: Position): number {
  let offset = 0;
  for (const { index, members } of sets) offset = offset * members.length + position[index];
  return offset;
}

/** Changes `position` to the combination with that offset. */
export function moveTo(offset: number, sets: IndexSet[], position: Position): Position {
  for (let i = sets.length - 1, left = offset; i >= 0; i--) {
    const { index, members } = sets[i];
    position[index] = left % members.length;
    left = Math.floor(left / members.length);
  }
  return position;
}

/** Of the members that `cell` has of these sets. */
export function positionOf(cell: Cell, sets: IndexSet[], scope: HasSets): Position {
  const position = nowhere(scope);
  for (const { name, index, placeOf } of sets)
    position[index] = placeOf.get(nameKey(own(cell, name) ?? '')) ?? -1;
  return position;
}

export const membersAt = (sets: IndexSet[], position: Position): string[] =>
  sets.map(({ index, members }) => members[position[index]]);

export const cellAt = (sets: IndexSet[], position: Position): Cell =>
  Object.fromEntries(sets.map(({ name, index, members }) => [name, members[position[index]]]));

/** For a message: ` for plant “lille” and month “jan”`. */
export function forCell(sets: Iterable<IndexSet>, position: Position): string {
  const parts = [...sets]
    .filter(({ index }) => position[index] >= 0)
    .map(({ name, index, members }) => `${name} ${quote(members[position[index]])}`);
  return parts.length > 0 ? ` for ${list(parts)}` : '';
}

/** Every combination, with the last set changing fastest. Each holds `fixed` too, whose sets keep their member. */
export function cellsOver(names: readonly string[], scope: HasSets, fixed: Cell = {}): Cell[] {
  const sets = setsNamed(names, scope).filter(({ name }) => !Object.hasOwn(fixed, name));
  const position = nowhere(scope);
  return Array.from({ length: sizeOf(sets) }, (_, offset) => ({
    ...fixed,
    ...cellAt(sets, moveTo(offset, sets, position)),
  }));
}
