// The cells that a lookup or a criterion searches. Each range is indexed once, so a search doesn't read it again.
import type { Arithmetic } from './arithmetic';
import type { Call } from './call';
import { UnknownPart } from './inexpressible';
import { fixed } from './refusals';
import { toSheetDigits } from './text-values';
import { compare, type Fixed, isError, isReference, type Value } from './values';

/** Values that a spreadsheet takes for the same have the same key. An error's is a symbol. */
export type Key = number | string | boolean | null | symbol;
type Ordered = number | string | boolean;

/** Testing a key takes about this share of the time that reading a cell does. */
export const WORK_OF_A_TEST = 1 / 16;

export function searchKey(value: Fixed): Key {
  if (isError(value)) return Symbol.for(value.error);
  if (typeof value === 'string') return value.toLowerCase();
  return typeof value === 'number' ? toSheetDigits(value) : value;
}

export const hasWildcards = (key: Key): key is string =>
  typeof key === 'string' && /[*?~]/.test(key);

/** With * for any text, ? for any letter, and ~ before either for itself. It never backtracks more than once. */
export function patternTest(pattern: string): (key: Key) => boolean {
  const parts = pattern.match(/~[*?~]|[^]/gu) ?? [];
  const literals = parts.map((part) => part.replace(/^~(?=.)/, ''));
  return (key) => {
    if (typeof key !== 'string') return false;
    const letters = [...key];
    let part = 0;
    let star: { part: number; letter: number } | undefined;
    for (let letter = 0; letter < letters.length;) {
      if (parts[part] === '*') star = { part: ++part, letter };
      else if (parts[part] === '?' || literals[part] === letters[letter]) {
        part++;
        letter++;
      } else if (star) {
        part = star.part;
        letter = ++star.letter;
      } else return false;
    }
    return parts.slice(part).every((rest) => rest === '*');
  };
}

/** Positions count from 0, row by row. */
export class SearchList {
  readonly keys: Key[];
  readonly positions = new Map<Key, number[]>();
  private readonly byKind = new Map<string, { positions: number[]; isSorted: boolean }>();

  constructor(
    values: Fixed[],
    private readonly arithmetic: Arithmetic,
  ) {
    this.keys = values.map(searchKey);
    this.keys.forEach((key, position) => {
      if (this.positions.has(key)) this.positions.get(key)!.push(position);
      else this.positions.set(key, [position]);
    });
  }

  equalTo(key: Key): number[] {
    return this.positions.get(key) ?? [];
  }

  /** The different keys that pass a test of text. */
  keysWhere(test: (key: Key) => boolean): Key[] {
    this.arithmetic.spend(this.positions.size / 2);
    return [...this.positions.keys()].filter(test);
  }

  matching(key: Key): number[] {
    if (!hasWildcards(key)) return this.equalTo(key);
    return this.keysWhere(patternTest(key))
      .flatMap((each) => this.equalTo(each))
      .sort((a, b) => a - b);
  }

  /** The last that is at most `key`, or with an `order` of -1 at least it. Values of other kinds are passed over. */
  lastUpTo(key: Ordered, order: number): number | undefined {
    const { positions, isSorted } = this.ofKind(typeof key, order);
    const isUpTo = (position: number): boolean =>
      order * compare(this.keys[position] as Ordered, key) <= 0;
    let low = 0;
    for (let high = positions.length; low < high;) {
      const middle = (low + high) >> 1;
      if (isUpTo(positions[middle])) low = middle + 1;
      else high = middle;
    }
    if (isSorted) return positions[low - 1];
    // Spreadsheets halve the list too, each in its own way. They agree only if the key parts it cleanly.
    this.arithmetic.spend(positions.length / 2);
    if (positions.every((position, k) => isUpTo(position) === k < low)) return positions[low - 1];
    throw new UnknownPart(
      'an approximate match in a list that isn’t sorted',
      'Sort the list, or ask for an exact match.',
    );
  }

  private ofKind(kind: string, order: number): { positions: number[]; isSorted: boolean } {
    const name = `${kind} ${order}`;
    if (!this.byKind.has(name)) {
      const positions = [...this.keys.keys()].filter((k) => typeof this.keys[k] === kind);
      const keys = positions.map((position) => this.keys[position] as Ordered);
      const isSorted = keys.every((key, k) => k === 0 || order * compare(keys[k - 1], key) <= 0);
      this.byKind.set(name, { positions, isSorted });
    }
    return this.byKind.get(name)!;
  }
}

export function searchListOf(call: Call, list: Value): SearchList {
  const index = (): SearchList => {
    const values = call.matrixOf(list).flat();
    return new SearchList(
      values.map((value) => fixed(value, call.name)),
      call.arithmetic,
    );
  };
  return isReference(list) ? call.cells.remember('search list', list.areas, index) : index();
}
