import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { Field, Textarea } from '@/app/_shared/ui/field';
import { LIMITS } from '@/lib/common/limits';
import { own } from '@/lib/common/own-keys';
import { upperOf } from '@/lib/display/answers';
import { upperMayDecide } from '@/lib/display/rule-words';
import { type RoomState, useRoom } from '../context';
import { useKept } from '../history/use-kept';
import { sendOrThrow } from '../send-or-throw';

function consequences({ view, parties, me }: RoomState): string {
  const upper = upperOf(parties);
  return [
    'You say, on the record, that you accept no plan of this round.',
    own(view.acceptances, me!.id) && 'That withdraws your acceptance.',
    upperMayDecide(view.rule) &&
      me !== upper &&
      `It is no veto: ${upper.name} may still decide for a plan, and the agreement then names you and your reason.`,
    'You can take it back, and a new round clears it.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** `openedIn` is the round that I was looking at. The reason stays until it is sent, whatever happens meanwhile. */
export function ObjectDialog({ openedIn, onClose }: Closable & { openedIn: number }): ReactNode {
  const room = useRoom();
  const { view, me, canAct, live } = room;
  const [draft, setDraft] = useKept<string | null>(`objection:${me!.id}`, null);
  const reason = draft ?? own(view.objections, me!.id) ?? '';
  const round = view.round.number;

  async function object(): Promise<void> {
    await sendOrThrow(live, { type: 'object', reason, round });
    // It must be forgotten before the dialog goes.
    flushSync(() => setDraft(null));
  }
  return (
    <ConfirmDialog
      title={`Object in round ${round}?`}
      description={consequences(room)}
      confirm="Object"
      disabled={!canAct || reason.trim() === ''}
      onConfirm={object}
      onClose={onClose}
    >
      <div role="status" className="empty:absolute">
        {round !== openedIn && (
          <Notice tone="warn" title={`Round ${round} began while you were writing.`}>
            Cancel to look at its plans first. Your reason is kept.
          </Notice>
        )}
        {!canAct && <Notice tone="warn">No answers are taken now. Your reason is kept.</Notice>}
      </div>
      <Field label="Reason" hint="Everyone sees it, so keep private figures out of it.">
        {(control) => (
          <Textarea
            {...control}
            rows={4}
            maxLength={LIMITS.messageLength}
            value={reason}
            onChange={({ target }) => setDraft(target.value)}
          />
        )}
      </Field>
    </ConfirmDialog>
  );
}
