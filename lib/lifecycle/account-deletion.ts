// Deleting one's own account. Histories are never rewritten, so the name stays wherever other people's records show it.
import type { Accounts } from '../auth/accounts';
import type { SignIns } from '../auth/sign-ins';
import { requireAccount, type User } from '../auth/user';
import { nullIfRefused, ParleyError } from '../common/errors';
import type { EventLog } from '../negotiation/event-log';
import { readStoredStates } from '../negotiation/event-queries';
import { seatOf } from '../negotiation/model';
import { leave } from '../negotiation/seating';
import { asPerson } from '../negotiation/service';
import type { Queries } from '../store/database';
import type { Facilitation } from '../workshop/facilitation';
import { type Deletion, othersAgreedIn } from './deletion';
import type { Consequences } from './types';

const FRESH_SIGN_IN_MINUTES = 10;

interface Fate {
  id: string;
  title: string;
  fates: (keyof Consequences)[];
}

export class AccountDeletion {
  constructor(
    private readonly db: Queries,
    private readonly accounts: Accounts,
    private readonly signIns: SignIns,
    private readonly eventLog: EventLog,
    private readonly facilitation: Facilitation,
    private readonly deletion: Deletion,
  ) {}

  async consequences(user: User): Promise<Consequences> {
    requireAccount(user);
    const all = [...(await this.workshopsOf(user)), ...(await this.negotiationsOf(user))];
    const titles = (fate: keyof Consequences): string[] =>
      all.filter(({ fates }) => fates.includes(fate)).map(({ title }) => title);
    return {
      deleted: titles('deleted'),
      vacated: titles('vacated'),
      orphaned: titles('orphaned'),
      kept: titles('kept'),
    };
  }

  /** The account goes last, so a deletion that fails half way can be repeated. */
  async delete(user: User, input: unknown, address: string): Promise<void> {
    requireAccount(user);
    if (user.hasPassword) await this.accounts.requirePassword(user, input, address);
    else if (!(await this.signIns.beganWithin(user.signInId, FRESH_SIGN_IN_MINUTES)))
      throw new ParleyError(
        'forbidden',
        `To show that it is you, sign out and in again, and delete your account within ${FRESH_SIGN_IN_MINUTES} minutes.`,
      );

    // A refusal means that someone else got there first, which leaves the same result.
    for (const { id, fates } of await this.workshopsOf(user)) {
      const ending = fates.includes('deleted')
        ? this.deletion.eraseWorkshop(id, user.id)
        : this.facilitation.command(user, id, { type: 'close', commandId: 'account deleted' });
      await ending.catch(nullIfRefused);
    }
    for (const { id, fates } of await this.negotiationsOf(user)) {
      if (fates.includes('deleted'))
        await this.deletion.erase([id], { askedBy: user.id }).catch(nullIfRefused);
      if (fates.includes('vacated')) await this.vacate(user, id).catch(nullIfRefused);
    }
    await this.forget(user);
  }

  private async vacate(user: User, negotiationId: string): Promise<void> {
    await this.eventLog.read(negotiationId);
    await this.eventLog.append(negotiationId, {
      actor: asPerson(user),
      decide: (snapshot) => leave(snapshot, seatOf(snapshot.storedState, user.id) ?? '', user.id),
    });
  }

  private async forget({ id: userId, email }: User): Promise<void> {
    const { db } = this;
    await db.savedProblem.deleteMany({ where: { ownerId: userId } });
    await db.passwordReset.deleteMany({ where: { userId } });
    await db.bookmark.deleteMany({ where: { userId } });
    await db.member.deleteMany({ where: { userId } });
    if (email) {
      await db.mail.deleteMany({ where: { address: email } });
      await db.invitation.deleteMany({ where: { email, usedById: userId } });
    }
    await db.user.update({
      where: { id: userId },
      data: {
        status: 'deleted',
        email: null,
        emailConfirmed: false,
        passwordHash: null,
        oidcSubject: null,
      },
    });
    await this.signIns.endAllOf(userId);
    await db.user.deleteMany({
      where: {
        id: userId,
        facilitated: { none: {} },
        workshops: { none: {} },
        signIns: { none: {} },
      },
    });
  }

  private async workshopsOf(user: User): Promise<Fate[]> {
    const fates: Fate[] = [];
    for (const { id, title, tables } of await this.db.workshop.findMany({
      where: { facilitatorId: user.id },
      include: { tables: { select: { id: true } } },
    }))
      fates.push({
        id,
        title,
        fates: [
          (await othersAgreedIn(
            this.db,
            tables.map((table) => table.id),
            user.id,
          ))
            ? 'kept'
            : 'deleted',
        ],
      });
    return fates;
  }

  private async negotiationsOf(user: User): Promise<Fate[]> {
    const rows = await this.db.negotiation.findMany({
      where: {
        OR: [
          { facilitatorId: user.id, workshopId: null },
          { members: { some: { userId: user.id } } },
        ],
      },
      include: { members: true },
    });
    const states = await readStoredStates(
      this.db,
      rows.map(({ id }) => id),
    );
    const fates: Fate[] = [];
    for (const { id, heading, facilitatorId, workshopId, members } of rows) {
      const { storedState } = states.get(id)!;
      const about = { id, title: JSON.parse(heading).title };
      const isMine = facilitatorId === user.id && !workshopId;
      const isShared = members.some(({ userId }) => userId !== user.id);
      if (isMine && !isShared && !(await othersAgreedIn(this.db, [id], user.id)))
        fates.push({ ...about, fates: ['deleted'] });
      else if (storedState.status !== 'open') fates.push({ ...about, fates: ['kept'] });
      else
        fates.push({
          ...about,
          fates: [
            ...(isMine ? (['orphaned'] as const) : []),
            ...(seatOf(storedState, user.id) ? (['vacated'] as const) : []),
          ],
        });
    }
    return fates;
  }
}
