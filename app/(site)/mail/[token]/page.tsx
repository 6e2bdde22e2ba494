import type { ReactNode } from 'react';
import { MailLinkCard } from '@/app/_features/accounts/mail-link-card';
import type { PageProps } from '@/app/_shared/page-props';
import { requireViewer } from '@/app/_shared/viewer';
import { purposeOf } from '@/lib/mail/link-purpose';

export const metadata = { title: 'Mail' };

export default async function MailLinkPage({ params }: PageProps<'token'>): Promise<ReactNode> {
  const { token } = await params;
  if (purposeOf(token) === 'move') await requireViewer(`/mail/${token}`);
  return <MailLinkCard token={token} />;
}
