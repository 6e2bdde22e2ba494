'use client';
import type { ReactNode } from 'react';
import { api } from '@/app/_shared/client/api';
import { signInAndGo } from '@/app/_shared/client/auth';
import { TextField } from '@/app/_shared/ui/field';
import { AccountForm, EmailField, NewPasswordField } from './account-form';

export function SignUpForm({
  next,
  invitation,
  email,
}: {
  next: string;
  invitation?: string;
  email?: string;
}): ReactNode {
  async function signUp({ name, email, password }: Record<string, string>): Promise<void> {
    await api('/api/accounts', { body: { name, email, password, invitation } });
    await signInAndGo(email, password, next);
  }
  return (
    <AccountForm submit="Create account" onSubmit={signUp}>
      <TextField
        label="Name"
        hint="The other parties will see it."
        name="name"
        autoComplete="name"
        required
      />
      <EmailField known={email} />
      <NewPasswordField label="Password" />
    </AccountForm>
  );
}
