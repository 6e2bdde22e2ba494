import type { ReactNode } from 'react';
import { WorkshopPage } from '@/app/_features/workshop/workshop-page';
import { requireAccount } from '@/app/_shared/viewer';
import type { PageProps } from '@/app/_shared/page-props';

export const metadata = { title: 'Workshop' };

export default async function OneWorkshopPage({ params }: PageProps<'id'>): Promise<ReactNode> {
  const { id } = await params;
  await requireAccount(`/workshops/${id}`);
  return <WorkshopPage key={id} id={id} />;
}
