import type { ReactNode } from 'react';
import type { DisplayParty } from '@/lib/display/display-model';
import { PartyName } from '@/app/_shared/ui/party';
import { useRoom } from '../context';

export function ByPartyList({ figure }: { figure: (party: DisplayParty) => ReactNode }): ReactNode {
  return (
    <ul className="divide-y border-y">
      {useRoom().parties.map((party) => (
        <li key={party.id} className="flex justify-between gap-3 py-1.5">
          <PartyName index={party.index} name={party.name} className="font-medium" />
          <span className="text-right tabular-nums">{figure(party)}</span>
        </li>
      ))}
    </ul>
  );
}
