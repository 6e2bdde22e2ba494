// How a check says that something is wrong, or that it couldn't tell.
import { isParleyError } from '../common/errors';
import { own } from '../common/own-keys';
import type { Problem } from '../problem/types';
import { quote } from '../common/wording';
import { ARITHMETIC } from './tolerances';

export interface Place {
  part: 'problem' | 'analysis' | 'no-agreement' | 'round' | 'history' | 'result' | 'fingerprint';
  /** Of the problem, in a record with amendments. */
  version?: number;
  round?: number;
  /** The `seq` that the entry should have. */
  entry?: number;
}

/** Moves the check on, so that a failure can say where it is. */
export type MoveTo = (place: Place) => void;

/** Something that the record says and that is not so. It ends the check. */
export class Discrepancy extends Error {}

export function ensure(holds: unknown, message: string | (() => string)): asserts holds {
  if (!holds) throw new Discrepancy(typeof message === 'string' ? message : message());
}

/** Told of what could be neither confirmed nor refuted, as a noun phrase. */
export type NoteUnchecked = (what: string) => void;

/** For a search that only looks for rivals. That the solver gives up is no fault of the record's. */
export function attempt<T>(search: () => T): T | undefined {
  try {
    return search();
  } catch (error) {
    if (isParleyError(error)) return undefined;
    throw error;
  }
}

export function figure(value: number): string {
  return String(Number(value.toPrecision(12)));
}

/** For figures that are plain arithmetic, where only the order of a sum can make a difference. */
export function ensureFigure(what: string, stated: number, worked: number, size = 1): void {
  const close =
    Math.abs(stated - worked) <= ARITHMETIC.ofResult * Math.abs(worked) + ARITHMETIC.ofTerms * size;
  ensure(close, () => `${what} is given as ${figure(stated)}, but works out as ${figure(worked)}.`);
}

/** The values in the order of `names`, which must be exactly the keys. */
export function listed<T>(
  what: string,
  values: Record<string, T> | undefined,
  names: string[],
): T[] {
  const list = names.map((name) => own(values ?? {}, name));
  const missing = list.indexOf(undefined);
  ensure(missing < 0, () => `${what} has no figure for ${quote(names[missing])}.`);
  ensure(
    Object.keys(values ?? {}).length === names.length,
    `${what} has a figure for a name that the problem lacks.`,
  );
  return list as T[];
}

export function sameSet(a: Iterable<string>, b: Iterable<string>): boolean {
  const first = new Set(a);
  const second = new Set(b);
  return first.size === second.size && [...first].every((item) => second.has(item));
}

export function namesOf({ variables }: Problem): string[] {
  return variables.map(({ name }) => name);
}
