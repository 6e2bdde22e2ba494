import type { ReactNode } from 'react';
import { WorkshopList } from '@/app/_features/workshop/workshop-list';
import { requireAccount } from '@/app/_shared/viewer';

export const metadata = { title: 'Workshops' };

export default async function WorkshopsPage(): Promise<ReactNode> {
  await requireAccount('/workshops');
  return <WorkshopList />;
}
