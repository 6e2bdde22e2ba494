// My asks as I am changing them: unsent edits, over what I have sent. An update changes only what lies beneath.
import { intervalOf } from '@/lib/display/demands';
import { sameInterval } from '@/lib/display/intervals';
import type { Remedy } from '@/lib/fgp/advice/types';
import type { Bounds, Demand, Interval } from '@/lib/problem/types';
import type { Edit } from '../bounds/edits';

/** A bound is on the name of one of its party's decisions, and a demand on any formula. */
export interface Subject {
  kind: 'bound' | 'demand';
  on: string;
}

export interface Ask extends Subject {
  interval: Interval;
}

/** By `keyOf`. */
export type AsksByKey = ReadonlyMap<string, Ask>;

/** Some bounds, and where a demand changes too, all my demands. */
export type Loosening = Pick<Remedy, 'bounds' | 'demands'>;

/** An end that is null stays as it was sent. */
export interface Edited extends Subject {
  ends: [low: Edit | null, high: Edit | null];
}

/** It is JSON, to be kept through a reload. */
export interface Draft {
  edits: Edited[];
  reason: string;
  /** The edits came with the problem, and I haven't touched them. */
  isSuggested?: boolean;
}

export const NOTHING_UNSENT: Draft = { edits: [], reason: '' };
export const NO_ASK: Interval = [null, null];

export const keyOf = ({ kind, on }: Subject): string => `${kind} ${on}`;

export const asksNothing = (interval: Interval): boolean => sameInterval(interval, NO_ASK);

export function intervalOn(subject: Subject, asks: AsksByKey): Interval {
  return asks.get(keyOf(subject))?.interval ?? NO_ASK;
}

function tighter(pick: typeof Math.min, a: number | null, b: number | null): number | null {
  return a === null || b === null ? (a ?? b) : pick(a, b);
}

/** Several demands on one thing are one ask. */
export function asksIn(bounds: Bounds, demands: Demand[]): AsksByKey {
  const asks = new Map<string, Ask>();
  for (const demand of demands) {
    const subject: Subject = { kind: 'demand', on: demand.on };
    const [[low, high], [min, max]] = [intervalOn(subject, asks), intervalOf(demand)];
    const interval: Interval = [tighter(Math.max, low, min), tighter(Math.min, high, max)];
    asks.set(keyOf(subject), { ...subject, interval });
  }
  for (const [on, interval] of Object.entries(bounds)) {
    const ask: Ask = { kind: 'bound', on, interval };
    if (!asksNothing(interval)) asks.set(keyOf(ask), ask);
  }
  return asks;
}

export function demandOf({ on, interval: [min, max] }: Ask): Demand {
  return { on, ...(min !== null && { min }), ...(max !== null && { max }) };
}

export function editTo({ kind, on, interval: [low, high] }: Ask): Edited {
  return { kind, on, ends: [{ limit: low }, { limit: high }] };
}

/** The edits that turn what I have sent into this. */
export function editsTo({ bounds, demands }: Loosening, sent: AsksByKey): Edited[] {
  const wanted = asksIn({}, demands ?? []);
  const dropped = [...sent.values()]
    .filter((ask) => demands && ask.kind === 'demand' && !wanted.has(keyOf(ask)))
    .map((ask) => ({ ...ask, interval: NO_ASK }));
  return [
    ...Object.entries(bounds).map(([on, interval]): Ask => ({ kind: 'bound', on, interval })),
    ...[...wanted.values()].filter((ask) => !sameInterval(ask.interval, intervalOn(ask, sent))),
    ...dropped,
  ].map(editTo);
}

/** End by end, the newer edit stands. */
export function merged(older: Edited[], newer: Edited[]): Edited[] {
  const edits = new Map(older.map((edited) => [keyOf(edited), edited]));
  for (const edited of newer) {
    const [low, high] = edits.get(keyOf(edited))?.ends ?? [null, null];
    edits.set(keyOf(edited), { ...edited, ends: [edited.ends[0] ?? low, edited.ends[1] ?? high] });
  }
  return [...edits.values()];
}

export function without<Item extends Subject>(items: Item[], others: Subject[]): Item[] {
  const keys = new Set(others.map(keyOf));
  return items.filter((item) => !keys.has(keyOf(item)));
}

export function endsOver([low, high]: Interval, edited?: Edited): [Edit, Edit] {
  return [edited?.ends[0] ?? { limit: low }, edited?.ends[1] ?? { limit: high }];
}

/** The asks that the edits make other than they were sent. One that is taken back asks nothing. */
export function changesIn(edits: Edited[], sent: AsksByKey): Ask[] {
  return edits.flatMap((edited) => {
    const before = intervalOn(edited, sent);
    const [low, high] = endsOver(before, edited);
    const interval: Interval = [low.limit, high.limit];
    return sameInterval(interval, before) ? [] : { kind: edited.kind, on: edited.on, interval };
  });
}

/** Changes as the server takes them, to try or to send. */
export function asSent(changes: Ask[], sentDemands: Demand[]): Loosening {
  const bounds = Object.fromEntries(
    changes.filter(({ kind }) => kind === 'bound').map(({ on, interval }) => [on, interval]),
  );
  const changed = changes.filter(({ kind }) => kind === 'demand');
  if (changed.length === 0) return { bounds };
  const replaced = new Set(changed.map(({ on }) => on));
  const demands = [
    ...sentDemands.filter(({ on }) => !replaced.has(on)),
    ...changed.filter(({ interval }) => !asksNothing(interval)).map(demandOf),
  ];
  return { bounds, demands };
}
