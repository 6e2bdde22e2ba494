import { Bot, Megaphone, Pause, Play, Square, Timer } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { useWorkshop } from '../context';
import { DeadlineDialog } from './deadline-dialog';
import { AnnounceDialog, EndDialog, FillDialog } from './dialogs';

const ASKING = [
  { name: 'Deadline', Icon: Timer, Dialog: DeadlineDialog },
  { name: 'Announce', Icon: Megaphone, Dialog: AnnounceDialog },
  { name: 'Fill seats', Icon: Bot, Dialog: FillDialog },
  { name: 'End workshop', Icon: Square, Dialog: EndDialog },
];

/** What the facilitator does to every table at once. */
export function Controls(): ReactNode {
  const { board, send } = useWorkshop();
  const [open, setOpen] = useState<(typeof ASKING)[number] | null>(null);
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
        {ASKING.map((control) => (
          <Button key={control.name} onClick={() => setOpen(control)}>
            <control.Icon aria-hidden /> {control.name}
          </Button>
        ))}
      </div>
      {error && (
        <Notice tone="bad" className="w-full">
          {error}
        </Notice>
      )}
      {open && <open.Dialog onClose={() => setOpen(null)} />}
    </>
  );
}
