import type { ReactNode } from 'react';
import { requireAccount } from '@/app/_shared/viewer';
import { Library } from '@/app/_features/editor/library-page';

export const metadata = { title: 'Problems' };

export default async function ProblemsPage(): Promise<ReactNode> {
  const { id } = await requireAccount('/problems');
  return <Library userId={id} />;
}
