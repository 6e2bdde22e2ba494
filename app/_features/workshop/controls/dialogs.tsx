import { useState, type ReactNode } from 'react';
import { Textarea } from '@/app/_shared/ui/field';
import { formatCount } from '@/lib/common/format';
import { LIMITS } from '@/lib/common/limits';
import type { AutomatedStyle } from '@/lib/negotiation/types';
import { ActionDialog, type Closable } from '../action-dialog';
import { isOpen } from '../board/states';
import { useWorkshop } from '../context';
import { StylePicker } from '../style-picker';

export function AnnounceDialog({ onClose }: Closable): ReactNode {
  const { send } = useWorkshop();
  const [text, setText] = useState('');
  return (
    <ActionDialog
      title="Announce to all"
      description="It appears at the top of the room at every table that is still negotiating."
      confirm="Announce"
      disabled={text.trim() === ''}
      onConfirm={() => send({ type: 'announce', text })}
      onClose={onClose}
    >
      <Textarea
        aria-label="Announcement"
        rows={3}
        maxLength={LIMITS.messageLength}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
    </ActionDialog>
  );
}

export function FillDialog({ onClose }: Closable): ReactNode {
  const { board, send } = useWorkshop();
  const [style, setStyle] = useState<AutomatedStyle>('flexible');
  const empty = board.tables
    .filter(
      (table) => isOpen(table) && table.seats.some(({ holder }) => holder && !holder.automated),
    )
    .flatMap(({ seats }) => seats.filter(({ holder, reserved }) => !holder && !reserved)).length;
  return (
    <ActionDialog
      title="Fill empty seats"
      description={
        empty > 0
          ? 'An automated counterpart takes each empty seat at a table where someone is waiting. Unused tables stay empty.'
          : 'Nobody is waiting for a counterpart at the moment.'
      }
      confirm={empty > 0 ? `Fill ${formatCount(empty, 'seat')}` : 'Fill seats'}
      disabled={empty === 0}
      onConfirm={() => send({ type: 'fill-seats', style })}
      onClose={onClose}
    >
      <StylePicker value={style} onChange={setStyle} />
    </ActionDialog>
  );
}

export function EndDialog({ onClose }: Closable): ReactNode {
  const { board, send } = useWorkshop();
  const unfinished = board.tables.filter(
    (table) => isOpen(table) && table.state !== 'empty',
  ).length;
  const closing =
    unfinished > 0 ? `${formatCount(unfinished, 'table')} will close without agreement. ` : '';
  return (
    <ActionDialog
      title="End the workshop?"
      description={`${closing}The code stops working, and this can’t be undone. The debrief and every table’s history are kept.`}
      confirm="End the workshop"
      danger
      onConfirm={() =>
        send({ type: 'close' }).then(() => history.replaceState(null, '', '?show=debrief'))
      }
      onClose={onClose}
    />
  );
}
