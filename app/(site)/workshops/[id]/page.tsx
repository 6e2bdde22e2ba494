import type { ReactNode } from 'react';
import { WorkshopPage } from '@/app/workshop/workshop-page';
import { requireAccount } from '../require-account';

export const metadata = { title: 'Workshop' };

export default async function OneWorkshopPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  await requireAccount(`/workshops/${id}`);
  return <WorkshopPage key={id} id={id} />;
}
