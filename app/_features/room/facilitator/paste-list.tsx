// Invites everyone on a pasted list. The server reads it, so the preview is exactly what would be sent.
import { type ReactNode, useEffect, useState } from 'react';
import { api } from '@/app/_shared/client/api';
import { useApi } from '@/app/_shared/client/use-api';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { CopyButton } from '@/app/_shared/ui/copy-button';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { Checkbox, Field, Textarea } from '@/app/_shared/ui/field';
import { list } from '@/lib/common/wording';
import type { CheckedList } from '@/lib/negotiation/roster/types';
import { clipboardText } from '@/lib/spreadsheet/csv-writer';
import { useRoom } from '../context';
import { useKept } from '../history/use-kept';
import { ListFaults, ListRows } from './list-preview';
import { people } from './people-words';
import type { Invitations } from './use-invitations';

const TYPING_MS = 400;

function usePreview(
  path: string,
  text: string,
  tries: number,
): { checked?: CheckedList; error?: string; isCurrent: boolean } {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), TYPING_MS);
    return () => clearTimeout(timer);
  }, [text]);
  const isEmpty = settled.trim() === '';
  const { data, error, loading } = useApi<CheckedList>(isEmpty ? null : path, {
    version: `${tries} ${settled}`,
    read: () => api(path, { body: { list: settled, preview: true } }),
  });
  const checked = isEmpty || error ? undefined : data;
  return { checked, error, isCurrent: settled === text && !loading };
}

/** One line for each link, so that a mail merge writes to each person once. */
function mergeText({ rows }: CheckedList): string {
  const lines = [...new Set(rows.flatMap(({ url }) => url ?? []))].map((url) => {
    const theirs = rows.filter((row) => row.url === url);
    const units = theirs.map(({ seatName }) => seatName).join(', ');
    return [units, theirs[0].email, url, ...theirs[0].others];
  });
  const others = Math.max(0, ...lines.map(({ length }) => length - 3));
  const headings = Array.from({ length: others }, (_, index) => `Other ${index + 1}`);
  return clipboardText([['Unit', 'Address', 'Link', ...headings], ...lines], '.');
}

function LinksToSend({ sent, onClose }: Closable & { sent: CheckedList }): ReactNode {
  const text = mergeText(sent);
  return (
    <Dialog
      wide
      title="Send the links"
      description="Paste these into a spreadsheet, for a mail merge. Each link works once. The same list gives the same links again."
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>Done</Button>
          <CopyButton variant="primary" text={text}>
            Copy the list with links
          </CopyButton>
        </>
      }
    >
      <Textarea readOnly rows={10} wrap="off" aria-label="The list with links" value={text} />
    </Dialog>
  );
}

export function PasteList({
  invitations,
  onClose,
}: Closable & { invitations: Invitations }): ReactNode {
  const { path, parties } = useRoom();
  const listPath = `${path}/invitations/list`;
  const [text, setText] = useKept('invitation-list', '');
  // The yes is to these very people and seats, so a change of the list asks again.
  const [allowed, setAllowed] = useState('');
  const [tries, setTries] = useState(0);
  const [sent, setSent] = useState<CheckedList>();
  const { checked, error, isCurrent } = usePreview(listPath, text, tries);
  const sending = useTask();
  const isMailed = sent?.canMail;
  useEffect(() => {
    if (isMailed) onClose();
  }, [isMailed, onClose]);
  if (sent) return <LinksToSend sent={sent} onClose={onClose} />;

  const { rows = [], faults = [], several = [] } = checked ?? {};
  const severalSeats = allowed === JSON.stringify(several);
  const { canMail } = invitations;
  const toDo = rows.filter(({ step }) => (canMail ? step === 'invite' : step !== 'already-seated'));
  const count = new Set(toDo.map(({ email }) => email)).size;
  const isReady =
    isCurrent && count > 0 && faults.length === 0 && (several.length === 0 || severalSeats);

  async function send(): Promise<void> {
    try {
      const answer = await api<CheckedList>(listPath, { body: { list: text, severalSeats } });
      await invitations.reload();
      setText('');
      setSent(answer);
    } finally {
      setTries(tries + 1);
    }
  }

  const whom = count > 0 ? people(count) : 'everyone';
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        disabled={!isReady}
        busy={sending.busy}
        onClick={() => sending.run(send)}
      >
        {canMail ? `Invite ${whom}` : `Make links for ${whom}`}
      </Button>
    </>
  );
  const description = canMail
    ? 'Each person is mailed a link of their own, which replaces their seat’s earlier one.'
    : 'This Parley sends no mail, so you get the list back with each person’s link, which replaces their seat’s earlier one.';
  return (
    <Dialog wide title="Invite from a list" {...{ description, actions, onClose }}>
      <div className="space-y-3">
        <Field
          label="Units and addresses"
          hint="Paste from a spreadsheet or a mail, one unit on each line. Write “observer” for someone who only follows."
          error={error}
        >
          {(control) => (
            <Textarea
              {...control}
              rows={5}
              wrap="off"
              spellCheck={false}
              placeholder={`${parties.at(-1)!.name}, name@example.com`}
              value={text}
              onChange={({ target }) => setText(target.value)}
            />
          )}
        </Field>
        {checked && <ListFaults checked={checked} />}
        {checked && <ListRows checked={checked} />}
        {several.length > 0 && (
          <Checkbox
            label="Yes, one person may hold several seats"
            hint={`${several.map(({ email, seatNames }) => `${email}: ${list(seatNames)}.`).join(' ')} One link opens them all. That person sees the secrets of each, and the parties are told.`}
            checked={severalSeats}
            onChange={({ target }) => setAllowed(target.checked ? JSON.stringify(several) : '')}
          />
        )}
        {sending.error && <Notice tone="bad">{sending.error}</Notice>}
      </div>
    </Dialog>
  );
}
