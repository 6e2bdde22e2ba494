import { useState, type ReactNode } from 'react';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { Textarea } from '@/app/_shared/ui/field';
import { LIMITS } from '@/lib/common/limits';

interface AnnounceDialogProps extends Closable {
  /** Where the announcement will appear. */
  description: string;
  send: (action: { type: 'announce'; text: string }) => unknown;
}

export function AnnounceDialog({ description, send, onClose }: AnnounceDialogProps): ReactNode {
  const [text, setText] = useState('');
  return (
    <ConfirmDialog
      title="Make an announcement"
      description={description}
      confirm="Announce"
      disabled={text.trim() === ''}
      onConfirm={() => send({ type: 'announce', text: text.trim() })}
      onClose={onClose}
    >
      <Textarea
        aria-label="Announcement"
        rows={3}
        maxLength={LIMITS.messageLength}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
    </ConfirmDialog>
  );
}
