import type { ReactNode } from 'react';
import { PartyName } from '@/app/_shared/ui/party';
import type { DisplayGoal } from '@/lib/display/display-model';
import { satisfactionText } from '@/lib/display/figures';
import type { KnownOutcomes } from '@/lib/negotiation/types';

/** "76% → 81%", or just "81%" where there was no figure before, or the same one. */
export function satisfactionChange(
  goal: DisplayGoal,
  from: KnownOutcomes | null | undefined,
  to: KnownOutcomes,
): string {
  const before = from && satisfactionText(goal, from);
  const after = satisfactionText(goal, to);
  return before && before !== after ? `${before} → ${after}` : after;
}

interface Props {
  goal: DisplayGoal;
  from: KnownOutcomes | null | undefined;
  to: KnownOutcomes;
}

export function SatisfactionChange({ goal, from, to }: Props): ReactNode {
  const name = `${goal.name} ${satisfactionChange(goal, from, to)}`;
  return <PartyName index={goal.party.index} name={name} />;
}
