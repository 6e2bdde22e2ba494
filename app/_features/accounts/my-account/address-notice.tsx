import type { ReactNode } from 'react';
import { ButtonLink } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { signedInUser } from '@/app/_shared/viewer';
import { services } from '@/server/services-accessor';

/** For both accounts, after an unconfirmed address has gone to its owner. Often they are one person's. */
export async function AddressNotice({ linked }: { linked?: boolean }): Promise<ReactNode> {
  const user = await signedInUser();
  if (user?.formerEmail) {
    const toAccount = linked && (
      <ButtonLink size="sm" href="/account">
        Open Account
      </ButtonLink>
    );
    return (
      <Notice tone="warn" className="mb-5" title="This account has no address." actions={toAccount}>
        The owner of {user.formerEmail} has signed in by single sign-on, and has an account of their
        own. You sign in as before and keep everything, but get no mail.{' '}
        {user.hasPassword &&
          'If that was you, link single sign-on to this account. If not, enter your own address.'}
      </Notice>
    );
  }
  if (!user || !(await services().singleSignOn.couldJoinEarlierAccount(user))) return null;
  return (
    <Notice className="mb-5" title="This is a new account.">
      An earlier one was registered with {user.email}, and never confirmed it. If that one is yours,
      sign out, sign in with its password, and link single sign-on under Account, before you start
      anything here.
    </Notice>
  );
}
