'use client';
import { type ReactNode, useState } from 'react';
import { api } from '@/app/_shared/client/api';
import { Notice } from '@/app/_shared/ui/feedback';
import { AccountForm, EmailField } from './account-form';

export function AskForReset({
  invitation,
  email,
}: {
  invitation?: string;
  email?: string;
}): ReactNode {
  const [askedFor, setAskedFor] = useState<string>();
  return (
    <>
      <AccountForm
        submit="Mail me a link"
        onSubmit={({ email }) =>
          api('/api/password-resets', { body: { email, invitation } }).then(() =>
            setAskedFor(email),
          )
        }
      >
        <EmailField known={email} />
      </AccountForm>
      <div role="status">
        {askedFor && (
          <Notice tone="good">If {askedFor} has an account, a link is on its way there.</Notice>
        )}
      </div>
    </>
  );
}
