import type { ReactNode } from 'react';
import { WorkshopList } from '@/app/workshop/workshop-list';
import { requireAccount } from './require-account';

export const metadata = { title: 'Workshops' };

export default async function WorkshopsPage(): Promise<ReactNode> {
  await requireAccount('/workshops');
  return <WorkshopList />;
}
