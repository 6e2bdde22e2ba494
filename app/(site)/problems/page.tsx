import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { requireViewer } from '@/app/_shared/viewer';
import { Library } from '@/app/_features/editor/library-page';

export const metadata = { title: 'Problems' };

export default async function ProblemsPage(): Promise<ReactNode> {
  const { id, guest } = await requireViewer('/problems');
  if (guest) redirect('/join');
  return <Library userId={id} />;
}
