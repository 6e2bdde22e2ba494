// Invites everyone on a pasted list, all or nothing: by mail, or else by giving the links back.
import { z } from 'zod';
import type { Throttle } from '../auth/throttle';
import type { User } from '../auth/user';
import { isParleyError, ParleyError } from '../common/errors';
import { parseInput } from '../common/input';
import { count, list, quote, wholeNumber } from '../common/wording';
import { BY_HAND, type Invitations, placesOpenIn } from '../negotiation/invitations';
import type { Snapshot } from '../negotiation/model';
import { checkList, type Seating } from '../negotiation/roster/check-list';
import { readList } from '../negotiation/roster/read-list';
import type { CheckedList, ReadList } from '../negotiation/roster/types';
import { requireFacilitator } from '../negotiation/rules/guards';
import type { EventLog } from '../negotiation/storage/event-log';
import type { Database, Queries } from '../store/database';
import { enqueueEach } from './queue';

const LONGEST_LIST = 200_000;
const MOST_FAULTS_TOLD = 20;
/** For 114 links, on a database that is busy with a room. */
const TRANSACTION = { timeout: 60_000, maxWait: 60_000 };

const requestSchema = z.object({
  list: z
    .string('Send “list” as text, with a unit and an address on each line.')
    .max(LONGEST_LIST, `Keep the list to ${wholeNumber(LONGEST_LIST)} characters.`),
  preview: z.boolean('“preview” is true or false.').default(false),
  severalSeats: z.boolean('“severalSeats” is true or false.').default(false),
});

function requireSendable(
  { rows, faults, several }: Omit<CheckedList, 'canMail'>,
  severalSeats: boolean,
): void {
  if (faults.length > 0) {
    const told = faults
      .slice(0, MOST_FAULTS_TOLD)
      .map(({ line, message }) => `Line ${line}: ${message}`);
    const rest = faults.length - told.length;
    const more = rest > 0 ? ` A preview has ${count(rest, 'more fault')}.` : '';
    throw new ParleyError('invalid', `Nobody was invited. ${told.join(' ')}${more}`, 'list');
  }
  if (rows.length === 0)
    throw new ParleyError('invalid', 'The list has no line with a unit and an address.', 'list');
  if (several.length === 0 || severalSeats) return;
  const holders = several.map(({ email, seatNames }) => `${quote(email)} (${list(seatNames)})`);
  throw new ParleyError(
    'invalid',
    `Nobody was invited. ${list(holders)} would hold several seats. If you mean that, send “severalSeats”: true.`,
    'severalSeats',
  );
}

export class InvitationLists {
  constructor(
    private readonly database: Database,
    private readonly eventLog: EventLog,
    private readonly invitations: Invitations,
    private readonly throttle: Throttle,
    private readonly canMail: boolean,
  ) {}

  async invite(user: User, id: unknown, input: unknown, origin: string): Promise<CheckedList> {
    const snapshot = await this.eventLog.readAs(user.id, id);
    requireFacilitator(snapshot.role);
    const { list: text, preview, severalSeats } = parseInput(requestSchema, input);
    if (snapshot.negotiation.workshop)
      throw new ParleyError('invalid', 'People join a workshop with its code, and not by a list.');
    await this.throttle.spend('heavyWork', user.id);
    const read = readList(text, snapshot.negotiation.heading);
    const { prisma } = this.database;
    const { links, ...checked } = checkList(read, await this.seatingIn(prisma, snapshot, user));
    const answer = { ...checked, canMail: this.canMail };
    if (preview) return answer;

    requireSendable(checked, severalSeats);
    const addresses = links.map(({ email }) => email);
    if (this.canMail) await this.spend(user, addresses);
    await prisma.$transaction(
      (db) => this.store(db, snapshot, user, read, severalSeats),
      TRANSACTION,
    );
    if (this.canMail) return answer;

    const { open } = await this.seatingIn(prisma, snapshot, user);
    const rows = checked.rows.map((row) => {
      const made = open.find(({ seat, email }) => seat === row.seat && email === row.email);
      return { ...row, url: made && this.invitations.present(made, origin).url };
    });
    return { ...answer, rows };
  }

  /** The list is checked again under a lock, since a retry may be running beside the first try. */
  private async store(
    db: Queries,
    snapshot: Snapshot,
    user: User,
    read: ReadList,
    severalSeats: boolean,
  ): Promise<void> {
    const { id } = snapshot.negotiation;
    await db.$queryRaw`SELECT id FROM "Negotiation" WHERE id = ${id} FOR NO KEY UPDATE`;
    const checked = checkList(read, await this.seatingIn(db, snapshot, user));
    requireSendable(checked, severalSeats);
    const delivery = this.canMail ? 'queued' : BY_HAND;
    const made = await this.invitations.replaceAll(db, id, checked.links, delivery);
    if (!this.canMail) return;
    await enqueueEach(
      db,
      made.map(({ email, id: invitationId }) => ({
        address: email,
        cause: { kind: 'invitation', invitationId },
      })),
    );
  }

  private async seatingIn(db: Queries, snapshot: Snapshot, user: User): Promise<Seating> {
    const rows = await db.invitation.findMany({
      where: { negotiationId: snapshot.negotiation.id, email: { not: null } },
    });
    const places = placesOpenIn(snapshot.storedState);
    return {
      snapshot,
      open: rows.filter(
        (row) =>
          row.usedById === null &&
          row.expiresAt > new Date() &&
          places.includes(row.seat) &&
          row.delivery !== 'failed' &&
          (row.delivery !== BY_HAND) === this.canMail &&
          this.invitations.canPresent(row),
      ),
      // Nobody else's own address is compared, or a list could be used to learn it.
      addressesOf: (personId) => [
        ...rows.flatMap(({ usedById, email }) => (usedById === personId ? email! : [])),
        ...(personId === user.id && user.email ? [user.email] : []),
      ],
    };
  }

  /** A list that is refused uses up nothing. */
  private async spend({ id }: User, addresses: string[]): Promise<void> {
    if (addresses.length === 0) return;
    const keyOf = (email: string): string => `invitation ${id} ${email}`;
    for (const email of addresses)
      await this.throttle.refuseIfSpent('mailToOne', keyOf(email)).catch((error: unknown) => {
        if (!isParleyError(error)) throw error;
        throw new ParleyError(error.code, `Nobody was invited. ${email}: ${error.message}`, 'list');
      });
    await this.throttle.spend('mailToMany', id, addresses.length);
    for (const email of addresses) await this.throttle.allows('mailToOne', keyOf(email));
  }
}
