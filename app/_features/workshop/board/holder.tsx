import { Bot, Check, QrCode, WifiOff, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { BoardSeat } from '@/lib/workshop/types';

/** Who is in a seat. While the table is `open`, also whether they are away or have accepted. An objection stays. */
export function Holder({ seat, open }: { seat: BoardSeat; open: boolean }): ReactNode {
  const { holder, online, accepted, objected, reserved } = seat;
  if (!holder)
    return (
      <span className="truncate text-muted italic">
        {open && reserved ? 'Kept for a seat code' : 'Empty'}
      </span>
    );
  return (
    <>
      {holder.automated && <Bot aria-hidden className="size-3.5 shrink-0" />}
      <span className="truncate">
        {holder.automated ? `Automated, ${holder.automated}` : holder.name}
      </span>
      {open && reserved && (
        <QrCode
          role="img"
          aria-label="stands in until the seat code is used"
          className="size-3.5 shrink-0 text-muted"
        />
      )}
      {open && !online && (
        <span className="flex shrink-0 items-center gap-0.5 text-xs font-medium text-warn">
          <WifiOff aria-hidden className="size-3" /> away
        </span>
      )}
      {open && accepted && (
        <Check
          role="img"
          aria-label="has accepted"
          strokeWidth={3}
          className="size-3.5 shrink-0 text-good"
        />
      )}
      {objected && (
        <X
          role="img"
          aria-label="has objected"
          strokeWidth={3}
          className="size-3.5 shrink-0 text-warn"
        />
      )}
    </>
  );
}
