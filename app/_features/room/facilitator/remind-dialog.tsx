import { type ReactNode, useState } from 'react';
import { api } from '@/app/_shared/client/api';
import { Button } from '@/app/_shared/ui/button';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import { CopyButton } from '@/app/_shared/ui/copy-button';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { Field, Textarea } from '@/app/_shared/ui/field';
import { groupBy } from '@/lib/common/group-by';
import { listAll } from '@/lib/common/wording';
import { LONGEST_NOTE, REMINDER_PAUSE_HOURS } from '@/lib/negotiation/roster/reminder-words';
import type { Awaited, Reminded } from '@/lib/negotiation/roster/types';
import { clipboardText } from '@/lib/spreadsheet/csv-writer';
import { useRoom } from '../context';
import { people, WHY_UNREACHED } from './people-words';

/** The others have just had a letter, or need a new invitation. */
const isForMeToWrite = ({ why }: Awaited): boolean =>
  why === 'no-mail' || why === 'mail-off' || why === 'unconfirmed';

/** Those whom Parley would mail. If there are none, those whom the facilitator could write to. */
export function toRemind(awaited: Awaited[]): Awaited[] {
  const reachable = awaited.filter(({ why }) => !why);
  if (reachable.length > 0) return reachable;
  return awaited.filter(isForMeToWrite);
}

function Unreached({ awaited }: { awaited: Awaited[] }): ReactNode {
  const byCause = groupBy(
    awaited.filter(({ why }) => why),
    ({ why }) => why!,
  );
  if (byCause.size === 0) return null;
  return (
    <ul
      aria-label="Not mailed"
      tabIndex={0}
      className="max-h-40 space-y-1.5 overflow-y-auto text-[13px] wrap-anywhere"
    >
      {[...byCause].map(([why, some]) => (
        <li key={why}>
          <span className="font-medium">Not mailed. {WHY_UNREACHED[why]}:</span>{' '}
          {listAll(some.map(({ name }) => name))}.
        </li>
      ))}
    </ul>
  );
}

function Outcome({ mailed, unreached, onClose }: Reminded & Closable): ReactNode {
  const toWrite = unreached.filter(isForMeToWrite);
  const text = clipboardText(
    [['Name', 'Text'], ...toWrite.map(({ name, text }) => [name, text])],
    '.',
  );
  const actions = (
    <>
      <Button onClick={onClose}>Done</Button>
      {toWrite.length > 0 && (
        <CopyButton variant="primary" text={text}>
          Copy names and text
        </CopyButton>
      )}
    </>
  );
  return (
    <Dialog
      title={
        mailed.length > 0
          ? `Mail to ${people(mailed.length)} is on its way`
          : 'Remind them yourself'
      }
      {...{ actions, onClose }}
    >
      <div className="space-y-3">
        <Unreached awaited={unreached} />
        {toWrite.length > 0 && (
          <Field label="To send yourself">
            {(control) => <Textarea {...control} readOnly rows={5} value={text} />}
          </Field>
        )}
      </div>
    </Dialog>
  );
}

export function RemindDialog({ awaited, onClose }: Closable & { awaited: Awaited[] }): ReactNode {
  const { path } = useRoom();
  const [note, setNote] = useState('');
  const [reminded, setReminded] = useState<Reminded>();
  if (reminded) return <Outcome {...reminded} onClose={onClose} />;

  const whom = toRemind(awaited);
  const willMail = whom.some(({ why }) => !why);
  const absent = whom.filter(({ wanted }) => wanted === 'come').length;
  const counts = [
    absent > 0 ? `${people(absent)} yet to come` : [],
    absent < whom.length ? `${people(whom.length - absent)} yet to answer` : [],
  ].flat();
  const description = willMail
    ? `Parley mails ${listAll(counts)}, each at most once in ${REMINDER_PAUSE_HOURS} hours. The links that they have go on working.`
    : `You get the names and a text to send, for ${listAll(counts) || 'nobody'}.`;
  return (
    <ConfirmDialog
      title={`Remind ${people(whom.length)}`}
      confirm={willMail ? 'Send the reminders' : 'Write the text'}
      onConfirm={async () => setReminded(await api(`${path}/remind`, { body: { note } }))}
      onDone={() => undefined}
      {...{ description, onClose }}
    >
      <Field label="Note (optional)">
        {(control) => (
          <Textarea
            {...control}
            rows={3}
            maxLength={LONGEST_NOTE}
            value={note}
            onChange={({ target }) => setNote(target.value)}
          />
        )}
      </Field>
      {willMail && <Unreached awaited={awaited} />}
    </ConfirmDialog>
  );
}
