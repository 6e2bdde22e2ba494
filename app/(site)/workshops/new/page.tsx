import type { ReactNode } from 'react';
import { NewWorkshop } from '@/app/_features/workshop/new/new-workshop';
import { requireAccount } from '@/app/_features/workshop/require-account';

export const metadata = { title: 'New workshop' };

type Query = Promise<Record<string, string | string[] | undefined>>;

export default async function NewWorkshopPage({
  searchParams,
}: {
  searchParams: Query;
}): Promise<ReactNode> {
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
