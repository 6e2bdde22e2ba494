'use client';
import { usePathname } from 'next/navigation';
import { type ReactNode, useEffect, useState } from 'react';
import { api, onSignedOut } from '@/app/_shared/client/api';
import { Button } from '@/app/_shared/ui/button';
import { Dialog } from '@/app/_shared/ui/dialog';
import { withDestination } from './destination';

/** These are the ways in, and need no sign-in. */
const OPEN_PAGES = /^\/(sign-|reset|join|mail\/)/;

/** Tells a tab that was kept open when its sign-in has ended, and leads back to the same page. */
export function SignInWatch({ personId, guest }: { personId: string; guest: boolean }): ReactNode {
  const [ended, setEnded] = useState(false);
  const isOpenPage = OPEN_PAGES.test(usePathname());

  useEffect(() => {
    if (isOpenPage) return;
    async function check(): Promise<void> {
      const now = await api<{ id: string }>('/api/account').catch(() => null);
      if (!now) return;
      // Someone else has signed in from another tab, and this page is not theirs.
      if (now.id !== personId) location.reload();
      else setEnded(false);
    }
    const watching = new AbortController();
    const { signal } = watching;
    onSignedOut(() => setEnded(true), signal);
    document.addEventListener('visibilitychange', () => document.hidden || check(), { signal });
    return () => watching.abort();
  }, [personId, isOpenPage]);

  if (!ended || isOpenPage) return null;
  const here = location.pathname + location.search;
  const actions = guest ? (
    <Button variant="primary" onClick={() => location.assign('/join')}>
      Join again
    </Button>
  ) : (
    <>
      <Button onClick={() => window.open('/sign-in', '_blank', 'noopener')}>
        Sign in from a new tab
      </Button>
      <Button variant="primary" onClick={() => location.assign(withDestination('/sign-in', here))}>
        Sign in
      </Button>
    </>
  );
  return (
    <Dialog
      title="You are signed out"
      description={
        guest
          ? 'Join again with the workshop’s code, or ask its facilitator for your seat’s code.'
          : 'Your sign-in ran out, or was ended elsewhere, as a new password does. Sign in to come back to this page. To keep what you have typed here, do it from a new tab.'
      }
      actions={actions}
      onClose={() => setEnded(false)}
    />
  );
}
