'use client';
import type { ReactNode } from 'react';
import { TextField } from '@/app/_shared/ui/field';
import { AccountForm, EmailField } from './account-form';
import { withDestination } from './destination';
import { signInAndGo } from './sign-in';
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
      <TextField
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
        name="password"
        type="password"
        autoComplete="current-password"
        required
      />
    </AccountForm>
  );
}
