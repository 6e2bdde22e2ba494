// How an automated counterpart negotiates: by plans of its own, and never by bounds or demands.
// It gets what a person would see, and gives a command.
import { LIMITS } from '../../common/limits';
import { own } from '../../common/own-keys';
import { authorOf, planIdOf, proposalName } from '../../fgp/proposals/names';
import { samePoint } from '../../fgp/points';
import { suggestedIn } from '../../fgp/proposals/suggested';
import { AT_FLOOR, SAME_SATISFACTION } from '../../fgp/tolerances';
import type { Proposal } from '../../fgp/types';
import { goalsIn } from '../../problem/goals';
import type { Bounds } from '../../problem/types';
import { type Ballot, ballotIn, decidablePlans, isAwaited, tallyOf } from '../rules/deciding';
import { satisfactionsOf } from '../satisfaction';
import type { Action, AutomatedStyle, Command, ShownEntry, Person, View } from '../types';
import {
  hasPeople,
  outcomeAt,
  roundOfMove,
  type Situation,
  type Stance,
  stanceNow,
} from './stance';
import { expanded } from '../../problem/expanded';

/** So many counterparts say no to one move. More would only bury the people's own messages. */
const MOST_SPEAKERS = 3;

const OBJECTION = 'No plan on the table gives me enough.';

/** Only the unanimous rule needs every seat filled. Any other needs someone to negotiate with. */
function canMove({ status, paused, rule, seats, stackelberg }: View): boolean {
  const holders = Object.values(seats);
  const hasPerson = holders.some((holder) => holder && !holder.automated);
  const hasCompany = holders.every(Boolean) || (rule.type !== 'unanimous' && hasPerson);
  return status === 'open' && !paused && stackelberg !== null && hasCompany;
}

/** The proposals that have been accepted by people, or else by counterparts, the most widely accepted first. */
function chosenBy({ round, acceptances, seats }: View, people: boolean): Proposal[] {
  const chosen = round.proposals.flatMap((proposal) =>
    Object.keys(acceptances).flatMap((party) =>
      acceptances[party] === proposal.id && !seats[party]?.automated === people ? [proposal] : [],
    ),
  );
  const distinct = [...new Set(chosen)];
  const backers = new Map(
    distinct.map((proposal) => {
      const alike = distinct.filter(({ point }) => samePoint(point, proposal.point));
      return [proposal, chosen.filter((other) => alike.includes(other)).length];
    }),
  );
  return distinct.sort((a, b) => backers.get(b)! - backers.get(a)!);
}

/** The plans that people have on the table. */
function proposedByPeople({ round, seats }: View): Proposal[] {
  return round.proposals.filter(({ id }) => {
    const author = authorOf(id);
    return author !== null && !seats[author]?.automated;
  });
}

function everyPersonHasSealed({ seats, sealed }: View): boolean {
  return (
    sealed.length > 0 &&
    Object.keys(seats).every((id) => seats[id]?.automated || sealed.includes(id))
  );
}

/** Counterparts on their own ask no more than their fallbacks, so a second try would only fail again. */
function hasFirstTry({ workshop, sealedTriesLeft }: View): boolean {
  return !workshop?.hideAdvice && sealedTriesLeft === LIMITS.sealedTries;
}

function untilPersonMoved(timeline: ShownEntry[]): ShownEntry[] {
  const moved = timeline.findIndex((entry) => roundOfMove(entry) !== null);
  return moved < 0 ? timeline : timeline.slice(0, moved);
}

class Turn {
  private readonly view: View;
  /** What has happened since a person last moved. */
  private readonly lately: ShownEntry[];

  constructor(
    private readonly situation: Situation,
    private readonly party: string,
    private readonly stance: Stance,
    private readonly ballot: Ballot,
  ) {
    this.view = situation.view;
    this.lately = untilPersonMoved(situation.timeline);
  }

  /** Without `mayPropose`, null stands for a plan of its own too, which then needn't be solved for. */
  async action(mayPropose: boolean): Promise<Action | null> {
    const { view } = this;
    if (!hasPeople(view) && hasFirstTry(view)) return this.liftInherited() ?? this.seal();
    const accepted = chosenBy(view, true);
    const agreeable = accepted.find(this.isGoodEnough);
    if (everyPersonHasSealed(view)) return (agreeable && this.accept(agreeable)) ?? this.seal();
    const decision = this.decision();
    if (decision) return decision;
    const justProposed = this.justProposed();
    const meetsThem =
      agreeable ?? [...justProposed, ...proposedByPeople(view)].find(this.isGoodEnough);
    const refused = [...justProposed, ...accepted].at(0);
    const owesAnswer = refused !== undefined && !this.isGoodEnough(refused) && !this.hasSpoken();
    if (meetsThem && (agreeable || !owesAnswer)) return this.accept(meetsThem);

    // A new round would take back the seals that people have given.
    const mayMakeRound = !meetsThem && view.sealed.length === 0;
    const lifting = mayMakeRound && this.liftInherited();
    if (lifting) return lifting;
    const offer = meetsThem ?? this.bestOnTable();
    if (mayMakeRound && !offer && !mayPropose) return null;
    const counter = mayMakeRound && !offer && (await this.counter(refused));
    if (counter) return counter;

    const backed =
      offer ??
      view.round.proposals.find(
        (each) => each.id === planIdOf(this.party) && this.isGoodEnough(each),
      );
    if (owesAnswer) {
      const advice = backed ? `Would you take ${this.nameOf(backed)}?` : 'Can you move my way?';
      return { type: 'message', text: `${this.refusal(refused)} ${advice}` };
    }
    return backed ? this.accept(backed) : null;
  }

  /** Of the plans that suit it and that the rule allows, the one with most votes, then the one that asks least. */
  decision(): Action | null {
    const { ballot, view } = this;
    const allowed = decidablePlans(ballot, this.party);
    const [best] = view.round.proposals
      .filter((each) => allowed.includes(each.id) && this.isGoodEnough(each))
      .map((plan) => ({ plan, votes: tallyOf(ballot, plan).votes, margin: this.leastMargin(plan) }))
      .sort((a, b) => b.votes - a.votes || a.margin - b.margin);
    return best ? { type: 'decide', round: view.round.number, proposal: best.plan.id } : null;
  }

  /** For when it is consulted, and has no other move. It renews an acceptance that stands from an earlier round. */
  answer(): Action {
    const { round, acceptances } = this.view;
    const suitable = round.proposals.filter(this.isGoodEnough);
    const plan =
      suitable.find(({ id }) => id === own(acceptances, this.party)) ??
      this.bestOnTable() ??
      suitable.at(0);
    return plan
      ? { type: 'accept', round: round.number, proposal: plan.id }
      : { type: 'object', round: round.number, reason: OBJECTION };
  }

  private readonly isGoodEnough = (proposal: Proposal): boolean =>
    this.leastMargin(proposal) >= -10 * AT_FLOOR;

  /** The plan, if putting it on the table was the last move that a person made. */
  private justProposed(): Proposal[] {
    const move = this.situation.timeline.at(this.lately.length);
    if (move?.type !== 'propose') return [];
    return this.view.round.proposals.filter(({ id }) => id === planIdOf(move.seat!));
  }

  private hasSpoken(): boolean {
    const speakers = this.lately.flatMap(({ actor, type }) =>
      actor.automated && (type === 'message' || type === 'propose') ? actor.id : [],
    );
    return speakers.includes(this.view.you.id) || speakers.length >= MOST_SPEAKERS;
  }

  /** How much more than it asks the proposal gives each of its goals. */
  private margins(proposal: Proposal): number[] {
    const satisfactions = satisfactionsOf(this.view, proposal);
    return Object.entries(this.stance.asks).map(([goal, ask]) => satisfactions[goal] - ask);
  }

  private leastMargin(proposal: Proposal): number {
    return Math.min(...this.margins(proposal));
  }

  private nameOf({ id }: Proposal): string {
    return id === planIdOf(this.party)
      ? 'my plan'
      : proposalName(id, expanded(this.view.problem).parties);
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

  /** The bounds and demands that the seat's last holder left. */
  private liftInherited(): Action | null {
    const hasDemands = own(this.view.round.demands ?? {}, this.party) !== undefined;
    const reason = 'I need no demands.';
    return this.liftBounds() ?? (hasDemands ? { type: 'set-demands', demands: [], reason } : null);
  }

  private liftBounds(): Action | null {
    const { problem, round } = this.view;
    const bounded = expanded(problem).variables.filter(
      ({ name, owner }) =>
        owner === this.party && own(round.bounds, name)?.some((end) => end !== null),
    );
    const bounds: Bounds = Object.fromEntries(bounded.map(({ name }) => [name, [null, null]]));
    return bounded.length > 0 ? { type: 'set-bounds', bounds, reason: 'I need no bounds.' } : null;
  }

  /** At what it now asks, which it first names as its walk-aways. */
  private seal(): Action | null {
    const { view, party } = this;
    if (view.sealed.includes(party)) return null;
    for (const [goal, ask] of Object.entries(this.stance.asks)) {
      const value = outcomeAt(view, goal, ask);
      if (own(view.walkAways, goal) !== value) return { type: 'set-walk-away', goal, value };
    }
    return { type: 'seal', round: view.round.number };
  }

  /** Of the others' plans and Parley's: the suggested one, then one that a counterpart backs, then the one that asks least. */
  private bestOnTable(): Proposal | undefined {
    const { view } = this;
    const kindest = view.round.proposals.toSorted(
      (a, b) => this.leastMargin(a) - this.leastMargin(b),
    );
    return [suggestedIn(view.round) ?? [], chosenBy(view, false), kindest]
      .flat()
      .find((each) => each.id !== planIdOf(this.party) && this.isGoodEnough(each));
  }

  /** One plan from the counterparts for each move by a person, so that they never answer one another for ever. */
  private async counter(refused: Proposal | undefined): Promise<Action | null> {
    if (this.lately.some(({ type }) => type === 'propose')) return null;
    const standing = this.view.round.proposals.find(({ id }) => id === planIdOf(this.party));
    const isAsAsked = (margin: number): boolean => Math.abs(margin) <= SAME_SATISFACTION;
    if (standing && this.margins(standing).every(isAsAsked)) return null;
    const point = await this.situation.planFor(this.stance.asks, this.stance.wishes);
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
    !hasPeople(view) ||
    everyPersonHasSealed(view) ||
    !isWholeHistory ||
    timeline.some((entry) => roundOfMove(entry) !== null)
  );
}

async function choose(
  situation: Situation,
  party: string,
  style: AutomatedStyle,
  mayPropose: boolean,
): Promise<Action | null> {
  const { view } = situation;
  if (!canMove(view)) return null;
  const ballot = ballotIn(view, Date.parse(view.serverTime));
  const turn = async (): Promise<Turn> =>
    new Turn(situation, party, await stanceNow(situation, party, style), ballot);
  if (ballot.timeIsUp)
    return decidablePlans(ballot, party).length > 0 ? (await turn()).decision() : null;
  const action = isItsTurn(situation) ? await (await turn()).action(mayPropose) : null;
  return action ?? (isAwaited(ballot, party) ? (await turn()).answer() : null);
}

/** Whatever makes a round goes first, since that clears acceptances. */
const ORDER: Action['type'][] = [
  'set-bounds',
  'set-demands',
  'propose',
  'message',
  'accept',
  'object',
  'decide',
  'set-walk-away',
  'seal',
];

/** Naming a walk-away leaves the seq as it is, so the next one and the seal that follows need other ids. */
function commandIdOf(action: Action, { seq, problem }: View): string {
  if (action.type !== 'set-walk-away') return `move ${seq}`;
  return `walk-away ${seq} ${goalsIn(problem).findIndex(({ id }) => id === action.goal)}`;
}

export interface Move {
  by: Person;
  command: Command;
}

const isLifting = ({ type }: Command): boolean => type === 'set-bounds' || type === 'set-demands';

/** Whether a move is as good after `first` as it was before, so that it needn't wait for another look at the table. */
function goesWith(first: Command, other: Command): boolean {
  if (first.type === 'accept') return other.type === 'accept' && other.proposal === first.proposal;
  if (isLifting(first)) return isLifting(other);
  return other.type === first.type && ['object', 'set-walk-away', 'seal'].includes(first.type);
}

/**
 * The next move by any of a table's counterparts, and the others' that go with it. There are none while they wait. A
 * commandId depends on the view alone, so two nodes make a move once.
 */
export async function nextMoves(situations: Situation[]): Promise<Move[]> {
  const lastPlanOf = ({ view, timeline }: Situation): number =>
    timeline.find(({ type, seat }) => type === 'propose' && seat === view.you.seat)?.seq ?? -1;
  const rankOf = ({ command }: Move): number => ORDER.indexOf(command.type);
  // Several counterparts take turns at proposing.
  const inTurn = situations
    .map((situation) => ({ situation, lastPlan: lastPlanOf(situation) }))
    .sort((a, b) => a.lastPlan - b.lastPlan);
  const moves: Move[] = [];
  for (const { situation } of inTurn) {
    const { view } = situation;
    const party = view.you.seat!;
    const by = view.seats[party];
    const mayPropose = moves.every((move) => rankOf(move) > ORDER.indexOf('propose'));
    const action = by?.automated && (await choose(situation, party, by.automated, mayPropose));
    if (!action) continue;
    const commandId = commandIdOf(action, view);
    moves.push({ by, command: { ...action, commandId, version: view.round.version } });
  }
  const [first, ...others] = moves.sort((a, b) => rankOf(a) - rankOf(b));
  return first ? [first, ...others.filter(({ command }) => goesWith(first.command, command))] : [];
}
