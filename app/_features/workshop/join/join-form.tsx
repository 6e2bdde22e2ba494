'use client';
import { useState, type ReactNode, type SubmitEvent } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { Field, Input } from '@/app/_shared/ui/field';
import { Card } from '@/app/_shared/ui/surfaces';
import { useHydrated } from '@/app/_shared/client/use-hydrated';
import { takeSeat } from './take-seat';

interface JoinFormProps {
  /** From the address, and with it the workshop's title, or why it leads nowhere. */
  code: string;
  title?: string;
  refusal?: string;
  caution?: string;
  person: { name: string; guest: boolean } | null;
}

export function JoinForm({ code, title, refusal, caution, person }: JoinFormProps): ReactNode {
  const { run, busy, error } = useTask();
  const [stage, setStage] = useState<'fresh' | 'tried' | 'seated'>('fresh');
  const hydrated = useHydrated();
  const account = person && !person.guest ? person : null;
  const trouble = stage === 'fresh' ? refusal : error;

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const fields = new FormData(event.currentTarget);
    const typed = (name: string): string => String(fields.get(name)).trim();
    setStage('tried');
    void run(async () => {
      await takeSeat(typed('code'), account ? null : typed('name'));
      setStage('seated');
      // Loaded afresh, the page shows the seat. A guest's needs no code, so it outlives a seat code.
      location.replace(account ? `/join?code=${encodeURIComponent(typed('code'))}` : '/join');
    });
  }

  return (
    <Card className="p-5 sm:p-8">
      <h1 className="text-2xl font-semibold tracking-tight">{title ?? 'Join a workshop'}</h1>
      <p className="mt-1.5 text-muted">
        {account
          ? `You will join as ${account.name}.`
          : 'You need no account, just a name for your table to see.'}
      </p>
      <form method="post" onSubmit={submit} className="mt-5 space-y-4">
        <Field label="Code">
          {(control) => (
            <Input
              {...control}
              name="code"
              defaultValue={code}
              required
              autoFocus={!title}
              autoComplete="off"
              autoCapitalize="characters"
              autoCorrect="off"
              spellCheck={false}
              className="h-12! text-xl! font-semibold tracking-widest uppercase"
            />
          )}
        </Field>
        {!account && (
          <Field label="Your name">
            {(control) => (
              <Input
                {...control}
                name="name"
                defaultValue={person?.name}
                required
                autoFocus={Boolean(title)}
                maxLength={80}
                autoComplete="name"
                enterKeyHint="go"
                className="h-12! text-lg!"
              />
            )}
          </Field>
        )}
        {caution && !trouble && <Notice tone="warn">{caution}</Notice>}
        {trouble && <Notice tone="bad">{trouble}</Notice>}
        <Button
          type="submit"
          variant="primary"
          size="lg"
          className="w-full"
          busy={busy || stage === 'seated'}
          disabled={!hydrated}
        >
          Join
        </Button>
      </form>
    </Card>
  );
}
