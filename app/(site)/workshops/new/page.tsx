import type { ReactNode } from 'react';
import { NewWorkshop } from '@/app/_features/workshop/new/new-workshop';
import { requireAccount } from '@/app/_shared/viewer';
import type { PageProps } from '@/app/_shared/page-props';

export const metadata = { title: 'New workshop' };

export default async function NewWorkshopPage({ searchParams }: PageProps): Promise<ReactNode> {
  const query = await searchParams;
  const kind = ['problem', 'example'].find((name) => typeof query[name] === 'string');
  const id = String(kind && query[kind]);
  await requireAccount(
    kind ? `/workshops/new?${kind}=${encodeURIComponent(id)}` : '/workshops/new',
  );
  return (
    <NewWorkshop
      firstChoice={kind ? `${kind}:${id}` : 'example:head-office-and-plant'}
      after={typeof query.after === 'string' ? query.after : undefined}
    />
  );
}
