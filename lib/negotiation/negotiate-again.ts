// A negotiation that follows another, with the same people. Nobody's position or confidential objective comes with them.
import { ACTIVE, type User } from '../auth/user';
import { ParleyError } from '../common/errors';
import type { ProblemFile } from '../problem/types';
import type { Queries } from '../store/database';
import type { EventLog } from './event-log';
import { requireFacilitator } from './guards';
import { OBSERVER, type Role, type Snapshot } from './model';
import type { LinkedNegotiations, Person } from './types';
import { visibilityIn } from './view';

export type Earlier = Snapshot & { role: Role };

export interface Returner {
  person: Person;
  place: string;
}

export async function readEarlier(eventLog: EventLog, user: User, id: unknown): Promise<Earlier> {
  const earlier = await eventLog.readAs(user.id, id);
  requireFacilitator(earlier.role);
  if (earlier.negotiation.workshop)
    throw new ParleyError('forbidden', 'At a workshop, play another game from its board.', 'after');
  return earlier;
}

/** Those whose party is still in the problem, and who can still sign in. */
export async function returnersFrom(
  db: Queries,
  { storedState }: Earlier,
  problem: ProblemFile,
): Promise<Returner[]> {
  const holders = Object.entries(storedState.seats).flatMap(([place, person]) =>
    person && problem.parties.some(({ id }) => id === place) ? { person, place } : [],
  );
  const members = [
    ...holders,
    ...storedState.observers.map((person) => ({ person, place: OBSERVER })),
  ];
  const active = await db.user.findMany({
    where: { ...ACTIVE, id: { in: members.map(({ person }) => person.id) } },
    select: { id: true },
  });
  return members.filter(
    ({ person }) => person.automated || active.some(({ id }) => id === person.id),
  );
}

/** A facilitator who held a seat couldn't see the others' briefs, so leaving them out doesn't remove them. */
export function withHiddenBriefs(
  problem: ProblemFile,
  { negotiation, role }: Earlier,
  returners: Returner[],
): ProblemFile {
  const { hiddenBriefs } = visibilityIn(negotiation, role);
  const parties = problem.parties.map((party) => {
    const brief = negotiation.study.problem.parties.find(({ id }) => id === party.id)?.brief;
    const isKept =
      brief && hiddenBriefs.includes(party.id) && returners.some(({ place }) => place === party.id);
    return isKept ? { ...party, brief: party.brief ?? brief } : party;
  });
  return { ...problem, parties };
}

export async function linkedTo(
  db: Queries,
  eventLog: EventLog,
  user: User,
  negotiationId: unknown,
): Promise<LinkedNegotiations> {
  const { id } = (await eventLog.readAs(user.id, negotiationId)).negotiation;
  const { earlierId } = await db.negotiation.findUniqueOrThrow({
    where: { id },
    select: { earlierId: true },
  });
  const rows = await db.negotiation.findMany({
    where: {
      AND: [
        { OR: [{ earlierId: id }, { id: earlierId ?? '' }] },
        { OR: [{ facilitatorId: user.id }, { members: { some: { userId: user.id } } }] },
      ],
    },
    orderBy: { createdAt: 'asc' },
  });
  const links = rows.map((row) => ({ id: row.id, title: JSON.parse(row.heading).title }));
  return {
    earlier: links.find((link) => link.id === earlierId) ?? null,
    later: links.filter((link) => link.id !== earlierId),
  };
}
