import { useState, type ReactNode } from 'react';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { Field, Textarea } from '@/app/_shared/ui/field';
import { LIMITS } from '@/lib/common/limits';
import { useRoom } from '../context';

export function CloseDialog({ onClose }: Closable): ReactNode {
  const { live } = useRoom();
  const [reason, setReason] = useState('');
  return (
    <ConfirmDialog
      title="Close without agreement?"
      description="This ends the negotiation for everyone and can’t be undone. Its history is kept."
      confirm="Close the negotiation"
      danger
      onConfirm={() => void live.send({ type: 'close', reason: reason.trim() || undefined })}
      onClose={onClose}
    >
      <Field label="Reason (optional)">
        {(control) => (
          <Textarea
            {...control}
            rows={2}
            maxLength={LIMITS.messageLength}
            value={reason}
            onChange={(event) => setReason(event.target.value)}
          />
        )}
      </Field>
    </ConfirmDialog>
  );
}
