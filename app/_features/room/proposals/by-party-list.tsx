import type { ReactNode } from 'react';
import { Folded } from '@/app/_shared/display/folded';
import { PartyName } from '@/app/_shared/ui/party';
import type { DisplayGoal } from '@/lib/display/display-model';
import { briefWithMine, goalsByNeed } from '@/lib/display/foremost';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import { useRoom } from '../context';

interface ByPartyListProps {
  /** The plan that the figures are of. */
  plan: KnownOutcomes;
  figure: (goal: DisplayGoal) => ReactNode;
}

export function ByPartyList({ plan, figure }: ByPartyListProps): ReactNode {
  const { goals, me } = useRoom();
  const ranked = goalsByNeed(goals, me?.id, plan);
  return (
    <Folded items={ranked} brief={briefWithMine(ranked, me)} noun="goal">
      {(shown) => (
        <ul className="divide-y border-y">
          {shown.map((goal) => (
            <li key={goal.id} className="flex justify-between gap-3 py-1.5">
              <PartyName index={goal.party.mark} name={goal.name} className="font-medium" />
              <span className="text-right tabular-nums">{figure(goal)}</span>
            </li>
          ))}
        </ul>
      )}
    </Folded>
  );
}
