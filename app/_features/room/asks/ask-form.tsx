// One ask, from the choice to what it would do. It stands in the popover, and in the dialog of my asks.
import { Eye, Lock } from 'lucide-react';
import { type ReactNode, type SubmitEvent, useState } from 'react';
import { AskCostDetail } from '@/app/_features/advice/ask-cost';
import { tabStore } from '@/app/_shared/client/tab-store';
import { Button } from '@/app/_shared/ui/button';
import { fieldText, formatCount, formatQuantity } from '@/lib/common/format';
import { forEachLeft, quantityOf } from '@/lib/display/demands';
import { describeBounds, sameInterval } from '@/lib/display/intervals';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { TrialProposal } from '@/lib/negotiation/types';
import type { Interval } from '@/lib/problem/types';
import type { End } from '../bounds/edits';
import { useWhatIf } from '../bounds/use-what-if';
import { useRoom } from '../context';
import { faultIn, readQuantity } from '../demands/read-demands';
import { IfSent } from '../position/if-sent';
import { Reason } from '../position/reason';
import { useAsks } from './asks-context';
import { type Choice, endOf, intervalFor, type Standing } from './choice';
import { ChoiceFields } from './choice-fields';
import {
  type Ask,
  asksNothing,
  asSent,
  demandOf,
  editTo,
  intervalOn,
  keyOf,
  type Loosening,
  type Subject,
  without,
} from './draft';
import { ReadableWarning } from './readable-warning';
import { isPrivateAsk, whoSees } from './subject';
import { storeNameOf } from './use-draft';
import { useNearest } from './use-nearest';

const EVERY_DIGIT = 15;

interface Typed {
  choice: Choice | null;
  /** Until I type here, it is the reason for my other unsent asks. */
  reason?: string;
}

/** What I typed for a figure is still there when I come back to it, after a stray click or a reload. */
function useTyped(subject: Subject): [Typed, (typed: Typed | null) => void] {
  const room = useRoom();
  const store = tabStore<Typed | null>(`${storeNameOf(room)}:${room.version}:${keyOf(subject)}`);
  const [typed, setTyped] = useState(() => store.load());
  return [
    typed ?? { choice: null },
    (next) => {
      store.save(next);
      setTyped(next);
    },
  ];
}

/** The tightest figure for this end that the suggested plan meets, with my other unsent asks. */
function useFitting({ on }: Subject, end: End | undefined): number | undefined {
  const { view } = useRoom();
  const plan = suggestedIn<TrialProposal>(useAsks().whatIf?.preview?.round ?? view.round);
  if (!plan || end === undefined) return undefined;
  const quantity = readQuantity(view, on);
  const values = 'fault' in quantity ? [] : quantity.valuesAt(plan.point);
  const tightest = end === 0 ? Math.min(...values) : Math.max(...values);
  return Number.isFinite(tightest) ? tightest : undefined;
}

export type OnDone = (how: 'sent' | 'kept') => void;

export interface AskFormProps {
  subject: Subject;
  standing: Omit<Standing, 'type'>;
  /** Where the figure has a unit that its formula doesn't tell. */
  unit?: string;
  onDone: OnDone;
}

export function AskForm({ subject, onDone, ...figure }: AskFormProps): ReactNode {
  const room = useRoom();
  const { view, canAct } = room;
  const me = room.me!.id;
  const { mine, costOf } = useAsks();
  const [typed, setTyped] = useTyped(subject);
  const { choice, reason = mine.draft.reason } = typed;
  const { type, unit = figure.unit } = quantityOf(subject.on, room);
  const standing = { ...figure.standing, type };

  const sent = intervalOn(subject, mine.sent);
  const unsent = mine.ownChanges.find((change) => keyOf(change) === keyOf(subject));
  const asked = unsent?.interval ?? sent;
  const interval = choice && intervalFor(choice, asked, standing);
  const ask = interval ? { ...subject, interval } : undefined;
  const fault =
    ask?.kind === 'demand' && !asksNothing(ask.interval) ? faultIn(view, demandOf(ask)) : undefined;
  const isChange = ask !== undefined && !fault && !sameInterval(ask.interval, sent);
  const canKeep = ask !== undefined && !fault && (isChange || unsent !== undefined);

  const others = without(mine.ownChanges, [subject]);
  const otherFaults = without(mine.faulty, [subject]);
  const canSend = canAct && isChange && otherFaults.length === 0;
  const triedWith = (tried: Ask): Loosening => asSent([...others, tried], mine.sentDemands);
  const whatIf = useWhatIf(isChange && otherFaults.length === 0, ask && triedWith(ask));
  const end = choice ? endOf(choice) : undefined;
  const fitting = useFitting(subject, end);
  const nearest = useNearest(
    ask && end !== undefined
      ? { ask, end, isWhole: type !== undefined, fitting, whatIf, triedWith }
      : undefined,
  );

  const choose = (next: Choice): void => setTyped({ ...typed, choice: next });
  const inWords = (range: Interval): string =>
    asksNothing(range)
      ? 'none'
      : describeBounds({ type, unit }, range) +
        (subject.kind === 'demand' ? forEachLeft(subject, room, me) : '');
  function finish(how: 'sent' | 'kept'): void {
    setTyped(null);
    onDone(how);
  }
  function keep(): void {
    mine.edit([editTo(ask!)]);
    mine.setReason(reason);
    finish('kept');
  }
  function send(event: SubmitEvent): void {
    event.preventDefault();
    if (!canSend) return;
    mine.submitWith(ask, reason);
    finish('sent');
  }

  const Seen = isPrivateAsk(room, me, subject) ? Lock : Eye;
  return (
    <form aria-label="My ask" onSubmit={send} className="space-y-2.5 text-[13px]">
      {!asksNothing(asked) && (
        <p className="flex items-baseline justify-between gap-2">
          <span>
            Your ask: <strong className="font-medium">{inWords(asked)}</strong>{' '}
            {unsent && <span className="text-xs whitespace-nowrap text-warn">not sent</span>}
          </span>
          <button
            type="button"
            className="link min-h-6 shrink-0"
            onClick={() => choose({ way: 'remove', text: '', isShare: false })}
          >
            Remove it
          </button>
        </p>
      )}
      {!choice && !unsent && <AskCostDetail view={view} display={room} cost={costOf(subject)} />}
      <ChoiceFields {...{ choice, asked, standing, unit }} onChange={choose} />
      <p className="flex gap-1.5 text-muted">
        <Seen aria-hidden className="mt-0.5 size-3.5 shrink-0" />
        <span>
          {canKeep && <span className="text-ink">New ask: {inWords(ask.interval)}. </span>}
          {whoSees(subject, room)}
        </span>
      </p>
      {fault && (
        <p role="alert" className="text-bad">
          {fault}
        </p>
      )}
      <ReadableWarning changes={isChange ? [ask] : []} whatIf={whatIf} />
      <IfSent whatIf={whatIf}>
        {nearest !== undefined && (
          <p>
            The nearest that fits is {formatQuantity(nearest, unit, EVERY_DIGIT)}.{' '}
            <button
              type="button"
              className="link min-h-6"
              onClick={() => choose({ ...choice!, text: fieldText(nearest), isShare: false })}
            >
              Use that
            </button>
          </p>
        )}
      </IfSent>
      {isChange && otherFaults.length > 0 && (
        <p className="text-bad">A bound that you typed needs correcting before you can send.</p>
      )}
      {choice && !canAct && (
        <p className="text-muted">
          Nothing can be sent {view.paused ? 'during the pause' : 'past the deadline'}, but you can
          keep it for later.
        </p>
      )}
      {isChange && others.length > 0 && (
        <p className="text-xs text-muted">
          It goes with your {formatCount(others.length, 'other unsent ask')}.
        </p>
      )}
      {choice && (
        <>
          <Reason value={reason} onChange={(text) => setTyped({ choice, reason: text })} />
          <div className="flex gap-2">
            <Button type="submit" size="sm" variant="primary" className="grow" disabled={!canSend}>
              Send now
            </Button>
            <Button size="sm" className="grow" disabled={!canKeep} onClick={keep}>
              Keep, and ask for more
            </Button>
          </div>
        </>
      )}
    </form>
  );
}
