'use client';
import { type ReactNode, useState } from 'react';
import { api } from '@/app/_shared/client/api';
import { ButtonLink } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { purposeOf } from '@/lib/mail/link-purpose';
import { AccountCard } from './account-card';
import { AccountForm } from './account-form';

const WORDS = {
  confirm: {
    title: 'Confirm your address',
    description: 'Parley will then mail you what happens in your negotiations while you are away.',
    submit: 'Confirm my address',
    done: 'Your address is confirmed.',
  },
  move: {
    title: 'Confirm your new address',
    description: 'You will sign in with it from now on, and Parley’s mail will go there.',
    submit: 'Use this address',
    done: 'Your address is changed.',
  },
  stop: {
    title: 'Turn off news by mail',
    description: 'You still get invitations, and any reset link that you ask for.',
    submit: 'Turn news off',
    done: 'News is off. You can turn it on again under Account.',
  },
};

/** It takes a click, because mail scanners open links. */
export function MailLinkCard({ token }: { token: string }): ReactNode {
  const { title, description, submit, done } = WORDS[purposeOf(token)];
  const [isDone, setDone] = useState(false);
  return (
    <AccountCard title={title} description={description}>
      <div role="status">{isDone && <Notice tone="good">{done}</Notice>}</div>
      {isDone ? (
        <ButtonLink href="/">Go to my negotiations</ButtonLink>
      ) : (
        <AccountForm
          submit={submit}
          onSubmit={() => api(`/api/mail/${token}`, { body: {} }).then(() => setDone(true))}
        />
      )}
    </AccountCard>
  );
}
