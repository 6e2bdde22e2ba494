import { useState, type ReactNode } from 'react';
import { Field, Select } from '@/app/_shared/ui/field';
import type { BoardSeat } from '@/lib/workshop/types';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { useWorkshop } from '../context';
import type { Place } from './seat-dialogs';
import { isOpen } from './states';

function effect({ holder }: BoardSeat): string {
  if (!holder) return 'empty';
  return holder.automated ? 'replace the automated counterpart' : `swap with ${holder.name}`;
}

export function MoveDialog({
  table: from,
  seat: { party, holder },
  onClose,
}: Place & Closable): ReactNode {
  const { board, send } = useWorkshop();
  const [chosen, setChosen] = useState('');
  const targets = board.tables.filter(isOpen).flatMap((table) =>
    table.seats
      .map((seat, index) => ({
        key: `${table.number} ${seat.party}`,
        text: `Table ${table.number}, ${board.parties[index].name}: ${effect(seat)}`,
        group: seat.holder
          ? 'Taken seats'
          : table.state === 'empty'
            ? 'Unused tables'
            : 'Where someone is waiting',
        to: { table: table.number, seat: seat.party },
      }))
      .filter(({ to }) => to.table !== from.number || to.seat !== party),
  );
  const groups = ['Where someone is waiting', 'Taken seats', 'Unused tables'].filter((name) =>
    targets.some(({ group }) => group === name),
  );
  const target = targets.find(({ key }) => key === chosen);
  return (
    <ConfirmDialog
      title={`Move ${holder?.name}`}
      description="Their phone follows by itself. Bounds stay with the seat, and its acceptance is cleared."
      confirm="Move"
      disabled={!target}
      onConfirm={() => send({ type: 'move', personId: holder!.id, ...target!.to })}
      onClose={onClose}
    >
      <Field label="To">
        {(control) => (
          <Select {...control} value={chosen} onChange={(event) => setChosen(event.target.value)}>
            <option value="">Choose a seat</option>
            {groups.map((name) => (
              <optgroup key={name} label={name}>
                {targets
                  .filter(({ group }) => group === name)
                  .map(({ key, text }) => (
                    <option key={key} value={key}>
                      {text}
                    </option>
                  ))}
              </optgroup>
            ))}
          </Select>
        )}
      </Field>
    </ConfirmDialog>
  );
}
