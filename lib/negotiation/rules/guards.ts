// The refusals that several rules and services share.
import { ParleyError } from '../../common/errors';
import { list } from '../../common/wording';
import { goalsIn } from '../../problem/goals';
import type { Bounds, ProblemFile, WrittenGoal } from '../../problem/types';
import { isForASeat } from '../command-seats';
import type { Action } from '../types';
import {
  type Asker,
  type Negotiation,
  partiesFor,
  partyOf,
  type Role,
  roleOf,
  seatName,
  type Snapshot,
  type StoredState,
} from '../model';
import { timeIsUp } from './deadline';

export function notFound(): ParleyError {
  return new ParleyError(
    'not-found',
    'There is no such negotiation, or you are not a member of it.',
  );
}

/** As the holder of `seat`, if one is named. */
export function memberRole(snapshot: Snapshot, personId: string, seat?: unknown): Role {
  const role = roleOf(snapshot, personId, seat);
  if (!role) throw notFound();
  if (seat == null || seat === role.seat) return role;
  if (typeof seat !== 'string') throw new ParleyError('invalid', 'A seat is a party’s id.', 'seat');
  const held = partiesFor(role);
  const name = seatName(snapshot.negotiation.heading, seat.slice(0, 100));
  throw new ParleyError(
    'forbidden',
    `You don’t hold the seat of ${name}.${held.length > 0 ? ` You can act as ${list(held, 'or')}.` : ''}`,
    'seat',
  );
}

/** The role in which a command is carried out. Whoever has several seats must say which one a party's command is for. */
export function actingRole(snapshot: Snapshot, actor: Asker, action: Action): Role {
  const role = memberRole(snapshot, actor.id, actor.actingAs);
  if (!role.seats || actor.actingAs != null || !isForASeat(action)) return role;
  throw new ParleyError(
    'invalid',
    `You hold several seats, so say with “seat” which this is for: ${list(role.seats, 'or')}.`,
    'seat',
  );
}

export function requireOpen({ status }: StoredState): void {
  if (status === 'agreed')
    throw new ParleyError('finished', 'This negotiation has ended in agreement, which is final.');
  if (status === 'closed')
    throw new ParleyError('finished', 'The facilitator has closed this negotiation.');
}

export function requireUnpaused({ paused }: StoredState): void {
  if (paused) throw new ParleyError('paused', 'The facilitator has paused this negotiation.');
}

export function requireTimeLeft({ deadline }: StoredState, at: string): void {
  if (timeIsUp(deadline, Date.parse(at)))
    throw new ParleyError('paused', 'Time is up. The facilitator can give more.');
}

export function requireParty(role: Role): string {
  const party = partyOf(role);
  if (party !== null) return party;
  throw new ParleyError('forbidden', 'Only the holder of a party’s seat can do this.');
}

export function requireFacilitator(role: Pick<Role, 'facilitator'>): void {
  if (!role.facilitator) throw new ParleyError('forbidden', 'Only the facilitator can do this.');
}

/** Gives its owner. */
export function requireVariable({ study }: Negotiation, name: string, field: string): string {
  const owner = study.owners.get(name);
  if (owner !== undefined) return owner;
  throw new ParleyError(
    'invalid',
    `The problem has no variable ${name.slice(0, 100)}.`,
    `${field}.${name.slice(0, 100)}`,
  );
}

export function requireOwnVariables(negotiation: Negotiation, party: string, bounds: Bounds): void {
  for (const name of Object.keys(bounds)) {
    const owner = requireVariable(negotiation, name, 'bounds');
    if (owner === party) continue;
    throw new ParleyError(
      'forbidden',
      `${name} belongs to ${seatName(negotiation.heading, owner)}. You can only set bounds on your own variables.`,
      `bounds.${name}`,
    );
  }
}

/** One of a party's own goals, by its full id. With no id, its first. */
export function goalCalled(
  problem: ProblemFile,
  party: string,
  id: string | undefined,
  field = 'goal',
): WrittenGoal {
  const goals = goalsIn(problem);
  const mine = goals.filter((goal) => goal.party === party);
  const goal = id === undefined ? mine[0] : goals.find((each) => each.id === id);
  if (goal?.party === party) return goal;
  const choice = `You can choose ${list(mine.map((each) => each.id))}.`;
  if (goal)
    throw new ParleyError('forbidden', `${goal.id} is another party’s goal. ${choice}`, field);
  throw new ParleyError('invalid', `There is no goal ${id!.slice(0, 100)}. ${choice}`, field);
}

/** A workshop's board and debrief measure every table on one scale. */
export function requireAmendable({ workshop }: Negotiation): void {
  if (workshop)
    throw new ParleyError(
      'forbidden',
      'A workshop’s tables share one problem, so one can’t be amended. Play another game instead.',
    );
}

export function requireVersion({ versions }: Negotiation, version: number): void {
  if (version === versions.length - 1) return;
  throw new ParleyError(
    'stale',
    'The problem has been amended since this was sent. Look at what changed first.',
    'version',
  );
}

/** A facilitator with no seat at the table needs it for the debrief. */
export function requireAdvice({ workshop }: Negotiation, role: Role): void {
  if (workshop?.hideAdvice && !(role.facilitator && partyOf(role) === null))
    throw new ParleyError('forbidden', 'This workshop keeps Parley’s advice for the debrief.');
}
