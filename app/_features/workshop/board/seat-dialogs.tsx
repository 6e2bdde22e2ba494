import { useState, type ReactNode } from 'react';
import type { AutomatedStyle } from '@/lib/negotiation/types';
import type { BoardSeat, BoardTable } from '@/lib/workshop/types';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { useWorkshop } from '../context';
import { StylePicker } from '../style-picker';

export interface Place {
  table: BoardTable;
  seat: BoardSeat;
  /** The party's name. */
  role: string;
}

export function AutomateDialog({ table, seat, role, onClose }: Place & Closable): ReactNode {
  const { sendToTable } = useWorkshop();
  const [style, setStyle] = useState<AutomatedStyle>('flexible');
  const lastSeat = table.seats.every((other) => other === seat || other.holder?.automated);
  return (
    <ConfirmDialog
      title={`Automate ${role} at table ${table.number}`}
      description={
        lastSeat
          ? 'With no person at this table, the automated counterparts will agree at once, and that is final.'
          : `An automated counterpart takes the seat${seat.reserved ? ' until its seat code is used' : ''}, and is labelled as one.`
      }
      confirm="Automate"
      onConfirm={() => sendToTable(table, { type: 'automate', seat: seat.party, style })}
      onClose={onClose}
    >
      <StylePicker value={style} onChange={setStyle} />
    </ConfirmDialog>
  );
}

export function RemoveDialog({
  table,
  seat: { party, holder, reserved },
  role,
  onClose,
}: Place & Closable): ReactNode {
  const { sendToTable } = useWorkshop();
  return (
    <ConfirmDialog
      title={`Remove ${holder?.automated ? 'the automated counterpart' : holder?.name}?`}
      description={`The seat of ${role} at table ${table.number} keeps its bounds, loses its acceptance, and is ${reserved ? 'still kept for its seat code' : 'free for whoever joins next'}.`}
      confirm="Remove"
      danger
      onConfirm={() => sendToTable(table, { type: 'unseat', seat: party, personId: holder?.id })}
      onClose={onClose}
    />
  );
}
