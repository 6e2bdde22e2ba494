'use client';
import { useState, type ReactNode } from 'react';
import { api } from '@/app/_shared/client/api';
import { startSingleSignOn } from '@/app/_shared/client/auth';
import { Button } from '@/app/_shared/ui/button';
import { useHydrated } from '@/app/_shared/client/use-hydrated';
import { AccountForm, PasswordField } from '../account-form';

/** Adds single sign-on to an account that has a password, or takes it away. */
export function LinkForm({ provider, linked }: { provider: string; linked: boolean }): ReactNode {
  const [open, setOpen] = useState(false);
  const hydrated = useHydrated();
  const action = `${linked ? 'Unlink' : 'Link'} ${provider}`;

  async function change({ password }: Record<string, string>): Promise<void> {
    const method = linked ? 'DELETE' : 'POST';
    await api('/api/account/single-sign-on', { method, body: { password } });
    if (linked) location.assign('/account');
    else await startSingleSignOn('/account');
  }

  return (
    <section aria-label="Single sign-on" className="space-y-3 border-t border-line pt-4">
      <p className="text-muted">
        {linked
          ? `You can sign in with your password or with ${provider}.`
          : `Link ${provider} to this account, and you can sign in either way.`}
      </p>
      {open ? (
        <AccountForm submit={action} onSubmit={change}>
          <PasswordField label="Your Parley password" autoFocus />
        </AccountForm>
      ) : (
        <Button className="w-full" disabled={!hydrated} onClick={() => setOpen(true)}>
          {action}
        </Button>
      )}
    </section>
  );
}
