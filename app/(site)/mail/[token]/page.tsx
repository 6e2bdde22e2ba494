import type { ReactNode } from 'react';
import { MailLinkCard } from '@/app/_features/accounts/mail-link-card';
import { requireViewer } from '@/app/_shared/viewer';
import { purposeOf } from '@/lib/mail/link-purpose';

export const metadata = { title: 'Mail' };

export default async function MailLinkPage({
  params,
}: {
  params: Promise<{ token: string }>;
}): Promise<ReactNode> {
  const { token } = await params;
  if (purposeOf(token) === 'move') await requireViewer(`/mail/${token}`);
  return <MailLinkCard token={token} />;
}
