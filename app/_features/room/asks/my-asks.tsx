// The foot of the card of what I want.
import { Lock, Plus } from 'lucide-react';
import { type ReactNode, useId, useRef } from 'react';
import { WHAT_PLANS_SHOW } from '@/app/_shared/display/privacy';
import { formatNumber } from '@/lib/common/format';
import { BoundRows, ModeSwitch } from '../bounds/bound-rows';
import { RoomContext, useRoom } from '../context';
import { AskLines } from './ask-list';
import { type AsksPage, useAsks } from './asks-context';
import { hasUnsent, SendForm } from './send-form';

/** With no more decisions than this, my bounds stand in the card. */
const MOST_INLINE = 2;
const MOST_LINES = 3;

function Opener({ page, children }: { page: AsksPage; children: ReactNode }): ReactNode {
  const { open } = useAsks();
  return (
    <button
      type="button"
      className="inline-flex min-h-6 items-center gap-0.5 font-medium whitespace-nowrap text-accent hover:underline"
      onClick={() => open({ kind: 'page', page })}
    >
      {children}
    </button>
  );
}

function Asks(): ReactNode {
  const { view } = useRoom();
  const { mine } = useAsks();
  const { decisions, list, draft } = mine;
  const whole = useRef<HTMLDivElement>(null);
  const formId = useId();
  const isOpen = view.status === 'open';
  const isInline = isOpen && decisions.length > 0 && decisions.length <= MOST_INLINE;
  const listed = isInline ? list.filter(({ kind }) => kind === 'demand') : list;
  const lines = listed.slice(0, isInline ? 1 : MOST_LINES);
  const hasOnlyBounds = listed.every(({ kind }) => kind === 'bound');
  const leadsToBounds =
    isOpen &&
    !isInline &&
    decisions.length > 0 &&
    hasOnlyBounds &&
    (list.length === 0 || draft.isSuggested);
  if (!isOpen && list.length === 0) return null;
  return (
    <div
      ref={whole}
      role="group"
      aria-label="My asks"
      tabIndex={-1}
      className="space-y-1 text-[13px] outline-none"
    >
      <div className="flex items-center gap-x-3">
        <h3 className="mr-auto flex items-center gap-1 font-medium whitespace-nowrap text-muted">
          {isInline ? 'My bounds' : 'My asks'}
          {view.privateBounds && isInline && (
            <span title={`Hidden from the other parties. ${WHAT_PLANS_SHOW}`}>
              <Lock role="img" aria-label="Hidden from the other parties" className="size-3" />
            </span>
          )}
        </h3>
        {isInline && <ModeSwitch />}
        {leadsToBounds ? (
          <Opener page="bounds">My bounds</Opener>
        ) : (
          listed.length > 0 && <Opener page="mine">See all {formatNumber(list.length)}</Opener>
        )}
      </div>
      {isInline && <BoundRows variables={decisions} formId={formId} />}
      <AskLines asks={lines} />
      {isOpen && (
        <Opener page="ask">
          <Plus aria-hidden className="size-3.5" /> Ask for something
        </Opener>
      )}
      {hasUnsent(mine) && <SendForm id={formId} onGone={() => whole.current!.focus()} />}
    </div>
  );
}

/** My asks are always those of now, whichever round is on show. */
export function MyAsks(): ReactNode {
  const { present } = useAsks();
  return (
    present.me && (
      <RoomContext value={present}>
        <Asks />
      </RoomContext>
    )
  );
}
