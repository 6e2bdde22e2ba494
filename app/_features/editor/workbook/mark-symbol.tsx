import { Ruler, Target } from 'lucide-react';
import type { ReactNode } from 'react';
import { partyColour, PartyMark } from '@/app/_shared/ui/party';
import type { CellMark } from './cell-marks';

export function MarkSymbol({ kind, party }: Omit<CellMark, 'meaning'>): ReactNode {
  if (kind === 'rule') return <Ruler aria-hidden className="size-3 shrink-0 text-muted" />;
  if (kind === 'outcome')
    return (
      <Target
        aria-hidden
        className="size-3.5 shrink-0"
        style={{ color: party === undefined ? undefined : partyColour(party) }}
      />
    );
  if (party !== undefined) return <PartyMark index={party} className="size-2.5" />;
  return (
    <span aria-hidden className="text-xs font-bold text-warn">
      ?
    </span>
  );
}

export function tintOf(mark: CellMark): string {
  if (mark.kind === 'rule') return 'var(--sunken)';
  if (mark.party === undefined) return 'var(--warn-soft)';
  return `color-mix(in srgb, ${partyColour(mark.party)} 14%, var(--surface))`;
}
