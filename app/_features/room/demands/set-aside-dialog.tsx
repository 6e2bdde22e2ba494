import { type ReactNode, useState } from 'react';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { TextField } from '@/app/_shared/ui/field';
import { LIMITS } from '@/lib/common/limits';
import { demandText } from '@/lib/display/demands';
import type { DisplayParty } from '@/lib/display/display-model';
import type { Demand } from '@/lib/problem/types';
import { clearing } from '@/lib/display/rule-words';
import { useRoom } from '../context';
import { sendOrThrow } from '../send-or-throw';

export interface PlacedDemand {
  round: number;
  party: DisplayParty;
  /** Its place in that party's list, as that round shows it to me. */
  index: number;
  demand: Demand;
}

export function SetAsideDialog({
  round,
  party,
  index,
  demand,
  onClose,
}: PlacedDemand & Closable): ReactNode {
  const room = useRoom();
  const [reason, setReason] = useState('');
  return (
    <ConfirmDialog
      title="Set this demand aside?"
      description={`${party.name} asks for ${demandText(demand, room, party.id)}. Setting it aside makes a new round without it, and ${clearing(room.view)}. It stays on the record.`}
      confirm="Set it aside"
      disabled={reason.trim() === ''}
      onConfirm={() =>
        sendOrThrow(room.live, { type: 'set-aside', party: party.id, demand: index, reason, round })
      }
      onClose={onClose}
    >
      <TextField
        label="Reason"
        hint="Everyone sees it, so keep private figures out of it."
        maxLength={LIMITS.messageLength}
        value={reason}
        onChange={({ target }) => setReason(target.value)}
      />
    </ConfirmDialog>
  );
}
