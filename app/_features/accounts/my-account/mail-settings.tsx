'use client';
import { Mail } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '@/app/_shared/client/api';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { Checkbox } from '@/app/_shared/ui/field';
import { useHydrated } from '@/app/_shared/client/use-hydrated';

const chooseNews = (wantsNews: boolean): Promise<unknown> =>
  api('/api/account', { method: 'PATCH', body: { wantsNews } });

/** For someone whose address is not confirmed yet. */
export function MailOffer({
  email,
  declinable,
}: {
  email: string;
  declinable?: boolean;
}): ReactNode {
  const [answer, setAnswer] = useState<'sent' | 'declined'>();
  const { run, busy, error } = useTask();
  const disabled = !useHydrated() || busy;

  async function confirm(): Promise<void> {
    await chooseNews(true);
    await api('/api/account/confirmation', { body: {} });
    setAnswer('sent');
  }

  if (answer === 'declined') return null;
  const actions = !answer && (
    <>
      <Button size="sm" disabled={disabled} onClick={() => run(confirm)}>
        Confirm my address
      </Button>
      {declinable && (
        <Button
          size="sm"
          variant="ghost"
          disabled={disabled}
          onClick={() => run(() => chooseNews(false).then(() => setAnswer('declined')))}
        >
          No, thanks
        </Button>
      )}
    </>
  );
  return (
    <div role="status" className="mb-5">
      <Notice tone={error ? 'bad' : 'info'} icon={<Mail aria-hidden />} actions={actions}>
        {error ??
          (answer
            ? `Open the link that is on its way to ${email}.`
            : 'Parley can mail you when something happens while you are away.')}
      </Notice>
    </div>
  );
}

export function NewsChoice({ wantsNews }: { wantsNews: boolean }): ReactNode {
  const [checked, setChecked] = useState(wantsNews);
  const { run, busy, error } = useTask();
  return (
    <>
      <Checkbox
        label="Mail me news while I am away"
        hint="Rounds, messages, acceptances, deadlines, and whatever pauses or ends your part, gathered into one mail."
        checked={checked}
        disabled={!useHydrated() || busy}
        onChange={() => run(() => chooseNews(!checked).then(() => setChecked(!checked)))}
      />
      {error && <Notice tone="bad">{error}</Notice>}
    </>
  );
}
