// How much an automated counterpart asks for, and how that falls as people move.
import { own } from '../../common/own-keys';
import type { ByParty } from '../../fgp/types';
import type { Point } from '../../problem/types';
import { satisfactionsOf } from '../satisfaction';
import type { AutomatedStyle, HistoryEntry, View } from '../types';

/** It opens this share of the way from its even share to its ideal, and is down to its fallback after so many turns. */
export const STYLES = {
  firm: { lead: 0.5, turns: 12 },
  flexible: { lead: 0.25, turns: 6 },
};

/** All that a counterpart goes by. It knows nobody else's secrets. */
export interface Situation {
  view: View;
  /** The latest part of the timeline, newest first. */
  timeline: HistoryEntry[];
  /** Its satisfaction in Balanced, with no bounds and these walk-aways. */
  evenShare(walkAways: ByParty): Promise<number>;
  /** The plan that is best for the others, of those that give it this satisfaction. */
  planFor(satisfaction: number): Promise<Point | null>;
}

export interface Stance {
  /** The worst outcome that it would ever take. Undefined if nothing is known of what happens with no deal. */
  fallback: number | undefined;
  /** The least satisfaction that it accepts now. */
  asks: number;
}

export function satisfactionAt(view: View, party: string, outcome: number): number {
  return satisfactionsOf(view, { values: { [party]: outcome } })[party];
}

/** The better of the walk-away that came with its role and its outcome with no deal, but no more than its best. */
export function fallbackOf(view: View, party: string): number | undefined {
  const index = view.problem.parties.findIndex(({ id }) => id === party);
  const known = [view.problem.parties[index].walkAway, own(view.stackelberg?.values ?? {}, party)];
  const worth = (outcome: number): number => satisfactionAt(view, party, outcome);
  const [best] = known
    .filter((outcome) => outcome !== undefined)
    .sort((a, b) => worth(b) - worth(a));
  return best !== undefined && worth(best) > 1 ? view.analysis.parties[index].best : best;
}

/** Null if it sat down before the timeline begins. */
export function sinceSeated({ view, timeline }: Situation): HistoryEntry[] | null {
  const seated = timeline.findIndex(
    (entry) => entry.type === 'seated' && entry.person.id === view.you.id,
  );
  return seated < 0 ? null : timeline.slice(0, seated);
}

/** The round in which a person changed their position or accepted, or null for any other entry. */
export function roundOfMove(entry: HistoryEntry): number | null {
  if (entry.actor.automated || entry.type === 'started') return null;
  if ('round' in entry) return entry.round.number;
  return entry.type === 'accept' ? entry.roundNumber : null;
}

export function hasPeople({ seats }: View): boolean {
  return Object.values(seats).some((holder) => !holder?.automated);
}

/** A person's moves make one turn until there is a new round or a counterpart has answered. */
function turnsOf(party: string, entries: HistoryEntry[]): number {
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

export async function stanceOf(
  situation: Situation,
  party: string,
  style: AutomatedStyle,
): Promise<Stance> {
  const { lead, turns: lastTurn } = STYLES[style];
  const fallback = fallbackOf(situation.view, party);
  // However bad no deal is, it doesn't go below what another party's ideal would give it.
  const floor =
    fallback === undefined ? 0 : Math.max(0, satisfactionAt(situation.view, party, fallback));
  const even = Math.max(
    floor,
    await situation.evenShare(fallback === undefined ? {} : { [party]: fallback }),
  );
  const opening = even + lead * (1 - even);
  const turns = turnsTaken(situation);
  return { fallback, asks: floor + (opening - floor) * Math.max(0, 1 - turns / lastTurn) };
}
