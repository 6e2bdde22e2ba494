import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { api } from '@/app/_shared/client/api';
import { randomId } from '@/app/_shared/client/random-id';
import { useAnswer } from '@/app/_shared/client/use-answer';
import { withChecker } from '@/app/_shared/problem/checker';
import { useApi } from '@/app/_shared/client/use-api';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { TextField } from '@/app/_shared/ui/field';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { LIMITS } from '@/lib/common/limits';
import { visibilityOf } from '@/lib/negotiation/privacy/visibility';
import type { View } from '@/lib/negotiation/types';
import type { ProblemFile } from '@/lib/problem/types';

export interface Amending {
  id: string;
  /** The one that was opened for editing. */
  version: number;
}

interface AmendDialogProps extends Amending, Closable {
  problem: ProblemFile;
  onAmended: () => void;
}

export function AmendDialog({
  id,
  version,
  problem,
  onAmended,
  onClose,
}: AmendDialogProps): ReactNode {
  const router = useRouter();
  const path = `/api/negotiations/${encodeURIComponent(id)}`;
  const now = useApi<View>(path);
  const [reason, setReason] = useState('');
  const [commandId] = useState(randomId);
  const preview = useAnswer(now.data, (view) => {
    const seen = {
      problem: view.problem,
      seat: view.you.seat,
      privateBounds: view.privateBounds,
      visibility: visibilityOf(view),
      demands: view.round.demands,
      priorities: view.round.priorities,
    };
    return withChecker((checker) => checker.previewAmendment(seen, problem));
  });
  const { changes, losses = [] } = preview.value ?? {};
  // The changes below are against the problem as it is now, so that is what gets confirmed.
  const current = now.data?.round.version;

  function done(): void {
    onAmended();
    router.push(`/n/${id}`);
  }

  return (
    <ConfirmDialog
      title="Amend the problem?"
      description="It makes a new round, and clears every acceptance. Seats, messages and positions are kept, but a walk-away or a plan goes if it is no longer possible."
      confirm="Amend the problem"
      disabled={!changes}
      onConfirm={() =>
        api(`${path}/commands`, {
          body: { type: 'amend', commandId, version: current, problem, reason },
        })
      }
      onDone={done}
      onClose={onClose}
    >
      <LoadFailure what="The negotiation" {...now} />
      {preview.error && <Notice tone="bad">{preview.error}</Notice>}
      {changes && current !== version && (
        <Notice tone="warn">
          The problem has been amended since you opened it. Check that these changes undo nothing.
        </Notice>
      )}
      {changes && (
        <ul
          aria-label="Changes"
          tabIndex={0}
          className="max-h-60 space-y-1 overflow-y-auto rounded-lg bg-sunken px-3 py-2"
        >
          {(changes.length > 0 ? changes : ['Nothing that everyone can see has changed.']).map(
            (change, index) => (
              <li key={index}>{change}</li>
            ),
          )}
        </ul>
      )}
      {losses.length > 0 && (
        <Notice tone="warn" title="These will no longer apply">
          <ul aria-label="What will go">
            {losses.map((loss) => (
              <li key={loss}>{loss}</li>
            ))}
          </ul>
        </Notice>
      )}
      <TextField
        label="Reason"
        hint="Everyone sees it, with the changes."
        maxLength={LIMITS.messageLength}
        value={reason}
        onChange={({ target }) => setReason(target.value)}
      />
    </ConfirmDialog>
  );
}
