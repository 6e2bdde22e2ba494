'use client';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { api } from '@/app/_shared/client/api';
import { useApi } from '@/app/_shared/client/use-api';
import { useTask } from '@/app/_shared/client/use-task';
import { Button, ButtonLink } from '@/app/_shared/ui/button';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import type { InvitationPreview } from '@/lib/negotiation/types';
import { upperMayDecide } from '@/lib/display/rule-words';
import { KEPT_ACCEPTANCES } from '@/lib/negotiation/rules/deciding';
import { AccountCard } from './account-card';
import { withDestination } from './destination';

export function InvitationCard({
  token,
  signedInAs,
}: {
  token: string;
  signedInAs: string | null;
}): ReactNode {
  const router = useRouter();
  const path = `/api/invitations/${token}`;
  const { data: invitation, error } = useApi<InvitationPreview>(path);
  const joining = useTask();

  async function join(): Promise<void> {
    const { negotiationId } = await api<{ negotiationId: string }>(path, { body: {} });
    router.replace(`/n/${negotiationId}`);
  }

  if (error) {
    return (
      <AccountCard title="This invitation can’t be opened" description={error}>
        <p>If you have already joined, the negotiation is in your list.</p>
        <ButtonLink href={signedInAs ? '/' : '/sign-in'}>Go to my negotiations</ButtonLink>
      </AccountCard>
    );
  }
  if (!invitation)
    return (
      <AccountCard title="Invitation">
        <Spinner />
      </AccountCard>
    );

  const { title, status, obstacle, negotiationId, isYours } = invitation;
  const footer = signedInAs && <p>You are signed in as {signedInAs}.</p>;
  if (obstacle || isYours) {
    return (
      <AccountCard
        title={title}
        description={obstacle ?? 'You have already joined this negotiation.'}
        footer={footer}
      >
        <ButtonLink variant="primary" href={negotiationId ? `/n/${negotiationId}` : '/'}>
          {negotiationId ? 'Open the room' : 'Go to my negotiations'}
        </ButtonLink>
      </AccountCard>
    );
  }

  const observing = invitation.seat === 'observer';
  const isDecided = upperMayDecide(invitation.rule);
  const observerWill =
    status === 'open'
      ? 'You will follow the proposals and the timeline live, without taking part.'
      : 'It has ended. You will be able to read its history and its report.';
  return (
    <AccountCard title={title} footer={footer}>
      <p className="text-base">
        {invitation.facilitatorName} invites you to{' '}
        {observing ? (
          'observe this negotiation'
        ) : (
          <>
            negotiate for <strong className="font-semibold">{invitation.seatName}</strong>
          </>
        )}
        .
      </p>
      <p className="text-muted">
        {observing
          ? observerWill
          : 'You will say what you can live with, and see compromises as they are worked out.'}{' '}
        {!observing && !isDecided && 'Nothing is agreed until you accept it.'}
      </p>
      {status === 'open' && (isDecided || invitation.keepAcceptances) && (
        <Notice title="How it is decided.">
          {invitation.ruleText} {isDecided && 'It may do so over an objection.'}{' '}
          {invitation.keepAcceptances && KEPT_ACCEPTANCES}
        </Notice>
      )}
      {joining.error && <Notice tone="bad">{joining.error}</Notice>}
      <div className="grid gap-2 pt-2">
        {signedInAs ? (
          <Button variant="primary" busy={joining.busy} onClick={() => joining.run(join)}>
            {observing ? 'Join as an observer' : `Take the ${invitation.seats ? 'seats' : 'seat'}`}
          </Button>
        ) : (
          <>
            <ButtonLink variant="primary" href={withDestination('/sign-up', `/invite/${token}`)}>
              Create an account
            </ButtonLink>
            <ButtonLink href={withDestination('/sign-in', `/invite/${token}`)}>
              I already have an account
            </ButtonLink>
          </>
        )}
      </div>
    </AccountCard>
  );
}
