'use client';
import { useState, type ReactNode } from 'react';
import { api } from '@/app/_shared/client/api';
import { signOut } from '@/app/_shared/client/auth';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import { nullIfRefused } from '@/lib/common/errors';

const EXITS = [
  { name: 'Leave the workshop', confirm: 'Leave', to: '/' },
  { name: 'Sign in with an account', confirm: 'Leave and sign in', to: '/sign-in' },
];

interface GuestExitsProps {
  /** The open table at which they have a seat. */
  openTable?: string;
  /** Losing the seat is then no news. */
  onLeaving?: () => void;
}

/** A guest has no password, so either way out is for good. */
export function GuestExits({ openTable, onLeaving }: GuestExitsProps): ReactNode {
  const [exit, setExit] = useState<(typeof EXITS)[number]>();
  async function leave(to: string): Promise<void> {
    // Offline, this fails before anything has changed.
    await api('/api/auth/session');
    onLeaving?.();
    // A refusal means that the seat has gone, or its table has finished.
    if (openTable)
      await api(`/api/negotiations/${openTable}/seat`, { method: 'DELETE' }).catch(nullIfRefused);
    await signOut(to);
  }
  return (
    <>
      {EXITS.map((each) => (
        <button key={each.to} type="button" className="link" onClick={() => setExit(each)}>
          {each.name}
        </button>
      ))}
      {exit && (
        <ConfirmDialog
          title="Leave the workshop?"
          description={`${openTable ? 'Your seat goes to whoever joins next. ' : ''}You are here as a guest, so you won’t be able to open your tables again. Save any report that you want first.`}
          confirm={exit.confirm}
          danger
          onConfirm={() => leave(exit.to)}
          onClose={() => setExit(undefined)}
        />
      )}
    </>
  );
}
