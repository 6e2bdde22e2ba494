import type { ReactNode } from 'react';
import { RoomPage } from '@/app/_features/room/room-page';
import { requireViewer } from '@/app/_shared/viewer';

export const metadata = { title: 'Negotiation' };

export default async function NegotiationPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const { id } = await params;
  const person = await requireViewer(`/n/${id}`);
  return <RoomPage key={id} negotiationId={id} personId={person.id} guest={person.guest} />;
}
