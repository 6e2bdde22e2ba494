import { useState, type ReactNode } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { TextField } from '@/app/_shared/ui/field';
import { NumberField } from '@/app/_shared/ui/number-field';
import { readNumberField } from '@/lib/language/numbers';

const MINUTE = 60_000;
const MOST_MINUTES = 24 * 60;
const QUICK_MINUTES = [5, 15, 30, 60];
const EXTRA_MINUTES = [2, 5];

interface DeadlineDialogProps extends Closable {
  deadline: string | null;
  /** The server's clock minus this device's. */
  clockOffsetMs: number;
  send: (action: { type: 'set-deadline'; deadline: string | null }) => unknown;
}

export function DeadlineDialog({
  deadline,
  clockOffsetMs,
  send,
  onClose,
}: DeadlineDialogProps): ReactNode {
  // Typing in either field empties the other.
  const [typed, setTyped] = useState({ minutes: '15', date: '' });
  const { run, busy, error } = useTask();
  const now = (): number => Date.now() + clockOffsetMs;
  const reading = readNumberField(typed.minutes);
  const minutes = ('value' in reading && reading.value) || 0;
  const byDate = typed.date !== '';
  const chosen = (): number => (byDate ? Date.parse(typed.date) : now() + minutes * MINUTE);
  const valid = byDate ? chosen() > now() : minutes > 0 && minutes <= MOST_MINUTES;

  function set(moment: number | null): unknown {
    return send({
      type: 'set-deadline',
      deadline: moment === null ? null : new Date(moment).toISOString(),
    });
  }

  function shortcut(name: string, moment: () => number | null): ReactNode {
    async function choose(): Promise<void> {
      await set(moment());
      onClose();
    }
    return (
      <Button key={name} size="sm" disabled={busy} onClick={() => run(choose)}>
        {name}
      </Button>
    );
  }

  return (
    <ConfirmDialog
      title="Set a deadline"
      description="Everyone sees the countdown, which runs on through a pause. When it ends, nobody can send bounds or accept until you give more time."
      confirm={byDate ? 'Set the deadline' : 'Start the countdown'}
      disabled={!valid}
      onConfirm={() => set(chosen())}
      onClose={onClose}
    >
      <div className="grid items-start gap-3 sm:grid-cols-2">
        <NumberField
          label="Minutes from now"
          signed={false}
          error={!byDate && !valid && `Give a number of minutes, up to ${MOST_MINUTES}.`}
          value={typed.minutes}
          onChange={(text) => setTyped({ minutes: text, date: '' })}
        />
        <TextField
          label="Or at a date and time"
          type="datetime-local"
          error={byDate && !valid && 'That time has already passed.'}
          value={typed.date}
          onChange={({ target }) => setTyped({ minutes: '', date: target.value })}
        />
      </div>
      <div className="flex flex-wrap gap-2">
        {QUICK_MINUTES.map((quick) =>
          shortcut(`In ${quick} minutes`, () => now() + quick * MINUTE),
        )}
      </div>
      {deadline && (
        <div className="flex flex-wrap gap-2">
          {EXTRA_MINUTES.map((extra) =>
            shortcut(
              `Give ${extra} more minutes`,
              () => Math.max(now(), Date.parse(deadline)) + extra * MINUTE,
            ),
          )}
          {shortcut('Remove the deadline', () => null)}
        </div>
      )}
      {error && <Notice tone="bad">{error}</Notice>}
    </ConfirmDialog>
  );
}
