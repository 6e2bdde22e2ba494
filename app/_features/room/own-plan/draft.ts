// A plan of my own while I am still writing it. It is plain data, so that it can be kept through a reload.
import { formatCount } from '@/lib/common/format';
import { own, pickKeys } from '@/lib/common/own-keys';
import type { DisplayVariable } from '@/lib/display/display-model';
import { decisionText } from '@/lib/display/figures';
import { readNumberField } from '@/lib/language/numbers';
import type { Point } from '@/lib/problem/types';

export type Edit = [name: string, text: string];

export interface Draft {
  /** The plan that I started from, which my changes are marked against. */
  base: Point;
  /** The figures that I haven't typed over, with every digit. They are `base` until Parley mends or rounds them. */
  untyped: Point;
  typed: Edit[];
  reason: string;
  /** Parley found it for my walk-away. */
  isFound?: boolean;
}

/** A spreadsheet copies only the digits that it shows, so an untouched figure comes back out by up to this share. */
const SAME_FIGURE = 1e-6;
const YES_OR_NO: Record<string, string> = { yes: '1', y: '1', no: '0', n: '0' };

export function draftFrom(point: Point, reason = ''): Draft {
  return { base: point, untyped: point, typed: [], reason };
}

/** Whether there is nothing of mine in it to keep. */
export function isUntouched({ base, untyped, typed, reason }: Draft): boolean {
  const isBase = Object.keys(base).every((name) => own(untyped, name) === base[name]);
  return isBase && typed.length === 0 && reason === '';
}

/** What was typed for a yes-or-no decision, as the number that it stands for. */
export function asNumberText({ type }: DisplayVariable, text: string): string {
  return (type === 'binary' && own(YES_OR_NO, text.trim().toLowerCase())) || text;
}

export function withEdits(draft: Draft, edits: Edit[]): Draft {
  return { ...draft, typed: [...new Map([...draft.typed, ...edits])] };
}

/** For many cells at once. A paste brings a whole grid back, though only a few of its cells may be new. */
export function withPaste(draft: Draft, edits: Edit[]): { draft: Draft; news: string } {
  const { point } = pointOf(draft);
  const fresh = edits.filter(([name, text]) => {
    const reading = readNumberField(text);
    const now = own(point, name);
    if ('error' in reading || reading.value === null || now === undefined) return true;
    return Math.abs(reading.value - now) > SAME_FIGURE * Math.abs(now);
  });
  if (fresh.length === 0) return { draft, news: 'Those figures are in the plan already.' };
  return {
    draft: withEdits(draft, fresh),
    news: `That changed ${formatCount(fresh.length, 'decision')}.`,
  };
}

/** With one decision back at the figure that I started from. */
export function reverted(draft: Draft, name: string): Draft {
  return {
    ...draft,
    untyped: { ...draft.untyped, ...pickKeys(draft.base, (each) => each === name) },
    typed: draft.typed.filter(([each]) => each !== name),
  };
}

/** The point lacks whatever is left to be filled in. `unread` names the decisions whose text is no number. */
export function pointOf({ untyped, typed }: Pick<Draft, 'untyped' | 'typed'>): {
  point: Point;
  unread: string[];
} {
  const values = new Map(Object.entries(untyped));
  const unread: string[] = [];
  for (const [name, text] of typed) {
    const reading = readNumberField(text);
    if ('error' in reading) unread.push(name);
    else if (reading.value === null) values.delete(name);
    else values.set(name, reading.value);
  }
  return { point: Object.fromEntries(values), unread };
}

/** Whether the two figures read differently. The solver's last digits are no change. */
export function differs(variable: DisplayVariable, from: number | undefined, to: number): boolean {
  if (from === undefined) return true;
  return from !== to && decisionText(variable, from) !== decisionText(variable, to);
}

/** What each decision is counted in. A figure means the same after an amendment only if this is unchanged. */
export function unitsOf(variables: DisplayVariable[]): Record<string, string> {
  return Object.fromEntries(
    variables.map(({ name, unit = '', type }) => [name, type === 'binary' ? type : unit]),
  );
}

/** For an amended problem: the figures of the decisions that kept their name and unit, and how many of my own were lost. */
export function carriedOver(
  draft: Draft,
  before: Record<string, string>,
  after: Record<string, string>,
): { draft: Draft; lost: number } {
  const isKept = (name: string): boolean =>
    Object.hasOwn(after, name) && own(before, name) === after[name];
  const typed = draft.typed.filter(([name]) => isKept(name));
  return {
    draft: {
      base: pickKeys(draft.base, isKept),
      untyped: pickKeys(draft.untyped, isKept),
      typed,
      reason: draft.reason,
    },
    lost: draft.typed.length - typed.length,
  };
}

/** An earlier version of the problem may have had other decisions. */
export function onlyDecisions(point: Point, variables: DisplayVariable[]): Point {
  const names = new Set(variables.map(({ name }) => name));
  return pickKeys(point, (name) => names.has(name));
}
