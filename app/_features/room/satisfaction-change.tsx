import type { ReactNode } from 'react';
import { PartyName } from '@/app/_shared/ui/party';
import type { DisplayParty } from '@/lib/display/display-model';
import { partySatisfactionText } from '@/lib/display/party-satisfaction';
import type { ByGoal } from '@/lib/fgp/types';
import type { KnownOutcomes } from '@/lib/negotiation/types';

/** "76% → 81%", or just "81%" where there was no figure before, or the same one. */
export function satisfactionChange(
  party: DisplayParty,
  from: KnownOutcomes | null | undefined,
  to: KnownOutcomes,
  priorities: ByGoal | undefined,
  earlierPriorities: ByGoal | undefined,
): string {
  const before = from && partySatisfactionText(party, from, earlierPriorities);
  const after = partySatisfactionText(party, to, priorities);
  return before && before !== after ? `${before} → ${after}` : after;
}

interface Props {
  party: DisplayParty;
  from: KnownOutcomes | null | undefined;
  to: KnownOutcomes;
  /** Those of the round of `to`, and of `from`. */
  priorities: ByGoal | undefined;
  earlierPriorities: ByGoal | undefined;
}

export function SatisfactionChange({
  party,
  from,
  to,
  priorities,
  earlierPriorities,
}: Props): ReactNode {
  const name = `${party.name} ${satisfactionChange(party, from, to, priorities, earlierPriorities)}`;
  return <PartyName index={party.mark} name={name} />;
}
