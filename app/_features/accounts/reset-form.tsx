'use client';
import type { ReactNode } from 'react';
import { api } from '@/app/_shared/client/api';
import { signInAndGo } from '@/app/_shared/client/auth';
import { AccountForm, NewPasswordField } from './account-form';

export function ResetForm({ token, next }: { token: string; next: string }): ReactNode {
  async function reset({ password }: Record<string, string>): Promise<void> {
    const { email } = await api<{ email: string }>(`/api/password-resets/${token}`, {
      body: { password },
    });
    await signInAndGo(email, password, next);
  }
  return (
    <AccountForm submit="Save and sign in" onSubmit={reset}>
      <NewPasswordField label="New password" />
    </AccountForm>
  );
}
