'use client';
import type { ReactNode } from 'react';
import { TextField } from '@/app/_shared/ui/field';
import { AccountForm } from './account-form';
import { signInAndGo } from './sign-in';
import Link from 'next/link';

export function SignInForm({ next, canMail }: { next: string; canMail: boolean }): ReactNode {
  return (
    <AccountForm
      submit="Sign in"
      onSubmit={({ email, password }) => signInAndGo(email, password, next)}
    >
      <TextField label="Email" name="email" type="email" autoComplete="username" required />
      <TextField
        label="Password"
        hint={
          canMail ? (
            <Link className="link" href="/reset">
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
