// Correcting one's name. Open negotiations note it in their histories. Those that have ended keep the name they had.
import { z } from 'zod';
import { nameSchema } from '../auth/accounts';
import type { Throttle } from '../auth/throttle';
import { requireAccount, type User } from '../auth/user';
import { nullIfRefused } from '../common/errors';
import { parseInput } from '../common/input';
import type { EventLog } from '../negotiation/storage/event-log';
import { withLatestEvents, withMember } from '../negotiation/storage/list-queries';
import { rename } from '../negotiation/rules/renaming';
import type { Queries } from '../store/database';

export class AccountRenaming {
  constructor(
    private readonly db: Queries,
    private readonly eventLog: EventLog,
    private readonly throttle: Throttle,
  ) {}

  /** Safe to repeat, so one that fails half way can be finished. */
  async rename(user: User, input: unknown): Promise<{ name: string }> {
    requireAccount(user);
    const { name } = parseInput(z.object({ name: nameSchema }), input);
    await this.throttle.spend('newName', user.id);
    await this.db.user.update({ where: { id: user.id }, data: { name } });

    const person = { id: user.id, name };
    const rows = await this.db.negotiation.findMany({ where: withMember(user.id) });
    for (const { id, storedState } of (await withLatestEvents(this.db, rows)).readable) {
      if (storedState.status !== 'open') continue;
      await this.eventLog
        .readAndAppend(id, { actor: person, decide: (now) => rename(now, person) })
        .catch(nullIfRefused);
    }
    return { name };
  }
}
