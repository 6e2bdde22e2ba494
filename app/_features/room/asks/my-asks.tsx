// The foot of the card of what I want.
import { Lock, Plus } from 'lucide-react';
import { type ReactNode, useId, useRef } from 'react';
import { WHAT_PLANS_SHOW } from '@/app/_shared/display/privacy';
import { formatCount, formatNumber } from '@/lib/common/format';
import { BoundRows, ModeSwitch } from '../bounds/bound-rows';
import { RoomContext, useRoom } from '../context';
import { Foreseen } from '../position/if-sent';
import { useControls } from '../use-controls';
import { AskLines } from './ask-list';
import { useAsks } from './asks-context';
import { SendForm } from './send-form';
import { hasUnsent, type ListedAsk } from './use-my-asks';

/** The card has this many lines for my goals and my asks together, and at least two for the asks. */
const LINES = 5;

/** The one control that leads to everything else. `listed` is the asks that it stands for. */
function Opener({ listed }: { listed: ListedAsk[] }): ReactNode {
  const { open } = useAsks();
  const isSuggested = listed.some(({ state }) => state === 'suggested');
  const areBounds = listed.every(({ kind }) => kind === 'bound');
  const page = listed.length === 0 ? 'ask' : isSuggested && areBounds ? 'bounds' : 'mine';
  return (
    <button
      type="button"
      aria-haspopup="dialog"
      className="inline-flex min-h-6 items-center gap-0.5 font-medium whitespace-nowrap text-accent hover:underline"
      onClick={() => open({ kind: 'page', page })}
    >
      {isSuggested ? (
        'Review and send…'
      ) : (
        <>
          <Plus aria-hidden className="size-3.5" />
          {listed.length === 0 ? 'Ask for something' : 'Ask, or change one'}
        </>
      )}
    </button>
  );
}

function Heading({ isInline }: { isInline: boolean }): ReactNode {
  const { view } = useRoom();
  const { list } = useAsks().mine;
  return (
    <h3 className="mr-auto flex items-center gap-1 font-medium whitespace-nowrap">
      {isInline ? 'My bounds' : 'My asks'}{' '}
      {!isInline && list.length > 0 && (
        <span className="font-normal text-muted">({formatNumber(list.length)})</span>
      )}
      {isInline && view.privateBounds && (
        <span title={`Hidden from the other parties. ${WHAT_PLANS_SHOW}`}>
          <Lock role="img" aria-label="Hidden from the other parties" className="size-3" />
        </span>
      )}
    </h3>
  );
}

function Asks(): ReactNode {
  const room = useRoom();
  const { mine, whatIf, opened } = useAsks();
  const { decisions, list, draft } = mine;
  const whole = useRef<HTMLDivElement>(null);
  const formId = useId();
  const { hasBoundFields: isInline, hasModeSwitch, hasReason } = useControls();
  const listed = isInline ? list.filter(({ kind }) => kind === 'demand') : list;
  const most = isInline ? 1 : Math.max(2, LINES - room.myGoals.length);
  // To keep the first view calm, only a suggestion for my one decision is sent or discarded here.
  const isSuggested = draft.isSuggested && hasUnsent(mine);
  const needsReview =
    isSuggested && (!isInline || listed.some(({ state }) => state === 'suggested'));
  return (
    <div
      ref={whole}
      role="group"
      aria-label="My asks"
      tabIndex={-1}
      className="space-y-1 text-[13px] outline-none"
    >
      <div className="flex flex-wrap items-center gap-x-3">
        <Heading isInline={isInline} />
        {hasModeSwitch && <ModeSwitch />}
        {(!isSuggested || needsReview) && <Opener listed={needsReview ? list : listed} />}
      </div>
      {isInline && <BoundRows variables={decisions} formId={formId} />}
      <AskLines asks={listed.slice(0, most)} hasRoom={2 * listed.length <= most} />
      {isInline && listed.length > 1 && (
        <p className="text-xs text-muted">and {formatCount(listed.length - 1, 'more demand')}</p>
      )}
      {!isInline && list.length === 0 && (
        <p className="text-muted">
          None yet. Choose any figure in the plan to ask for at least or at most so much.
        </p>
      )}
      {/* The cards show a what-if, and this reads it aloud. */}
      <div role="status" className="sr-only">
        {!opened && whatIf?.upToDate && whatIf.preview && <Foreseen preview={whatIf.preview} />}
      </div>
      {!needsReview && (
        <SendForm id={formId} asksReason={hasReason} onGone={() => whole.current!.focus()} />
      )}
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
