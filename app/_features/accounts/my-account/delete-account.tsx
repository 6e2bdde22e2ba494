'use client';
import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '@/app/_shared/client/api';
import { useApi } from '@/app/_shared/client/use-api';
import { Button } from '@/app/_shared/ui/button';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { Spinner } from '@/app/_shared/ui/feedback';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { useHydrated } from '@/app/_shared/client/use-hydrated';
import { listAll, quote } from '@/lib/common/wording';
import type { Consequences } from '@/lib/lifecycle/types';
import { PasswordField } from '../account-form';

const SENTENCES: Record<keyof Consequences, (titles: string) => string> = {
  ended: (titles) => `Still running, and ended now at every table: ${titles}. The records stay.`,
  deleted: (titles) => `Deleted with it, for everyone: ${titles}.`,
  vacated: (titles) => `You leave ${titles}, and any acceptance of yours there is cleared.`,
  orphaned: (titles) => `Left with no facilitator, unless you hand over first: ${titles}.`,
  kept: (titles) => `Kept for the others, with your name: ${titles}.`,
};

function DownloadLink(): ReactNode {
  return (
    <a
      className="link inline-flex min-h-6 items-center gap-1.5"
      href="/api/account/export"
      download
    >
      <Download aria-hidden className="size-4" /> Download my data
    </a>
  );
}

function DeleteDialog({ hasPassword, onClose }: Closable & { hasPassword: boolean }): ReactNode {
  const consequences = useApi<Consequences>('/api/account/consequences');
  const [password, setPassword] = useState('');
  const { data } = consequences;
  return (
    <ConfirmDialog
      danger
      title="Delete your account?"
      description="Your address, your password and your library go for good. Histories that other people share stay as they are, with your messages: an agreed record keeps the name under which you accepted."
      confirm="Delete my account"
      disabled={!data}
      onConfirm={() => api('/api/account', { method: 'DELETE', body: { password } })}
      onDone={() => location.assign('/')}
      onClose={onClose}
    >
      <LoadFailure what="What would happen to your negotiations" {...consequences} />
      {consequences.loading && <Spinner />}
      <ul className="list-disc space-y-1 pl-5 empty:hidden">
        {data &&
          (Object.keys(SENTENCES) as (keyof Consequences)[]).map(
            (fate) =>
              data[fate].length > 0 && (
                <li key={fate}>{SENTENCES[fate](listAll(data[fate].map(quote)))}</li>
              ),
          )}
      </ul>
      <DownloadLink />
      {hasPassword && (
        <PasswordField
          label="Your password"
          value={password}
          onChange={({ target }) => setPassword(target.value)}
        />
      )}
    </ConfirmDialog>
  );
}

export function MyData({ hasPassword }: { hasPassword: boolean }): ReactNode {
  const [deleting, setDeleting] = useState(false);
  return (
    <section
      aria-label="My data"
      className="flex flex-wrap items-center justify-between gap-3 border-t pt-4"
    >
      <DownloadLink />
      <Button size="sm" disabled={!useHydrated()} onClick={() => setDeleting(true)}>
        Delete my account…
      </Button>
      {deleting && <DeleteDialog hasPassword={hasPassword} onClose={() => setDeleting(false)} />}
    </section>
  );
}
