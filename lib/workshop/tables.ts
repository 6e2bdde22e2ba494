// Reads a workshop and its tables, and says which seats are free.
import { requireAccount, type User } from '../auth/user';
import { ParleyError } from '../common/errors';
import { isId } from '../common/input';
import { LIMITS } from '../common/limits';
import { own } from '../common/own-keys';
import type { Heading, ListedState } from '../negotiation/model';
import type { Queries } from '../store/database';
import { withLatestEvents } from '../negotiation/storage/list-queries';
import type { Prisma, Workshop } from '../store/generated/client';
import { SEAT_CODE_PREFIX } from './codes';

export interface WorkshopTable {
  number: number;
  negotiationId: string;
  studyId: string;
  heading: Heading;
  privateBounds: boolean;
  storedState: ListedState;
  /** Seats that wait for the holder of a seat code. Anyone in one is standing in. */
  reserved: string[];
}

export function noSuchWorkshop(): ParleyError {
  return new ParleyError('not-found', 'There is no such workshop, or you are not its facilitator.');
}

export async function workshopOf(db: Queries, facilitator: User, id: unknown): Promise<Workshop> {
  const workshop = isId(id)
    ? await db.workshop.findFirst({ where: { id, facilitatorId: facilitator.id } })
    : null;
  if (!workshop) throw noSuchWorkshop();
  requireAccount(facilitator);
  return workshop;
}

export function requireRunning({ closed }: Workshop): void {
  if (closed) throw new ParleyError('finished', 'This workshop has ended.');
}

export function requireRoomFor(tables: number, field: string): void {
  if (tables <= LIMITS.workshopTables) return;
  throw new ParleyError(
    'too-large',
    `A workshop can have ${LIMITS.workshopTables} tables, not ${tables}.`,
    field,
  );
}

/** For queries: the seat codes that still work. */
export function waitingCodes(): Prisma.InvitationWhereInput {
  return {
    tokenHash: { startsWith: SEAT_CODE_PREFIX },
    usedById: null,
    expiresAt: { gt: new Date() },
  };
}

/** Without any that are damaged. Never empty: a workshop without tables has just been deleted. */
export async function readTables(db: Queries, workshopId: string): Promise<WorkshopTable[]> {
  const rows = await db.negotiation.findMany({
    where: { workshopId },
    orderBy: { tableNumber: 'asc' },
    include: { invitations: { where: waitingCodes(), select: { seat: true } } },
  });
  const { readable, damaged } = await withLatestEvents(db, rows);
  if (readable.length === 0) throw damaged[0]?.error ?? noSuchWorkshop();
  return readable.map(
    ({ id, studyId, tableNumber, heading, privateBounds, storedState, invitations }) => ({
      number: tableNumber ?? 0,
      negotiationId: id,
      studyId,
      heading,
      privateBounds,
      storedState,
      reserved: invitations.map(({ seat }) => seat),
    }),
  );
}

/** In party order: those of an open table that no seat code is kept for. */
function unreservedSeats({ heading, storedState, reserved }: WorkshopTable): string[] {
  if (storedState.status !== 'open') return [];
  return heading.parties.map(({ id }) => id).filter((id) => !reserved.includes(id));
}

export function freeSeats(table: WorkshopTable): string[] {
  return unreservedSeats(table).filter((id) => own(table.storedState.seats, id) === null);
}

/** Those that a latecomer may take over. */
export function automatedSeats(table: WorkshopTable): string[] {
  return unreservedSeats(table).filter((id) => own(table.storedState.seats, id)?.automated);
}

export function tableNumbered(tables: WorkshopTable[], number: number): WorkshopTable {
  const table = tables.find((candidate) => candidate.number === number);
  if (!table)
    throw new ParleyError(
      'invalid',
      `There is no table ${number}; this workshop has ${tables.length}.`,
      'table',
    );
  return table;
}

export function hasSomeoneWaiting({ storedState }: WorkshopTable): boolean {
  return Object.values(storedState.seats).some((holder) => holder && !holder.automated);
}
