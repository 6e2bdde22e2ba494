// How an automated counterpart negotiates: by its walk-away and plans of its own, and never by bounds.
// It gets what a person would see, and gives a command.
import { own } from '../../common/own-keys';
import { planIdOf, proposalName } from '../../fgp/names';
import { samePoint } from '../../fgp/same-point';
import { suggestedIn } from '../../fgp/suggested';
import { AT_FLOOR, SAME_SATISFACTION } from '../../fgp/tolerances';
import type { Proposal } from '../../fgp/types';
import type { Bounds } from '../../problem/types';
import { timeIsUp } from '../deadline';
import { satisfactionsOf } from '../satisfaction';
import type { Action, AutomatedStyle, Command, HistoryEntry, Person, View } from '../types';
import {
  hasPeople,
  roundOfMove,
  satisfactionAt,
  type Situation,
  type Stance,
  stanceOf,
} from './stance';

function canMove({ status, paused, deadline, serverTime, seats, stackelberg }: View): boolean {
  const stopped = paused || timeIsUp(deadline, Date.parse(serverTime));
  return (
    status === 'open' && !stopped && stackelberg !== null && Object.values(seats).every(Boolean)
  );
}

/** The proposals that have been accepted by people, or else by counterparts, the most widely accepted first. */
function chosenBy({ round, acceptances, seats }: View, people: boolean): Proposal[] {
  const chosen = round.proposals.flatMap((proposal) =>
    Object.keys(acceptances).flatMap((party) =>
      acceptances[party] === proposal.id && !seats[party]?.automated === people ? [proposal] : [],
    ),
  );
  const backers = ({ point }: Proposal): number =>
    chosen.filter((other) => samePoint(other.point, point)).length;
  return chosen.toSorted((a, b) => backers(b) - backers(a));
}

function untilPersonMoved(timeline: HistoryEntry[]): HistoryEntry[] {
  const moved = timeline.findIndex((entry) => roundOfMove(entry) !== null);
  return moved < 0 ? timeline : timeline.slice(0, moved);
}

class Turn {
  private readonly view: View;
  /** What has happened since a person last moved. */
  private readonly lately: HistoryEntry[];

  constructor(
    private readonly situation: Situation,
    private readonly party: string,
    private readonly stance: Stance,
  ) {
    this.view = situation.view;
    this.lately = untilPersonMoved(situation.timeline);
  }

  async action(): Promise<Action | null> {
    const { view } = this;
    const theirs = chosenBy(view, true);
    const meetsThem = theirs.find(this.isGoodEnough);
    if (meetsThem) return this.accept(meetsThem);

    const position = this.liftBounds() ?? this.nameWalkAway();
    if (position) return position;
    const offer = this.bestOnTable();
    const counter = offer ? null : await this.counter(theirs[0]);
    if (counter) return counter;

    const backed =
      offer ??
      view.round.proposals.find(
        (each) => each.id === planIdOf(this.party) && this.isGoodEnough(each),
      );
    const hasSpoken = this.lately.some(
      ({ actor, type }) => actor.id === view.you.id && (type === 'message' || type === 'propose'),
    );
    if (theirs[0] && !hasSpoken) {
      const advice = backed ? `Would you take ${this.nameOf(backed)}?` : 'Can you move my way?';
      return { type: 'message', text: `${this.refusal(theirs[0])} ${advice}` };
    }
    return backed ? this.accept(backed) : null;
  }

  private readonly isGoodEnough = (proposal: Proposal): boolean =>
    this.gets(proposal) >= this.stance.asks - 10 * AT_FLOOR;

  private gets(proposal: Proposal): number {
    return satisfactionsOf(this.view, proposal)[this.party];
  }

  private nameOf({ id }: Proposal): string {
    return id === planIdOf(this.party) ? 'my plan' : proposalName(id, this.view.problem.parties);
  }

  private refusal(proposal: Proposal): string {
    return `I can’t accept ${this.nameOf(proposal)}.`;
  }

  private accept(proposal: Proposal): Action | null {
    const { round, acceptances } = this.view;
    const accepted = round.proposals.find(({ id }) => id === own(acceptances, this.party));
    if (accepted && samePoint(accepted.point, proposal.point)) return null;
    return { type: 'accept', round: round.number, proposal: proposal.id };
  }

  /** Those that the seat's last holder left. */
  private liftBounds(): Action | null {
    const { problem, round } = this.view;
    const bounded = problem.variables.filter(
      ({ name, owner }) =>
        owner === this.party && own(round.bounds, name)?.some((end) => end !== null),
    );
    const bounds: Bounds = Object.fromEntries(bounded.map(({ name }) => [name, [null, null]]));
    return bounded.length > 0 ? { type: 'set-bounds', bounds, reason: 'I need no bounds.' } : null;
  }

  /** So that Balanced takes it into account. Today's outcome does so unasked, and a walk-away below 0% hardly ever counts. */
  private nameWalkAway(): Action | null {
    const { view, party } = this;
    const { fallback } = this.stance;
    const named = own(view.round.walkAways ?? {}, party);
    const isAssumed = view.stackelberg?.today && fallback === own(view.stackelberg.values!, party);
    const wanted =
      fallback === undefined || isAssumed || satisfactionAt(view, party, fallback) <= 0
        ? undefined
        : fallback;
    return named === wanted ? null : { type: 'set-walk-away', value: wanted ?? null };
  }

  /** Of the others' plans and Parley's: the suggested one, then one that a counterpart backs, then the one that asks least. */
  private bestOnTable(): Proposal | undefined {
    const { view } = this;
    const kindest = view.round.proposals.toSorted((a, b) => this.gets(a) - this.gets(b));
    return [suggestedIn(view.round) ?? [], chosenBy(view, false), kindest]
      .flat()
      .find((each) => each.id !== planIdOf(this.party) && this.isGoodEnough(each));
  }

  /** One plan from the counterparts for each move by a person, so that they never answer one another for ever. */
  private async counter(refused: Proposal | undefined): Promise<Action | null> {
    if (this.lately.some(({ type }) => type === 'propose')) return null;
    const { asks } = this.stance;
    const standing = this.view.round.proposals.find(({ id }) => id === planIdOf(this.party));
    if (standing && Math.abs(this.gets(standing) - asks) <= SAME_SATISFACTION) return null;
    const point = await this.situation.planFor(asks);
    if (!point || (standing && samePoint(standing.point, point))) return null;
    const offer = standing ? 'I have moved your way.' : 'Here is a plan that I would accept.';
    return {
      type: 'propose',
      point,
      reason: refused ? `${this.refusal(refused)} ${offer}` : offer,
    };
  }
}

/** It makes no round until a person has moved. */
function isItsTurn({ view, timeline }: Situation): boolean {
  const isWholeHistory = timeline.at(-1)?.type === 'started';
  return (
    !hasPeople(view) || !isWholeHistory || timeline.some((entry) => roundOfMove(entry) !== null)
  );
}

async function choose(
  situation: Situation,
  party: string,
  style: AutomatedStyle,
): Promise<Action | null> {
  if (!canMove(situation.view) || !isItsTurn(situation)) return null;
  return new Turn(situation, party, await stanceOf(situation, party, style)).action();
}

/** Whatever makes a round goes first, since that clears acceptances. */
const ORDER: Action['type'][] = ['set-bounds', 'set-walk-away', 'propose', 'message', 'accept'];

/**
 * The next move by any of a table's counterparts, or null to wait. The commandId depends on the view alone, so two nodes
 * make the move once.
 */
export async function nextMove(
  situations: Situation[],
): Promise<{ by: Person; command: Command } | null> {
  const moves: { by: Person; command: Command; lastPlan: number }[] = [];
  for (const situation of situations) {
    const { view, timeline } = situation;
    const party = view.you.seat!;
    const by = view.seats[party];
    const action = by?.automated && (await choose(situation, party, by.automated));
    const lastPlan =
      timeline.find(({ type, seat }) => type === 'propose' && seat === party)?.seq ?? -1;
    if (action)
      moves.push({
        by,
        command: { ...action, commandId: `move ${view.seq}`, version: view.round.version },
        lastPlan,
      });
  }
  // Several counterparts take turns at proposing.
  moves.sort(
    (a, b) =>
      ORDER.indexOf(a.command.type) - ORDER.indexOf(b.command.type) || a.lastPlan - b.lastPlan,
  );
  return moves[0] ?? null;
}
