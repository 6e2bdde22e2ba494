import { useState, type ReactNode } from 'react';
import { formatCount } from '@/lib/common/format';
import type { AutomatedStyle } from '@/lib/negotiation/types';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { isOpen } from '../board/states';
import { useWorkshop } from '../context';
import { StylePicker } from '../style-picker';
import { TextField } from '@/app/_shared/ui/field';

export function FillDialog({ onClose }: Closable): ReactNode {
  const { board, send } = useWorkshop();
  const [style, setStyle] = useState<AutomatedStyle>('flexible');
  const empty = board.tables
    .filter(
      (table) => isOpen(table) && table.seats.some(({ holder }) => holder && !holder.automated),
    )
    .flatMap(({ seats }) => seats.filter(({ holder, reserved }) => !holder && !reserved)).length;
  return (
    <ConfirmDialog
      title="Fill empty seats"
      description={
        empty > 0
          ? 'An automated counterpart takes each empty seat at a table where someone is waiting. Unused tables stay empty, and a latecomer takes over from a counterpart.'
          : 'Nobody is waiting for a counterpart at the moment.'
      }
      confirm={empty > 0 ? `Fill ${formatCount(empty, 'seat')}` : 'Fill seats'}
      disabled={empty === 0}
      onConfirm={() => send({ type: 'fill-seats', style })}
      onClose={onClose}
    >
      <StylePicker value={style} onChange={setStyle} />
    </ConfirmDialog>
  );
}

export function AddTablesDialog({ onClose }: Closable): ReactNode {
  const { send } = useWorkshop();
  const [count, setCount] = useState('1');
  return (
    <ConfirmDialog
      title="Add tables"
      description="They get the same problem and deadline, and the same code leads to them."
      confirm="Add"
      onConfirm={() => send({ type: 'add-tables', count: Number(count) })}
      onClose={onClose}
    >
      <TextField
        label="How many"
        inputMode="numeric"
        value={count}
        onChange={({ target }) => setCount(target.value)}
      />
    </ConfirmDialog>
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
    <ConfirmDialog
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
