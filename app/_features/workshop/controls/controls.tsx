import { Bot, Megaphone, Pause, Play, Plus, Square, Timer } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { AnnounceDialog } from '@/app/_shared/facilitator/announce-dialog';
import { DeadlineDialog } from '@/app/_shared/facilitator/deadline-dialog';
import { useWorkshop } from '../context';
import { AddTablesDialog, EndDialog, FillDialog } from './dialogs';

const DIALOG_BUTTONS = [
  { id: 'deadline', name: 'Deadline', Icon: Timer },
  { id: 'announce', name: 'Announce', Icon: Megaphone },
  { id: 'fill', name: 'Fill seats', Icon: Bot },
  { id: 'tables', name: 'Add tables', Icon: Plus },
  { id: 'end', name: 'End workshop', Icon: Square },
] as const;

/** What the facilitator does to every table at once. */
export function Controls(): ReactNode {
  const { board, clockOffsetMs, send } = useWorkshop();
  const [open, setOpen] = useState<(typeof DIALOG_BUTTONS)[number]['id'] | null>(null);
  const onClose = (): void => setOpen(null);
  const { run, busy, error } = useTask();
  const { paused } = board;
  return (
    <>
      <div
        role="group"
        aria-label="All tables"
        className="flex flex-wrap gap-2 max-sm:*:grow max-sm:*:px-2"
      >
        <Button
          variant={paused ? 'primary' : 'secondary'}
          aria-busy={busy}
          onClick={() => busy || run(() => send({ type: paused ? 'resume' : 'pause' }))}
        >
          {paused ? <Play aria-hidden /> : <Pause aria-hidden />} {paused ? 'Resume' : 'Pause'}
        </Button>
        {DIALOG_BUTTONS.map(({ id, name, Icon }) => (
          <Button key={id} onClick={() => setOpen(id)}>
            <Icon aria-hidden /> {name}
          </Button>
        ))}
      </div>
      {error && (
        <Notice tone="bad" className="w-full">
          {error}
        </Notice>
      )}
      {open === 'deadline' && (
        <DeadlineDialog
          deadline={board.deadline}
          clockOffsetMs={clockOffsetMs}
          send={send}
          onClose={onClose}
        />
      )}
      {open === 'announce' && (
        <AnnounceDialog
          description="It appears at the top of the room at every table, also where they have finished."
          send={send}
          onClose={onClose}
        />
      )}
      {open === 'fill' && <FillDialog onClose={onClose} />}
      {open === 'tables' && <AddTablesDialog onClose={onClose} />}
      {open === 'end' && <EndDialog onClose={onClose} />}
    </>
  );
}
