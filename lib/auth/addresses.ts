// Moving an email address onto an account or off it.
import { ParleyError } from '../common/errors';
import type { Queries } from '../store/database';
import { ACTIVE } from './user';

export const addressTaken = (advice: string): ParleyError =>
  new ParleyError(
    'taken',
    `There is already an account with this email address. ${advice}`,
    'email',
  );

/**
 * For an address's proven owner. An account that never confirmed it gives it up, and keeps all else: its holder goes on
 * signing in with it. A disabled account keeps it, or single sign-on would undo the disabling.
 */
export async function takeFromUnconfirmed(db: Queries, email: string): Promise<void> {
  const { count } = await db.user.updateMany({
    where: { ...ACTIVE, email, emailConfirmed: false },
    data: { email: null, formerEmail: email },
  });
  // These went to the owner's mailbox, and would open the other person's account.
  if (count > 0)
    await db.passwordReset.deleteMany({ where: { mailed: true, user: { formerEmail: email } } });
}

/** Throws a unique violation if another account has it. Reset links that went to the old address stop working. */
export async function setAddress(
  db: Queries,
  userId: string,
  address: { email: string; emailConfirmed: boolean },
): Promise<void> {
  await db.user.update({
    where: { id: userId },
    data: { ...address, formerEmail: null, pendingEmail: null, passwordResets: { deleteMany: {} } },
  });
}
