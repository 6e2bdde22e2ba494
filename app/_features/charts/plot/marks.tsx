import type { ReactNode } from 'react';
import { partyColour, partyShape } from '@/app/_shared/ui/party';
import type { Position } from './geometry';

/** A number is a party's index, and draws that party's own shape. */
export type MarkKind =
  | number
  | 'suggested'
  | 'agreement'
  | 'proposal'
  | 'chosen'
  | 'no-agreement'
  | 'round'
  | 'invisible';

export type TooltipRow = [name: string, value: string];

/** A point that the pointer and the arrow keys can stop at. */
export interface Mark {
  at: Position;
  kind: MarkKind;
  /** Heads the tooltip. */
  name: string;
  tooltipRows: TooltipRow[];
  /** Written beside the mark. */
  label?: string;
  onClick?: () => void;
}

const STAR = 'M0-10 2.9-3.7 9.8-2.9 4.7 1.8 6 8.6 0 5.2-6 8.6-4.7 1.8-9.8-2.9-2.9-3.7Z';

export function markColour(kind: MarkKind): string {
  if (typeof kind === 'number') return partyColour(kind);
  if (kind === 'chosen') return 'var(--accent)';
  return kind === 'no-agreement' ? 'var(--bad)' : 'var(--ink)';
}

/** Centred on the origin. */
export function MarkShape({ kind }: { kind: MarkKind }): ReactNode {
  const colour = markColour(kind);
  switch (kind) {
    case 'suggested':
      return <path d={STAR} fill={colour} stroke="var(--surface)" />;
    case 'agreement':
      return (
        <>
          <circle r={7} fill="var(--surface)" stroke={colour} strokeWidth={1.5} />
          <circle r={4} fill={colour} />
        </>
      );
    case 'proposal':
      return <circle r={4.5} fill="var(--surface)" stroke={colour} strokeWidth={2} />;
    case 'chosen':
      return <circle r={6} fill={colour} stroke="var(--surface)" />;
    case 'no-agreement':
      return (
        <path
          d="M-6.5-6.5 6.5 6.5M6.5-6.5-6.5 6.5"
          stroke={colour}
          strokeWidth={2.5}
          strokeLinecap="round"
        />
      );
    case 'round':
      return <circle r={3} fill="var(--muted)" />;
    case 'invisible':
      return null;
    default:
      return <path d={partyShape(kind)} fill={colour} stroke="var(--surface)" />;
  }
}

/** Always mounted, so that screen readers announce each point that the arrow keys reach. */
export function TooltipCard({
  name,
  tooltipRows = [],
}: {
  name?: string;
  tooltipRows?: TooltipRow[];
}): ReactNode {
  return (
    <div role="status">
      {name && (
        <div className="max-w-60 rounded-lg border bg-surface px-3 py-2 text-xs shadow-float">
          <p className="font-semibold">{name}</p>
          {tooltipRows.map(([label, value], i) => (
            <p key={i} className="flex justify-between gap-3">
              <span className="text-muted">{label}</span>{' '}
              <span className="text-right tabular-nums">{value}</span>
            </p>
          ))}
        </div>
      )}
    </div>
  );
}
