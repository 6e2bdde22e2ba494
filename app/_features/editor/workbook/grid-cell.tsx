import clsx from 'clsx';
import { Ruler, Target } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { partyColour, PartyMark } from '@/app/_shared/ui/party';
import { formatNumber } from '@/lib/common/format';
import type { CellMark } from './cell-marks';

const SHOWN_DIGITS = 6;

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

function tintOf(mark: CellMark | undefined): string | undefined {
  if (!mark) return undefined;
  if (mark.kind === 'rule') return 'var(--sunken)';
  if (mark.party === undefined) return 'var(--warn-soft)';
  return `color-mix(in srgb, ${partyColour(mark.party)} 14%, var(--surface))`;
}

interface GridCellProps {
  id: string;
  column: number;
  value: string | number | undefined;
  mark: CellMark | undefined;
  isSelected: boolean;
  /** How wide its text may be, since text runs on over empty cells. */
  room: number;
  style: CSSProperties;
}

export function GridCell({
  id,
  column,
  value,
  mark,
  isSelected,
  room,
  style,
}: GridCellProps): ReactNode {
  const isNumber = typeof value === 'number';
  return (
    <div
      id={id}
      role="gridcell"
      aria-colindex={column + 2}
      aria-selected={isSelected}
      data-column={column}
      className="absolute top-0 flex h-full items-center gap-1 border-r border-b px-1.5"
      style={{ ...style, background: tintOf(mark) }}
    >
      {mark && <MarkSymbol {...mark} />}
      <span
        className={clsx(
          'pointer-events-none truncate',
          isNumber ? 'ml-auto tabular-nums' : 'z-1 shrink-0',
          mark?.kind === 'outcome' && 'font-semibold',
        )}
        style={{ maxWidth: room }}
      >
        {isNumber ? formatNumber(value, SHOWN_DIGITS) : value}
      </span>
      {mark && <span className="sr-only">, {mark.meaning}</span>}
    </div>
  );
}
