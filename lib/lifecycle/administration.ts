// What the operator can do to accounts and negotiations, from the command line.
import type { SignIns } from '../auth/sign-ins';
import { type AccountStatus, ACTIVE } from '../auth/user';
import { ParleyError } from '../common/errors';
import type { EventLog } from '../negotiation/storage/event-log';
import { titleIn, withLatestEvents } from '../negotiation/storage/list-queries';
import type { Relatives } from '../negotiation/privacy/relatives';
import { handOver, leave } from '../negotiation/rules/seating';
import { asPerson } from '../negotiation/service';
import { OBSERVER, seatOf } from '../negotiation/model';
import type { NegotiationStatus } from '../negotiation/types';
import type { Queries } from '../store/database';
import type { User } from '../store/generated/client';
import type { Deletion } from './deletion';

const OPERATOR = { id: 'operator', name: 'The operator' };
const ACCOUNTS = { guestOf: null, status: { not: 'deleted' } };

export type AccountRow = Pick<User, 'id' | 'name' | 'email' | 'status' | 'createdAt'>;

export interface NegotiationRow {
  id: string;
  title: string;
  status: NegotiationStatus | 'workshop' | 'damaged';
  facilitator: string;
  /** Its facilitator's account is disabled or deleted. */
  orphaned: boolean;
}

export class Administration {
  constructor(
    private readonly db: Queries,
    private readonly signIns: SignIns,
    private readonly eventLog: EventLog,
    private readonly deletion: Deletion,
    private readonly relatives: Relatives,
  ) {}

  accounts(): Promise<AccountRow[]> {
    const select = { id: true, name: true, email: true, status: true, createdAt: true };
    return this.db.user.findMany({ where: ACCOUNTS, select, orderBy: { createdAt: 'asc' } });
  }

  /** Gives the account's name. */
  async setStatus(account: string, status: Exclude<AccountStatus, 'deleted'>): Promise<string> {
    const { id, name } = await this.find(account);
    await this.db.user.update({ where: { id }, data: { status } });
    if (status === 'disabled') {
      await this.db.passwordReset.deleteMany({ where: { userId: id } });
      await this.signIns.endAllOf(id);
    }
    return name;
  }

  /** A workshop stands for its tables. */
  async negotiations(): Promise<NegotiationRow[]> {
    const query = { include: { facilitator: true }, orderBy: { createdAt: 'asc' } } as const;
    const rows = await this.db.negotiation.findMany({ ...query, where: { workshopId: null } });
    const { readable, damaged } = await withLatestEvents(this.db, rows);
    const runBy = ({
      name,
      email,
      status,
    }: User): Pick<NegotiationRow, 'facilitator' | 'orphaned'> => ({
      facilitator: email ?? name,
      orphaned: status !== ACTIVE.status,
    });
    return [
      ...[...readable, ...damaged].map(({ id, title, storedState, facilitator }) => ({
        id,
        title,
        status: storedState?.status ?? ('damaged' as const),
        ...runBy(facilitator),
      })),
      ...(await this.db.workshop.findMany(query)).map(({ id, title, facilitator }) => ({
        id,
        title,
        status: 'workshop' as const,
        ...runBy(facilitator),
      })),
    ];
  }

  /** The history says that the operator did it. The account needn't be a member yet. */
  async handOver(id: string, account: string): Promise<{ title: string; name: string }> {
    const person = asPerson(await this.find(account));
    const title = await this.titleOf(id);
    const before = await this.eventLog.read(id);
    const recalling = await this.relatives.recall(before.negotiation, person.id);
    await this.eventLog.append(id, {
      actor: OPERATOR,
      decide: (snapshot) => handOver(recalling(snapshot), person, OPERATOR.id),
    });
    const { facilitator: former } = before.negotiation;
    // A hand-over leaves the last facilitator as an observer, which one who is gone can't be.
    if (
      seatOf(before.storedState, former.id) === null &&
      (await this.db.user.count({ where: { id: former.id, status: 'deleted' } }))
    )
      await this.eventLog.append(id, {
        actor: former,
        decide: (snapshot) => leave(snapshot, OBSERVER, former.id),
      });
    return { title, name: person.name };
  }

  /** Whether or not people agreed in it. Unless `confirmed`, it only gives the title. */
  async purge(id: string, confirmed: boolean): Promise<string> {
    const workshop = await this.db.workshop.findUnique({ where: { id } });
    const title = workshop?.title ?? (await this.titleOf(id));
    if (confirmed)
      await (workshop ? this.deletion.eraseWorkshop(id) : this.deletion.eraseNegotiation(id));
    return title;
  }

  private async titleOf(id: string): Promise<string> {
    const row = await this.db.negotiation.findUnique({ where: { id } });
    if (!row)
      throw new ParleyError(
        'not-found',
        `No negotiation has the id ${id}. “parley negotiations” lists them.`,
      );
    if (row.workshopId)
      throw new ParleyError(
        'invalid',
        `That is a table of the workshop ${row.workshopId}, and goes only with it.`,
      );
    return titleIn(row);
  }

  private async find(account: string): Promise<User> {
    const user = await this.db.user.findFirst({
      where: { ...ACCOUNTS, OR: [{ id: account }, { email: account.trim().toLowerCase() }] },
    });
    if (!user)
      throw new ParleyError(
        'not-found',
        `No account has the email address or id ${account}. “parley accounts” lists them.`,
      );
    return user;
  }
}
