import type { ReactNode } from 'react';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import { useRoom } from '../context';
import { WalkAwayDialog } from '../position/walk-away-dialog';
import { useAsks } from './asks-context';
import { AsksDialog } from './asks-dialog';
import { FigurePopover } from './figure-popover';

/** Whatever asking has opened over the room. It belongs outside any earlier version that is on show. */
export function AsksLayer(): ReactNode {
  const { me, myGoals, version } = useRoom();
  const { opened, open } = useAsks();
  const close = (): void => open(null);
  switch (opened?.kind) {
    case 'figure': {
      const { figure } = opened;
      const key = figure.kind === 'goal' ? `goal ${figure.goal.id}` : `on ${figure.on}`;
      return <FigurePopover key={`${me?.id} ${key}`} {...opened} onClose={close} />;
    }
    case 'page':
      return <AsksDialog page={opened.page} onClose={close} />;
    case 'walk-away': {
      const goal = myGoals.find(({ id }) => id === opened.goal?.id);
      return me && <WalkAwayDialog key={version} start={goal && { goal }} onClose={close} />;
    }
    case 'bring-back':
      return (
        <ConfirmDialog
          title="Replace your unsent bounds?"
          description={`You have changed bounds and not sent them. Bringing back those of round ${opened.round} discards these changes.`}
          confirm="Discard them, and bring back"
          onConfirm={opened.send}
          onClose={close}
        />
      );
    default:
      return null;
  }
}
