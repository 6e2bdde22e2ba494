import { useState, type ReactNode } from 'react';
import { Notice } from '@/app/_shared/ui/feedback';
import { Checkbox, Field, Select } from '@/app/_shared/ui/field';
import { listAll } from '@/lib/common/wording';
import type { BoardSeat } from '@/lib/workshop/types';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { useWorkshop } from '../context';
import type { Place } from './seat-dialogs';
import { isOpen } from './states';

function effect({ holder, reserved }: BoardSeat): string {
  if (!holder) return reserved ? 'stand in until its seat code is used' : 'empty';
  return holder.automated ? 'replace the automated counterpart' : `swap with ${holder.name}`;
}

export function MoveDialog({
  table: from,
  seat: { party, holder },
  onClose,
}: Place & Closable): ReactNode {
  const { board, send } = useWorkshop();
  const [chosen, setChosen] = useState('');
  const [anyRole, setAnyRole] = useState(!board.rolesHaveSecrets);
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
        other: seat.holder?.automated ? null : seat.holder,
        to: { table: table.number, seat: seat.party },
      }))
      .filter(({ to }) => (to.seat === party ? to.table !== from.number : anyRole)),
  );
  const groups = ['Where someone is waiting', 'Taken seats', 'Unused tables'].filter((name) =>
    targets.some(({ group }) => group === name),
  );
  const target = targets.find(({ key }) => key === chosen);
  const revealing = board.rolesHaveSecrets && target && target.to.seat !== party;
  return (
    <ConfirmDialog
      title={`Move ${holder?.name}`}
      description="Their phone follows, as soon as it is online. Bounds stay with the seat, and its acceptance is cleared."
      confirm={revealing ? 'Move, and show both sides' : 'Move'}
      danger={revealing}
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
      {board.rolesHaveSecrets && (
        <Checkbox
          label="Offer the other roles too"
          hint="Each role has secrets, so people keep their own unless you choose otherwise."
          checked={anyRole}
          onChange={(event) => setAnyRole(event.target.checked)}
        />
      )}
      {revealing && (
        <Notice tone="warn">
          {listAll([holder!.name, target.other?.name ?? []].flat())} will know what is private to
          two roles, which their counterparts don’t.
        </Notice>
      )}
    </ConfirmDialog>
  );
}
