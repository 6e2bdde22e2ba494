import { Eye } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { describeBounds } from '@/lib/display/intervals';
import { list } from '@/lib/common/wording';
import { useRoom } from '../context';
import { hasSealed } from '../sealing/seals';
import { WalkAwayDialog } from '../position/walk-away-dialog';
import { boundsThatShow } from './bounds-that-show';
import type { BoundsForm } from './use-bounds-form';
import type { WhatIf } from './use-what-if';

const MOST_NAMED = 3;

/** Before private bounds are sent: those that the others could then read off the plans. */
export function ShownBounds({
  boundsForm: { mine, changes },
  whatIf,
}: {
  boundsForm: BoundsForm;
  whatIf: WhatIf | null;
}): ReactNode {
  const room = useRoom();

  const shown = room.view.privateBounds
    ? boundsThatShow(mine, changes, room.view.round, (whatIf?.upToDate && whatIf.preview) || {})
    : [];
  const named = shown.map(
    ({ variable, interval }) => `${variable.label} (${describeBounds(variable, interval)})`,
  );
  return <ReadableWarning named={named} />;
}

export function ReadableWarning({ named }: { named: string[] }): ReactNode {
  const room = useRoom();
  const [isOpen, setOpen] = useState(false);
  return (
    <div role="status" aria-label="What the others could read" className="empty:sr-only">
      {named.length > 0 && (
        <p className="flex gap-1.5 text-xs text-warn">
          <Eye aria-hidden className="mt-px size-3.5 shrink-0" />
          <span>
            The others could read {list(named, 'and', MOST_NAMED)} off the plan. To keep a limit
            secret,{' '}
            <button
              type="button"
              className="link"
              disabled={!room.canAct || hasSealed(room)}
              onClick={() => setOpen(true)}
            >
              use your walk-away
            </button>
            .
          </span>
        </p>
      )}
      {isOpen && <WalkAwayDialog onClose={() => setOpen(false)} />}
    </div>
  );
}
