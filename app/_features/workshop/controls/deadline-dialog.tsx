import { useState, type ReactNode } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { TextField } from '@/app/_shared/ui/field';
import { readNumberField } from '@/lib/problem/numbers';
import { ActionDialog, type Closable } from '../action-dialog';
import { useWorkshop } from '../context';

const MINUTE = 60_000;
const MOST_MINUTES = 24 * 60;
const EXTRA_MINUTES = [2, 5];

export function DeadlineDialog({ onClose }: Closable): ReactNode {
  const { board, clockOffsetMs, send } = useWorkshop();
  const [text, setText] = useState('15');
  const { run, busy, error } = useTask();
  const read = readNumberField(text);
  const minutes = ('value' in read && read.value) || 0;
  const fits = minutes > 0 && minutes <= MOST_MINUTES;

  const now = (): number => Date.now() + clockOffsetMs;
  const set = (moment: number | null): Promise<void> =>
    send({
      type: 'set-deadline',
      deadline: moment === null ? null : new Date(moment).toISOString(),
    });
  const change = (moment: number | null): Promise<void> => run(() => set(moment).then(onClose));

  const { deadline } = board;
  return (
    <ActionDialog
      title="Set a deadline"
      description="Everyone sees the countdown, which runs on through a pause. When it ends, nobody can send bounds or accept until you give more time."
      confirm="Start the countdown"
      disabled={!fits}
      onConfirm={() => set(now() + minutes * MINUTE)}
      onClose={onClose}
    >
      <TextField
        label="Minutes from now"
        inputMode="decimal"
        error={!fits && `Give a number of minutes, up to ${MOST_MINUTES}.`}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      {deadline && (
        <div className="flex flex-wrap gap-2">
          {EXTRA_MINUTES.map((extra) => (
            <Button
              key={extra}
              size="sm"
              disabled={busy}
              onClick={() => change(Math.max(now(), Date.parse(deadline)) + extra * MINUTE)}
            >
              Give {extra} more minutes
            </Button>
          ))}
          <Button size="sm" disabled={busy} onClick={() => change(null)}>
            Remove the deadline
          </Button>
        </div>
      )}
      {error && <Notice tone="bad">{error}</Notice>}
    </ActionDialog>
  );
}
