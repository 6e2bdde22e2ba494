import type { ReactNode } from 'react';
import { AccountCard } from '@/app/_features/accounts/account-card';
import { ResetForm } from '@/app/_features/accounts/reset-form';

export const metadata = { title: 'Choose a new password' };

export default async function ResetPage({
  params,
}: {
  params: Promise<{ token: string }>;
}): Promise<ReactNode> {
  return (
    <AccountCard title="Choose a new password" description="This link works once.">
      <ResetForm token={(await params).token} />
    </AccountCard>
  );
}
