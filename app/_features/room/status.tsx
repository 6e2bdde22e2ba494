import clsx from 'clsx';
import { type ReactNode, useState } from 'react';
import { useNarrowerThan } from '@/app/_shared/client/use-screen';
import { useAnnouncement } from '@/app/_shared/facilitator/announcement';
import { SeatNews } from '@/app/_shared/facilitator/seat-news';
import { Notice } from '@/app/_shared/ui/feedback';
import { forGoal } from '@/lib/display/display-model';
import { NO_FACILITATOR } from '@/lib/display/news';
import { FirstBrief } from './brief';
import { useRoom } from './context';
import { SeatsToFill } from './facilitator/empty-seats';
import type { Invitations } from './facilitator/use-invitations';
import { AmendmentNotice } from './history/amendment-notice';
import { useNews } from './history/news-context';
import { UnreadMessage } from './history/unread-message';
import { type NextStep, obstacle, stoppage } from './next-step';
import { NoticeButton } from './notice-button';
import { CarriedOver } from './position/carried-over';
import { ObjectiveDialog } from './position/objective-dialog';
import { ReminderNotice } from './reminder-notice';

function Step({ step }: { step: NextStep | undefined }): ReactNode {
  return (
    step && (
      <Notice tone={step.tone} title={step.title}>
        {step.detail}
      </Notice>
    )
  );
}

function MissingObjective(): ReactNode {
  const { myGoals, canAct, view } = useRoom();
  const [isOpen, setOpen] = useState(false);
  const goal = myGoals.find(({ entered }) => !entered);
  if (!goal) return null;
  const enter = canAct && !view.workshop && (
    <NoticeButton variant="primary" onClick={() => setOpen(true)}>
      Set my objective{forGoal(goal)}
    </NoticeButton>
  );
  return (
    <Notice tone="warn" title="Enter your objective." actions={enter}>
      It is confidential, and the plans can’t take your side into account without it.
      {isOpen && <ObjectiveDialog key={goal.id} goal={goal} onClose={() => setOpen(false)} />}
    </Notice>
  );
}

/** One line, for what the cards don't say. The notices are in order of urgency, and only the first that has something to say shows. */
export function Status({ invitations }: { invitations: Invitations }): ReactNode {
  const room = useRoom();
  const { view, me, laterSeat } = room;
  const { recent, lastLook } = useNews();
  const { entries } = recent;
  const areTabsOutOfSight = useNarrowerThan('lg');
  const isOpen = view.status === 'open';
  const stopped = isOpen ? stoppage(room) : undefined;
  const announcement = useAnnouncement(view, isOpen || view.workshop ? entries : []);
  // What comes from the facilitator stays in sight wherever I have scrolled to.
  const isUrgent = announcement || stopped;
  return (
    <div
      role="status"
      aria-label="Next step"
      className={clsx(
        'rounded-lg text-[13px] *:not-first:hidden empty:absolute',
        isUrgent && 'sticky top-1 z-10',
        isOpen && view.deadline && 'max-lg:top-18',
      )}
    >
      {announcement}
      <Step step={stopped} />
      <SeatNews view={view} laterSeat={laterSeat} />
      {isOpen && (
        <>
          <AmendmentNotice />
          <CarriedOver />
          {me && <FirstBrief me={me} />}
          <MissingObjective />
          {lastLook.reminded && <ReminderNotice />}
        </>
      )}
      {areTabsOutOfSight && <UnreadMessage />}
      {isOpen && (
        <>
          {view.facilitatorLeft && (
            <Notice tone="warn" title="The facilitator has deleted their account.">
              {NO_FACILITATOR}
            </Notice>
          )}
          {me && <SeatsToFill invitations={invitations} />}
          <Step step={obstacle(room)} />
        </>
      )}
    </div>
  );
}
