import type { ReactNode } from 'react';
import type { DisplayGoal } from '@/lib/display/display-model';
import { PartyName } from '@/app/_shared/ui/party';
import { useRoom } from '../context';

export function ByPartyList({ figure }: { figure: (goal: DisplayGoal) => ReactNode }): ReactNode {
  return (
    <ul className="divide-y border-y">
      {useRoom().goals.map((goal) => (
        <li key={goal.id} className="flex justify-between gap-3 py-1.5">
          <PartyName index={goal.party.index} name={goal.name} className="font-medium" />
          <span className="text-right tabular-nums">{figure(goal)}</span>
        </li>
      ))}
    </ul>
  );
}
