import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { requireViewer } from '@/app/viewer';
import { Library } from './library';

export const metadata = { title: 'Problems' };

export default async function ProblemsPage(): Promise<ReactNode> {
  const { id, guest } = await requireViewer('/problems');
  if (guest) redirect('/join');
  return <Library userId={id} />;
}
