import type { ReactNode } from 'react';
import { formatPercent } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { own } from '@/lib/common/own-keys';
import type { Round } from '@/lib/negotiation/types';
import { useRoom } from './context';
import { recommendedIn } from '@/app/_shared/display/offers';

/** Each party's satisfaction with the recommended proposal, for narrow screens, where the proposals are out of sight. */
export function SatisfactionSummary({
  round,
  children,
}: {
  round: Round;
  children: ReactNode;
}): ReactNode {
  const { parties } = useRoom();
  const proposal = recommendedIn(round);
  return (
    <p className="flex flex-wrap items-baseline gap-x-3 gap-y-0.5 text-[13px] lg:hidden">
      {children}
      {proposal
        ? parties.map(({ id, index, name }) => (
            <PartyName
              key={id}
              index={index}
              name={`${name} ${formatPercent(own(proposal.memberships, id)!)}`}
              className="font-medium"
            />
          ))
        : 'Deadlock'}
    </p>
  );
}
