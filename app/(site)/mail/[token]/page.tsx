import type { ReactNode } from 'react';
import { MailLinkCard } from '@/app/_features/accounts/mail-link-card';

export const metadata = { title: 'Mail' };

export default async function MailLinkPage({
  params,
}: {
  params: Promise<{ token: string }>;
}): Promise<ReactNode> {
  return <MailLinkCard token={(await params).token} />;
}
