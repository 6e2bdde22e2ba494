import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { FollowSeat } from '@/app/_features/workshop/follow-seat';
import { signedInUser } from '@/app/_shared/viewer';
import { nullIfRefused } from '@/lib/common/errors';
import { partyOf } from '@/lib/negotiation/model';
import { services } from '@/server/services-accessor';

export default async function ReportLayout({
  params,
  children,
}: {
  params: Promise<{ id: string }>;
  children: ReactNode;
}): Promise<ReactNode> {
  const [{ id }, user] = [await params, await signedInUser()];
  if (!user) return children;
  const { eventLog, workshopSeats } = services();
  const table = await eventLog.readAs(user.id, id).catch(nullIfRefused);
  // The room leads them to where they sit now.
  if (!table && (user.guestOf || (await workshopSeats.find(user.id, id))))
    redirect(`/n/${encodeURIComponent(id)}`);
  return (
    <>
      {table?.negotiation.workshop && partyOf(table.role) && <FollowSeat negotiationId={id} />}
      {children}
    </>
  );
}
