import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { Notice } from '@/app/_shared/ui/feedback';
import { requireViewer } from '@/app/_shared/viewer';
import { AccountCard } from '@/app/_features/accounts/account-card';
import { PasswordForm } from '@/app/_features/accounts/password-form';

export const metadata = { title: 'Account' };

export default async function AccountPage(): Promise<ReactNode> {
  const { name, email, guest, hasPassword } = await requireViewer('/account');
  if (guest) redirect('/join');
  return (
    <AccountCard title="Account" description={email ? `${name} · ${email}` : name}>
      {hasPassword ? (
        <PasswordForm />
      ) : (
        <Notice>You use single sign-on, so your organisation looks after your password.</Notice>
      )}
    </AccountCard>
  );
}
