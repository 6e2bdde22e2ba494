// The facilitator's one list: who is invited, here and has answered, with all the ways to change that.
import { BellRing, ClipboardList } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import { Button } from '@/app/_shared/ui/button';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import type { Attendance } from '@/lib/negotiation/roster/types';
import { useRoom } from '../context';
import { InvitationLink } from './invitation-link';
import { type Asking, HandOver, type Question, QuestionDialog } from './member-actions';
import { PasteList } from './paste-list';
import { people } from './people-words';
import { RemindDialog, toRemind } from './remind-dialog';
import { SeatList } from './seat-list';
import type { Invitations } from './use-invitations';
import { HowToFill, LocalLinks, useEmptySeats, WaysToFillAll } from './ways-to-fill';

/** Looking makes no entry, so the list has to ask. */
const REFRESH_MS = 3000;

function Observers({ invitations, ask }: Asking & { invitations: Invitations }): ReactNode {
  const { view, live } = useRoom();
  return (
    <section className="pt-2.5">
      <h3 className="font-semibold">Observers</h3>
      <p className="text-[13px] text-muted">
        They follow the room, and can send messages and try plans in private.{' '}
        {!view.workshop && 'Each link admits one person.'}
      </p>
      <ul aria-label="Observers" className="my-2">
        {view.observers.map(({ id, name }) => (
          <li key={id} className="flex items-center gap-1.5 py-1">
            <span className="min-w-0 flex-1 wrap-anywhere">{name}</span>
            <HandOver person={{ id, name }} ask={ask} />
            <Button
              size="sm"
              aria-label={`Remove ${name}`}
              onClick={() => live.send({ type: 'unseat', seat: 'observer', personId: id })}
            >
              Remove
            </Button>
          </li>
        ))}
      </ul>
      {!view.workshop && (
        <InvitationLink seat="observer" name="an observer" invitations={invitations} />
      )}
    </section>
  );
}

interface PeopleProps extends Closable {
  invitations: Invitations;
  /** It was opened to fill the seats, so it leaves the observers out, and closes once none is empty. */
  toFill?: boolean;
}

export function PeopleDialog({ invitations, toFill, onClose }: PeopleProps): ReactNode {
  const { view, path } = useRoom();
  const [question, ask] = useState<Question>();
  const [task, setTask] = useState<'paste' | 'remind'>();
  const hasEmptySeats = useEmptySeats().length > 0;
  const { data: attendance, error } = useApi<Attendance>(`${path}/attendance`, {
    version: `${view.seq} ${task} ${invitations.version}`,
    refreshMs: REFRESH_MS,
  });
  const isDone = toFill && !hasEmptySeats && !task;
  useEffect(() => {
    if (isDone) onClose();
  }, [isDone, onClose]);
  if (question) return <QuestionDialog {...{ question, invitations, onClose }} />;

  const { awaited = [] } = attendance ?? {};
  const remindable = toRemind(awaited).length;
  const failure = invitations.error ?? error;
  const back = (): void => setTask(undefined);
  return (
    <Dialog wide title="People" description={hasEmptySeats && <HowToFill />} onClose={onClose}>
      <div tabIndex={-1} className="space-y-3 outline-none">
        <div className="flex flex-wrap gap-1.5 empty:hidden">
          {remindable > 0 && (
            <Button size="sm" variant="primary" onClick={() => setTask('remind')}>
              <BellRing aria-hidden /> Remind {people(remindable)}…
            </Button>
          )}
          {!view.workshop && (
            <Button size="sm" onClick={() => setTask('paste')}>
              <ClipboardList aria-hidden /> Paste a list…
            </Button>
          )}
          <WaysToFillAll invitations={invitations} />
        </div>
        {failure && <Notice tone="bad">{failure}</Notice>}
        <div className="divide-y border-t">
          {attendance && <SeatList {...{ attendance, invitations, ask }} />}
          {!attendance && !error && <Spinner className="py-3" />}
          {!toFill && <Observers {...{ invitations, ask }} />}
        </div>
        <LocalLinks invitations={invitations} />
      </div>
      {task === 'paste' && <PasteList invitations={invitations} onClose={back} />}
      {task === 'remind' && <RemindDialog awaited={awaited} onClose={back} />}
    </Dialog>
  );
}
