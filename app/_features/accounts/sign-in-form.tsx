'use client';
import type { ReactNode } from 'react';
import { signInAndGo } from '@/app/_shared/client/auth';
import { AccountForm, EmailField, PasswordField } from './account-form';
import { withDestination } from './destination';
import Link from 'next/link';

export function SignInForm({
  next,
  canMail,
  email,
}: {
  next: string;
  canMail: boolean;
  email?: string;
}): ReactNode {
  return (
    <AccountForm
      submit="Sign in"
      onSubmit={({ email, password }) => signInAndGo(email, password, next)}
    >
      <EmailField known={email} />
      <PasswordField
        label="Password"
        hint={
          canMail ? (
            <Link className="link" href={withDestination('/reset', next)}>
              Forgotten it?
            </Link>
          ) : (
            'Forgotten it? Ask whoever runs Parley for a reset link.'
          )
        }
      />
    </AccountForm>
  );
}
