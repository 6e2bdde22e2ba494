import type { ReactNode } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import { DeadEnd } from '@/app/_shared/ui/dead-end';
import { removalLine } from '@/lib/display/news';
import type { Removal } from '@/lib/negotiation/types';

/** Says who removed me or deleted the negotiation, where the server still knows. */
export function NotAMember({
  negotiationId,
  wasOne,
}: {
  negotiationId: string;
  wasOne: boolean;
}): ReactNode {
  const { data, error } = useApi<{ removals: Removal[] }>('/api/removals');
  if (!data && !error) return null;
  const removal = data?.removals.find((each) => each.negotiationId === negotiationId);
  if (removal || wasOne) {
    return (
      <DeadEnd title="You are no longer in this negotiation">
        {removal
          ? removalLine(removal)
          : 'The facilitator has removed you, or deleted it. Ask them if you need to come back.'}
      </DeadEnd>
    );
  }
  return (
    <DeadEnd title="Negotiation not found">
      Only its members can open it. If you were invited, use your invitation link. If you were a
      member, the facilitator has removed you, or deleted it.
    </DeadEnd>
  );
}
