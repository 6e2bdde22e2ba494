// How an automated counterpart negotiates. Pure and browser-safe: it gets what a person would see, and gives a command.
import { own } from '../../common/own-keys';
import { samePoint } from '../../fgp/same-point';
import type { Proposal } from '../../fgp/types';
import { timeIsUp } from '../deadline';
import type { Action, AutomatedStyle, Command, HistoryEntry, Person, View } from '../types';
import { boundsToSend } from './bounds';
import { roundOfMove, sinceSeated, type Situation, stanceOf, STYLES, wholePercent } from './stance';

/** Between two moves by people. It keeps counterparts from answering one another for ever. */
const MOST_ROUNDS_IN_A_ROW = 3;

export function statedRule(style: AutomatedStyle): string {
  const { opensAbove, drop, endsBelow } = STYLES[style];
  return (
    'It accepts any proposal that gives it the satisfaction it asks for. ' +
    `It first asks for ${opensAbove} points more than Balanced gave it in round 0. ` +
    `Each time a person moves it asks for ${drop} points less and widens its bounds, until it is ${endsBelow} points below that figure. ` +
    'In a deadlock it takes its part of the way out.'
  );
}

function canMove({ status, paused, deadline, serverTime, seats }: View): boolean {
  const stopped = paused || timeIsUp(deadline, Date.parse(serverTime));
  return status === 'open' && !stopped && Object.values(seats).every(Boolean);
}

/** The proposals that people have accepted, the most widely accepted first. */
function chosenByPeople({ round, acceptances, seats }: View): Proposal[] {
  const chosen = round.proposals.flatMap((proposal) =>
    Object.keys(acceptances).flatMap((party) =>
      acceptances[party] === proposal.id && !seats[party]?.automated ? [proposal] : [],
    ),
  );
  const backers = ({ point }: Proposal): number =>
    chosen.filter((other) => samePoint(other.point, point)).length;
  return chosen.toSorted((a, b) => backers(b) - backers(a));
}

/** The one whose least satisfied party does best. Every counterpart ranks alike, so they settle on the same one. */
function fairest(proposals: Proposal[]): Proposal | undefined {
  const least = ({ id, memberships }: Proposal): number =>
    id === 'balanced' ? Infinity : Math.min(...Object.values(memberships));
  return proposals.toSorted((a, b) => least(b) - least(a))[0];
}

function untilPersonMoved(timeline: HistoryEntry[]): HistoryEntry[] {
  const moved = timeline.findIndex((entry) => roundOfMove(entry) !== null);
  return moved < 0 ? timeline : timeline.slice(0, moved);
}

function choose(situation: Situation, party: string, style: AutomatedStyle): Action | null {
  const { view, timeline } = situation;
  const { round } = view;
  const stance = stanceOf(situation, party, style);
  const gets = ({ memberships }: Proposal): number => wholePercent(memberships[party]);
  const goodEnough = (proposal: Proposal): boolean => gets(proposal) >= stance.asks;
  const accept = (proposal: Proposal): Action | null => {
    const accepted = round.proposals.find(({ id }) => id === own(view.acceptances, party));
    if (accepted && samePoint(accepted.point, proposal.point)) return null;
    return { type: 'accept', round: round.number, proposal: proposal.id };
  };
  const mine = (entries: HistoryEntry[], type: HistoryEntry['type']): number =>
    entries.filter((entry) => entry.type === type && entry.actor.id === view.you.id).length;

  const theirs = chosenByPeople(view);
  const meetsThem = theirs.find(goodEnough);
  if (meetsThem) return accept(meetsThem);

  const lately = untilPersonMoved(timeline);
  const refusal =
    theirs[0] &&
    `I need ${stance.asks}% satisfaction, and that proposal gives me ${gets(theirs[0])}%.`;
  const opening = mine(sinceSeated(situation) ?? timeline, 'set-bounds') === 0;
  const bounds = boundsToSend(situation, party, stance, opening);
  if (Object.keys(bounds).length > 0 && mine(lately, 'set-bounds') < MOST_ROUNDS_IN_A_ROW) {
    const move = opening ? 'Here are my bounds.' : 'I have widened my bounds.';
    const reason = round.deadlock
      ? 'Our bounds clash, so I have given way.'
      : `${refusal ?? `I would accept ${stance.asks}% satisfaction.`} ${move}`;
    return { type: 'set-bounds', bounds, reason };
  }

  const offer = fairest(round.proposals.filter(goodEnough));
  if (
    mine(lately, 'message') === 0 &&
    !round.deadlock &&
    (refusal || (!offer && mine(lately, 'set-bounds') === 0))
  ) {
    const advice = offer ? 'Would you take the one that I accept?' : 'Can you move my way?';
    return {
      type: 'message',
      text: `${refusal ?? `I need ${stance.asks}% satisfaction, and no proposal gives me that.`} ${advice}`,
    };
  }
  return offer ? accept(offer) : null;
}

/**
 * The next move by any of a table's counterparts, or null to wait. Bounds go first, since they clear acceptances.
 * The commandId depends on the view alone, so two nodes make the move once.
 */
export function nextMove(situations: Situation[]): { by: Person; command: Command } | null {
  const moves = situations.flatMap((situation) => {
    const { view } = situation;
    const party = view.you.seat!;
    const by = view.seats[party];
    const action = by?.automated && canMove(view) && choose(situation, party, by.automated);
    return action ? { by, command: { ...action, commandId: `move ${view.seq}` } } : [];
  });
  return moves.find(({ command }) => command.type === 'set-bounds') ?? moves[0] ?? null;
}
