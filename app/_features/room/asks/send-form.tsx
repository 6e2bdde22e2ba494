import type { ReactNode, SubmitEvent } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Input } from '@/app/_shared/ui/field';
import { isolated } from '@/lib/common/bidi';
import { LIMITS } from '@/lib/common/limits';
import { list } from '@/lib/common/wording';
import { quantityOf } from '@/lib/display/demands';
import { clearing } from '@/lib/display/rule-words';
import { useRoom } from '../context';
import { useAsks } from './asks-context';
import { ReadableWarning } from './readable-warning';
import { hasUnsent } from './use-my-asks';

const MOST_NAMED = 3;

interface SendFormProps {
  /** Lets fields that stand outside the form send it with Enter. */
  id: string;
  /** The form goes once nothing is unsent, so the focus needs a new place. */
  onGone: () => void;
  /** False where there is no room for its field. */
  asksReason?: boolean;
}

/** Sends or discards all that is unsent. */
export function SendForm({ id, onGone, asksReason = true }: SendFormProps): ReactNode {
  const room = useRoom();
  const { view, canAct } = room;
  const { mine, whatIf } = useAsks();
  const { changes, faulty, draft } = mine;
  if (!hasUnsent(mine)) return null;
  const toCorrect = faulty.map(({ on }) => quantityOf(on, room).label);

  function send(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    mine.submit();
    if (event.currentTarget.contains(document.activeElement)) onGone();
  }
  function discard(): void {
    mine.discard();
    onGone();
  }

  return (
    <form id={id} onSubmit={send} className="space-y-1 pt-1">
      <ReadableWarning changes={changes} whatIf={whatIf} />
      {toCorrect.length > 0 && (
        <p className="text-xs text-bad">
          Correct {list(toCorrect, 'and', MOST_NAMED)} before you send.
        </p>
      )}
      {Object.keys(view.acceptances).length > 0 && (
        <p className="text-xs text-warn">Sending {clearing(view)}.</p>
      )}
      <div className="flex flex-wrap items-center justify-end gap-1.5">
        {draft.isSuggested || !asksReason ? (
          <p className="line-clamp-2 flex-1 basis-28 text-xs text-muted">
            {draft.isSuggested
              ? 'Suggested. They count once you send them.'
              : draft.reason && `Reason, seen by all: ${isolated(draft.reason)}`}
          </p>
        ) : (
          <Input
            compact
            aria-label="Reason (optional)"
            className="flex-1 basis-40"
            placeholder="Reason, seen by all"
            maxLength={LIMITS.messageLength}
            value={draft.reason}
            onChange={({ target }) => mine.setReason(target.value)}
          />
        )}
        <Button type="submit" size="sm" variant="primary" disabled={!canAct || faulty.length > 0}>
          {changes.some(({ kind }) => kind === 'demand') ? 'Send asks' : 'Send bounds'}
        </Button>
        <Button size="sm" variant="ghost" onClick={discard}>
          Discard
        </Button>
      </div>
    </form>
  );
}
