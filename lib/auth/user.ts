import { ParleyError } from '../common/errors';

/** Whoever is behind a request. */
export interface User {
  id: string;
  name: string;
  email: string | null;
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
