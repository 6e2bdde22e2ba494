import type { ReactNode } from 'react';
import { RoomPage } from '@/app/_features/room/room-page';
import type { PageProps } from '@/app/_shared/page-props';
import { requireViewer } from '@/app/_shared/viewer';

export const metadata = { title: 'Negotiation' };

export default async function NegotiationPage({ params }: PageProps<'id'>): Promise<ReactNode> {
  const { id } = await params;
  const person = await requireViewer(`/n/${id}`);
  return <RoomPage key={id} negotiationId={id} personId={person.id} guest={person.guest} />;
}
