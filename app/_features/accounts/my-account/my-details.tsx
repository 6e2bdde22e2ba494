'use client';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { api } from '@/app/_shared/client/api';
import { useTask } from '@/app/_shared/client/use-task';
import { Button } from '@/app/_shared/ui/button';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { TextField } from '@/app/_shared/ui/field';
import { useHydrated } from '@/app/_shared/client/use-hydrated';
import type { Viewer } from '@/app/_shared/viewer';
import { PasswordField } from '../account-form';

type Changing = Closable & { onDone: () => void };

function NameDialog({ present, ...dialog }: Changing & { present: string }): ReactNode {
  const [name, setName] = useState(present);
  return (
    <ConfirmDialog
      {...dialog}
      title="Change your name"
      description="Your open negotiations show the new name, and note the change. Those that have ended keep the name that you had then."
      confirm="Change my name"
      onConfirm={() => api('/api/account/name', { body: { name } })}
    >
      <TextField
        label="Name"
        autoComplete="name"
        required
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
    </ConfirmDialog>
  );
}

function AddressDialog({ canMail, ...dialog }: Changing & { canMail: boolean }): ReactNode {
  const [email, setEmail] = useState('');
  const [password, setPassword] = useState('');
  return (
    <ConfirmDialog
      {...dialog}
      title="Change your address"
      description={
        canMail
          ? 'Parley mails a link to the new address. Until you open it, you sign in as before.'
          : 'You sign in with the new address from now on. This Parley sends no mail to confirm it, so check its spelling.'
      }
      confirm={canMail ? 'Mail me the link' : 'Change my address'}
      onConfirm={() => api('/api/account/email', { body: { email, password } })}
    >
      <TextField
        label="New address"
        type="email"
        autoComplete="email"
        required
        value={email}
        onChange={({ target }) => setEmail(target.value)}
      />
      <PasswordField
        label="Your password"
        value={password}
        onChange={({ target }) => setPassword(target.value)}
      />
    </ConfirmDialog>
  );
}

function PendingAddress({ email, onDone }: { email: string; onDone: () => void }): ReactNode {
  const { run, busy, error } = useTask();
  const cancel = (
    <Button
      size="sm"
      busy={busy}
      onClick={() => run(() => api('/api/account/email', { method: 'DELETE' }).then(onDone))}
    >
      Cancel the change
    </Button>
  );
  return (
    <Notice tone={error ? 'bad' : 'info'} actions={cancel}>
      {error ?? `To finish changing your address, open the link that is on its way to ${email}.`}
    </Notice>
  );
}

interface DetailProps {
  what: string;
  onChange?: () => void;
  children: ReactNode;
}

function Detail({ what, onChange, children }: DetailProps): ReactNode {
  const hydrated = useHydrated();
  return (
    <div className="flex items-center justify-between gap-3">
      <p className="min-w-0">
        <span className="block text-[13px] text-muted">{what}</span> {children}
      </p>
      {onChange && (
        <Button size="sm" aria-label={`Change: ${what}`} disabled={!hydrated} onClick={onChange}>
          Change
        </Button>
      )}
    </div>
  );
}

export function MyDetails({ person, canMail }: { person: Viewer; canMail: boolean }): ReactNode {
  const { name, email, pendingEmail, hasPassword } = person;
  const router = useRouter();
  const [changing, setChanging] = useState<'name' | 'address'>();
  const onClose = (): void => setChanging(undefined);
  function onDone(): void {
    onClose();
    router.refresh();
  }
  return (
    <section aria-label="Name and address" className="space-y-3 border-b pb-4">
      <Detail what="Name" onChange={() => setChanging('name')}>
        {name}
      </Detail>
      <Detail what="Email" onChange={hasPassword ? () => setChanging('address') : undefined}>
        {email ?? 'None'}
      </Detail>
      <div role="status" className="empty:hidden">
        {pendingEmail && <PendingAddress email={pendingEmail} onDone={onDone} />}
      </div>
      {changing === 'name' && <NameDialog present={name} {...{ onClose, onDone }} />}
      {changing === 'address' && <AddressDialog {...{ canMail, onClose, onDone }} />}
    </section>
  );
}
