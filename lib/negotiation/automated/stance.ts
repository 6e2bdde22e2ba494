// How much an automated counterpart asks for, and how that falls as people move.
import type { Proposal } from '../../fgp/types';
import type { AutomatedStyle, HistoryEntry, View } from '../types';

/** In points of satisfaction, measured from its even share: what Balanced gave it in round 0. */
export const STYLES = {
  firm: { opensAbove: 15, drop: 3, endsBelow: 5 },
  flexible: { opensAbove: 10, drop: 5, endsBelow: 15 },
};

/** All that a counterpart goes by. A person in its seat can read the same. */
export interface Situation {
  view: View;
  /** Round 0's Balanced proposal, which no bounds have shaped. */
  evenDeal: Proposal;
  /** The latest part of the timeline, newest first. */
  timeline: HistoryEntry[];
}

export interface Stance {
  /** The least satisfaction that it accepts now, in whole percent. */
  asks: number;
  /** 1 as it opens, 0 once it asks for its even share, and then below 0. Null when it has no more to concede. */
  hold: number | null;
}

/** A satisfaction that the solver leaves this far short of a whole percent has reached it. */
const SOLVER_ERROR_POINTS = 1e-4;

/** Rounded down, so that what it says it needs is never more than what it takes. */
export function wholePercent(share: number): number {
  return Math.floor(100 * share + SOLVER_ERROR_POINTS);
}

/** Null if it sat down before the timeline begins. */
export function sinceSeated({ view, timeline }: Situation): HistoryEntry[] | null {
  const seated = timeline.findIndex(
    (entry) => entry.type === 'seated' && entry.person.id === view.you.id,
  );
  return seated < 0 ? null : timeline.slice(0, seated);
}

/** The round in which a person sent bounds or accepted, or null for any other entry. */
export function roundOfMove(entry: HistoryEntry): number | null {
  if (entry.actor.automated) return null;
  if (entry.type === 'set-bounds') return entry.round.number;
  return entry.type === 'accept' ? entry.roundNumber : null;
}

/** The most rounds in which any one seat's person has moved, so that a table of many wears it down no faster. */
function turnsTaken(situation: Situation): number {
  const entries = sinceSeated(situation);
  const { seats } = situation.view;
  if (!entries || Object.values(seats).every((holder) => holder?.automated)) return Infinity;
  const turnsOf = (party: string): number =>
    new Set(
      entries.filter(({ seat }) => seat === party).flatMap((entry) => roundOfMove(entry) ?? []),
    ).size;
  return Math.max(...Object.keys(seats).map(turnsOf));
}

export function stanceOf(situation: Situation, party: string, style: AutomatedStyle): Stance {
  const { opensAbove, drop, endsBelow } = STYLES[style];
  const margin = Math.max(-endsBelow, opensAbove - drop * turnsTaken(situation));
  const evenShare = wholePercent(situation.evenDeal.memberships[party]);
  return {
    asks: Math.min(100, Math.max(0, evenShare + margin)),
    hold: margin > -endsBelow ? margin / opensAbove : null,
  };
}
