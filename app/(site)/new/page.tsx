import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { OpenEditor } from '@/app/_features/editor/open-editor';
import { sourceOf } from '@/app/_features/editor/source';
import { StartScreen } from '@/app/_features/editor/start/start-screen';
import { requireViewer } from '@/app/_shared/viewer';

export const metadata = { title: 'Start a negotiation' };

export default async function NewPage({
  searchParams,
}: {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}): Promise<ReactNode> {
  const source = sourceOf(await searchParams);
  const here = source ? `/new?${source.kind}=${encodeURIComponent(source.id)}` : '/new';
  const { id, guest } = await requireViewer(here);
  if (guest) redirect('/join');
  return source ? <OpenEditor userId={id} {...source} /> : <StartScreen userId={id} />;
}
