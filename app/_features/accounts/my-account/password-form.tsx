'use client';
import { useState, type ReactNode } from 'react';
import { api } from '@/app/_shared/client/api';
import { Notice } from '@/app/_shared/ui/feedback';
import { AccountForm, NewPasswordField, PasswordField } from '../account-form';

export function PasswordForm(): ReactNode {
  const [changed, setChanged] = useState(false);

  async function change(
    { current, password }: Record<string, string>,
    form: HTMLFormElement,
  ): Promise<void> {
    setChanged(false);
    await api('/api/account/password', { body: { current, password } });
    form.reset();
    setChanged(true);
  }

  return (
    <>
      <AccountForm submit="Change password" onSubmit={change}>
        <PasswordField label="Current password" name="current" />
        <NewPasswordField label="New password" />
      </AccountForm>
      <div role="status">
        {changed && (
          <Notice tone="good">
            Your password is changed, and you are signed out everywhere else.
          </Notice>
        )}
      </div>
    </>
  );
}
