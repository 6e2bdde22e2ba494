import type { ReactNode } from 'react';
import { WorkshopPage } from '@/app/_features/workshop/workshop-page';
import { requireAccount } from '@/app/_features/workshop/require-account';

export const metadata = { title: 'Workshop' };

export default async function OneWorkshopPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const { id } = await params;
  await requireAccount(`/workshops/${id}`);
  return <WorkshopPage key={id} id={id} />;
}
