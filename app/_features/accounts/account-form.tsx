'use client';
import type { ComponentProps, ReactNode, SubmitEvent } from 'react';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { TextField } from '@/app/_shared/ui/field';
import { useHydrated } from '@/app/_shared/client/use-hydrated';
import { LIMITS } from '@/lib/common/limits';

interface AccountFormProps {
  submit: string;
  /** Gets the fields by name. What it throws is shown, and what was typed stays. */
  onSubmit: (fields: Record<string, string>, form: HTMLFormElement) => Promise<unknown>;
  children?: ReactNode;
}

export function AccountForm({ submit, onSubmit, children }: AccountFormProps): ReactNode {
  const { run, busy, error } = useTask();
  const hydrated = useHydrated();

  function send(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = event.currentTarget;
    void run(() =>
      onSubmit(Object.fromEntries(new FormData(form)) as Record<string, string>, form),
    );
  }

  return (
    <form method="post" onSubmit={send} className="space-y-4">
      {children}
      {error && <Notice tone="bad">{error}</Notice>}
      <Button type="submit" variant="primary" className="w-full" busy={busy} disabled={!hydrated}>
        {submit}
      </Button>
    </form>
  );
}

export function NewPasswordField({ label }: { label: string }): ReactNode {
  return (
    <TextField
      label={label}
      hint={`At least ${LIMITS.passwordLength} characters.`}
      name="password"
      type="password"
      autoComplete="new-password"
      minLength={LIMITS.passwordLength}
      required
    />
  );
}

/** For the password that someone already has. */
export function PasswordField(props: ComponentProps<typeof TextField>): ReactNode {
  return (
    <TextField
      name="password"
      type="password"
      autoComplete="current-password"
      required
      {...props}
    />
  );
}

export function EmailField({ known }: { known?: string }): ReactNode {
  return (
    <TextField
      label="Email"
      name="email"
      type="email"
      autoComplete="username"
      defaultValue={known}
      required
    />
  );
}
