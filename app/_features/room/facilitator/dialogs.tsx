import { useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { ConfirmDialog, Dialog } from '@/app/_shared/ui/dialog';
import { Field, Textarea, TextField } from '@/app/_shared/ui/field';
import { LIMITS } from '@/lib/common/limits';
import { useRoom } from '../context';

type Closable = { onClose: () => void };

const QUICK_MINUTES = [5, 15, 30, 60];

export function AnnounceDialog({ onClose }: Closable): ReactNode {
  const { live } = useRoom();
  const [text, setText] = useState('');
  function announce(): void {
    void live.send({ type: 'announce', text: text.trim() });
    onClose();
  }
  const actions = (
    <Button variant="primary" disabled={text.trim() === ''} onClick={announce}>
      Announce
    </Button>
  );
  return (
    <Dialog
      title="Make an announcement"
      description="It appears at the top of everyone’s room."
      actions={actions}
      onClose={onClose}
    >
      <Textarea
        aria-label="Announcement"
        rows={3}
        maxLength={LIMITS.messageLength}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
    </Dialog>
  );
}

export function DeadlineDialog({ onClose }: Closable): ReactNode {
  const { view, live, clockOffsetMs } = useRoom();
  const [local, setLocal] = useState('');
  const now = (): number => Date.now() + clockOffsetMs;
  const chosen = Date.parse(local);

  function set(moment: number | null): void {
    void live.send({
      type: 'set-deadline',
      deadline: moment === null ? null : new Date(moment).toISOString(),
    });
    onClose();
  }

  const actions = (
    <>
      {view.deadline && <Button onClick={() => set(null)}>Remove the deadline</Button>}
      <Button variant="primary" disabled={!(chosen > now())} onClick={() => set(chosen)}>
        Set the deadline
      </Button>
    </>
  );
  return (
    <Dialog
      title="Set a deadline"
      description="Once it passes, nobody can change bounds or accept until you move it."
      actions={actions}
      onClose={onClose}
    >
      <div className="mb-4 flex flex-wrap gap-2">
        {QUICK_MINUTES.map((minutes) => (
          <Button key={minutes} size="sm" onClick={() => set(now() + minutes * 60_000)}>
            In {minutes} minutes
          </Button>
        ))}
      </div>
      <TextField
        label="Or at a date and time"
        type="datetime-local"
        error={chosen <= now() && 'That time has already passed.'}
        value={local}
        onChange={(event) => setLocal(event.target.value)}
      />
    </Dialog>
  );
}

export function CloseDialog({ onClose }: Closable): ReactNode {
  const { live } = useRoom();
  const [reason, setReason] = useState('');
  return (
    <ConfirmDialog
      title="Close without agreement?"
      description="This ends the negotiation for everyone and can’t be undone. Its history is kept."
      confirm="Close the negotiation"
      danger
      onConfirm={() => live.send({ type: 'close', reason: reason.trim() || undefined })}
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
