import type { ReactNode } from 'react';
import { OpenEditor } from '@/app/_features/editor/open-editor';
import { sourceOf } from '@/app/_features/editor/source';
import { StartScreen } from '@/app/_features/editor/start/start-screen';
import type { PageProps } from '@/app/_shared/page-props';
import { requireAccount } from '@/app/_shared/viewer';

export const metadata = { title: 'Start a negotiation' };

export default async function NewPage({ searchParams }: PageProps): Promise<ReactNode> {
  const source = sourceOf(await searchParams);
  const here = source ? `/new?${source.kind}=${encodeURIComponent(source.id)}` : '/new';
  const { id } = await requireAccount(here);
  return source ? <OpenEditor userId={id} {...source} /> : <StartScreen userId={id} />;
}
