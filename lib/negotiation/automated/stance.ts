// How much an automated counterpart asks for, and how that falls as people move.
import { own } from '../../common/own-keys';
import { membershipSpan } from '../../fgp/score';
import type { ByParty } from '../../fgp/types';
import type { Point } from '../../problem/types';
import { satisfactionsOf } from '../satisfaction';
import type { AutomatedStyle, ShownEntry, View } from '../types';

/** It opens this share of the way from its even share to its ideal, and is down to its fallback after so many turns. */
export const STYLES = {
  firm: { lead: 0.5, turns: 12 },
  flexible: { lead: 0.25, turns: 6 },
};

/** In satisfaction. With less than this to gain on no deal, there is nothing to bargain over. */
const WORTH_BARGAINING = 0.01;

/** All that a counterpart goes by. It knows nobody else's secrets. */
export interface Situation {
  view: View;
  /** The latest part of the timeline, newest first. */
  timeline: ShownEntry[];
  /** Its satisfaction in Balanced, with no bounds and these walk-aways. */
  evenShare(walkAways: ByParty): Promise<number>;
  /** The plan that is best for the others, of those that give it this satisfaction. */
  planFor(satisfaction: number): Promise<Point | null>;
}

type Calculations = Pick<Situation, 'view' | 'evenShare'>;

export function satisfactionAt(view: View, party: string, outcome: number): number {
  return satisfactionsOf(view, { values: { [party]: outcome } })[party];
}

export function outcomeAt(
  { problem, analysis }: View,
  party: string,
  satisfaction: number,
): number {
  const index = problem.parties.findIndex(({ id }) => id === party);
  const analysed = analysis.parties[index];
  const sense = problem.parties[index].minimize === undefined ? 'maximize' : 'minimize';
  return analysed.best - (1 - satisfaction) * membershipSpan({ sense }, analysed);
}

/**
 * Its satisfaction with no deal. Where that is the upper level's going first, and no plan betters it for everyone, it
 * would never have a reason to move, so it counts on no more than its share of Balanced.
 */
async function withNoDeal(
  { view, evenShare }: Calculations,
  party: string,
): Promise<number | undefined> {
  const { values, today } = view.stackelberg ?? {};
  if (!values) return undefined;
  const noDeal = satisfactionAt(view, party, own(values, party)!);
  if (today) return noDeal;
  const reachable = Object.keys(values).map((id) => [
    id,
    outcomeAt(view, id, Math.min(1, satisfactionAt(view, id, values[id]))),
  ]);
  const gain = (await evenShare(Object.fromEntries(reachable))) - noDeal;
  return gain > WORTH_BARGAINING ? noDeal : Math.min(noDeal, await evenShare({}));
}

/**
 * The least satisfaction that it would ever take: the better of its role's walk-away and no deal, but no more than its
 * best. Undefined if it knows neither.
 */
export async function fallbackOf(
  calculations: Calculations,
  party: string,
): Promise<number | undefined> {
  const { view } = calculations;
  const { walkAway } = view.problem.parties.find(({ id }) => id === party)!;
  const known = [
    walkAway === undefined ? undefined : satisfactionAt(view, party, walkAway),
    await withNoDeal(calculations, party),
  ].filter((satisfaction) => satisfaction !== undefined);
  return known.length > 0 ? Math.min(1, Math.max(...known)) : undefined;
}

/** Null if it sat down before the timeline begins. */
export function sinceSeated({ view, timeline }: Situation): ShownEntry[] | null {
  const seated = timeline.findIndex(
    (entry) => entry.type === 'seated' && entry.person.id === view.you.id,
  );
  return seated < 0 ? null : timeline.slice(0, seated);
}

/** The round in which a person changed their position or accepted, or null for any other entry. */
export function roundOfMove(entry: ShownEntry): number | null {
  if (entry.actor.automated || entry.type === 'started') return null;
  if ('round' in entry) return entry.round.number;
  return entry.type === 'accept' ? entry.roundNumber : null;
}

export function hasPeople({ seats }: View): boolean {
  return Object.values(seats).some((holder) => !holder?.automated);
}

/** A person's moves make one turn until there is a new round or a counterpart has answered. */
function turnsOf(party: string, entries: ShownEntry[]): number {
  const turns = new Set<string>();
  let answers = 0;
  for (const entry of entries) {
    const round = roundOfMove(entry);
    if (entry.actor.automated) answers++;
    else if (entry.seat === party && round !== null) turns.add(`${round} ${answers}`);
  }
  return turns.size;
}

/** Those of the person who has taken most, so that a table of many wears it down no faster. */
function turnsTaken(situation: Situation): number {
  const entries = sinceSeated(situation);
  if (!entries || !hasPeople(situation.view)) return Infinity;
  return Math.max(...Object.keys(situation.view.seats).map((party) => turnsOf(party, entries)));
}

/** The least satisfaction that it accepts now. */
export async function askedNow(
  situation: Situation,
  party: string,
  style: AutomatedStyle,
): Promise<number> {
  const { lead, turns: lastTurn } = STYLES[style];
  const fallback = await fallbackOf(situation, party);
  // However bad no deal is, it doesn't go below what another party's ideal would give it.
  const floor = Math.max(0, fallback ?? 0);
  const walkAways =
    fallback === undefined ? {} : { [party]: outcomeAt(situation.view, party, fallback) };
  const even = Math.max(floor, await situation.evenShare(walkAways));
  const opening = even + lead * (1 - even);
  return floor + (opening - floor) * Math.max(0, 1 - turnsTaken(situation) / lastTurn);
}
