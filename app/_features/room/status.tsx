import clsx from 'clsx';
import { FilePen, MessageSquare } from 'lucide-react';
import type { ReactNode } from 'react';
import { useUnread } from '@/app/_shared/client/use-unread';
import { Announcement } from '@/app/_shared/facilitator/announcement';
import { Notice } from '@/app/_shared/ui/feedback';
import type { ShownAmendment, ShownEntry } from '@/lib/negotiation/types';
import { useRoom } from './context';
import { RoundNotice, useRoundChange } from './round-notice';
import { actorOf, sentenceOf, wordsOf } from '@/lib/display/describe-entry';
import { NO_FACILITATOR } from '@/lib/display/news';
import { nextStep } from './next-step';
import { AmendmentDetails } from './history/amendment-details';
import { AcceptAgain, useOfferAcceptedBefore } from './proposals/accept-again';
import { CarriedOver } from './position/carried-over';
import { SealButton } from './sealing/seal-button';
import { hasSealed, offersSealing, sealingStep } from './sealing/seals';
import { missedLines, SinceLastLook } from './since-last-look';
import type { LastLook } from './use-last-look';

function LatestAmendment({
  entry,
  history,
  onDismiss,
}: {
  entry: ShownEntry & ShownAmendment;
  history: ShownEntry[];
  onDismiss: () => void;
}): ReactNode {
  const room = useRoom();
  const earlier = history.find(
    (other) => 'round' in other && other.round.number === entry.round.number - 1,
  );
  return (
    <div role="region" aria-label="Amendment">
      <Notice
        tone="warn"
        icon={<FilePen aria-hidden />}
        title={sentenceOf(entry, room)}
        onDismiss={onDismiss}
      >
        <span className="text-[13px] text-muted">That cleared every acceptance.</span>
        <AmendmentDetails
          entry={entry}
          before={earlier && 'round' in earlier ? earlier.round.suggested : undefined}
        />
      </Notice>
    </div>
  );
}

/** The timeline is below the fold, so another's words are also shown up here until I have read or answered them. */
function LatestWords({
  history,
  onRead,
}: {
  history: ShownEntry[];
  onRead: () => void;
}): ReactNode {
  const room = useRoom();
  const spoken = history
    .filter((entry) => entry.type !== 'announcement' && entry.type !== 'amended' && wordsOf(entry))
    .slice(0, 1);
  const [entry, dismiss] = useUnread(
    'words',
    room.view.negotiationId,
    spoken.filter(({ actor }) => actor.id !== room.view.you.id),
  );
  if (!entry) return null;
  function read(): void {
    dismiss();
    onRead();
  }
  return (
    <button
      type="button"
      onClick={read}
      className="flex min-h-9 min-w-0 items-center gap-2 rounded-lg border bg-surface px-3 text-left text-[13px] hover:bg-sunken lg:max-w-md"
    >
      <MessageSquare aria-hidden className="size-4 shrink-0 text-accent" />
      <span className="truncate">
        <span className="font-medium">{actorOf(entry, room)}:</span> {wordsOf(entry)}
      </span>
    </button>
  );
}

/** Where an open negotiation stands. A new round, and what comes from the facilitator, stay in sight wherever I have scrolled to. */
export function Status({
  history,
  lastLook,
  onRead,
}: {
  history: ShownEntry[];
  lastLook: LastLook;
  onRead: () => void;
}): ReactNode {
  const room = useRoom();
  const { view, timeIsUp } = room;
  const stopped = view.paused || timeIsUp;
  const sealing = stopped ? undefined : sealingStep(room, history);
  const { tone, title, detail } = sealing ?? nextStep(room);
  const sealButton = (hasSealed(room) || offersSealing(room)) && (
    <SealButton key={view.round.number} />
  );
  const [amendment, dismissAmendment] = useUnread(
    'amendment',
    view.negotiationId,
    history.filter(
      (entry) =>
        entry.type === 'amended' &&
        entry.round.version === room.version &&
        entry.actor.id !== view.you.id,
    ),
  );
  // One notice for one piece of news.
  const roundChange = useRoundChange();
  const isAmendmentsRound =
    amendment?.type === 'amended' && amendment.round.number === view.round.number;
  const change = isAmendmentsRound ? null : roundChange;
  // These have notices of their own.
  const shownApart = [amendment, history.find(({ type }) => type === 'announcement')];
  const missed = missedLines(
    room,
    lastLook.missed.filter(({ seq }) => !shownApart.some((entry) => entry?.seq === seq)),
  );
  const summarisedUpTo = missed.length > 0 ? lastLook.missed.at(-1)!.seq : -1;
  const again = useOfferAcceptedBefore();
  // While the table is stopped, that notice stays in sight too, so the two go together.
  const announcement = <Announcement view={view} history={history} />;
  const top = clsx('top-1 z-10', view.deadline && 'max-md:top-11');
  return (
    <>
      <div className={clsx('sticky z-20! empty:hidden', top)}>{!stopped && announcement}</div>
      {amendment?.type === 'amended' && (
        <LatestAmendment
          entry={amendment}
          history={history}
          onDismiss={() => {
            dismissAmendment();
            if (isAmendmentsRound) roundChange?.dismiss();
          }}
        />
      )}
      <CarriedOver />
      {view.facilitatorLeft && (
        <Notice tone="warn" title="The facilitator has deleted their account.">
          {NO_FACILITATOR}
        </Notice>
      )}
      {missed.length > 0 && <SinceLastLook lines={missed} onDismiss={lastLook.dismiss} />}
      <div className={clsx('flex gap-2.5 max-lg:contents', top, (stopped || change) && 'sticky')}>
        {change && (
          <div className={clsx('lg:order-1 lg:max-w-lg', top, !stopped && 'max-lg:sticky')}>
            <RoundNotice {...change} />
          </div>
        )}
        <div
          role="status"
          aria-label="Next step"
          className={clsx(
            'space-y-1.5 rounded-lg bg-canvas lg:flex-1',
            top,
            stopped && 'max-lg:sticky',
          )}
        >
          {again && !sealing ? (
            <AcceptAgain offer={again} />
          ) : (
            <Notice tone={tone} title={title} actions={sealButton}>
              {detail}
            </Notice>
          )}
          {stopped && announcement}
        </div>
        <LatestWords history={history.filter(({ seq }) => seq > summarisedUpTo)} onRead={onRead} />
      </div>
    </>
  );
}
