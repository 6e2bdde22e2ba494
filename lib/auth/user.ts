import { ParleyError } from '../common/errors';

export type AccountStatus = 'active' | 'disabled' | 'deleted';

/** For queries: the accounts that can sign in and get mail. */
export const ACTIVE = { status: 'active' } as const;

/** Whoever is behind a request. */
export interface User {
  id: string;
  name: string;
  email: string | null;
  emailConfirmed: boolean;
  /** The address that they still sign in with, after it went to its owner. */
  formerEmail: string | null;
  /** A new address that waits to be confirmed. */
  pendingEmail: string | null;
  wantsNews: boolean;
  hasPassword: boolean;
  hasSingleSignOn: boolean;
  /** For a guest, the one workshop they can reach. */
  guestOf: string | null;
  signInId: string;
}

export function requireAccount(user: User): void {
  if (user.guestOf)
    throw new ParleyError(
      'forbidden',
      'Workshop guests can only use their own table. Create an account to do this.',
    );
}

export function requireActive({ status }: { status: string }): void {
  if (status !== ACTIVE.status)
    throw new ParleyError('forbidden', 'This account has been disabled. Ask whoever runs Parley.');
}
