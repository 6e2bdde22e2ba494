import { BellRing } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Notice } from '@/app/_shared/ui/feedback';
import { askToAnswer, isWaitedFor } from '@/lib/negotiation/roster/reminder-words';
import { ballotIn } from '@/lib/negotiation/rules/deciding';
import { useRoom } from './context';

/** For someone who comes back after the facilitator's reminder, until they have answered once. */
export function ReminderNotice(): ReactNode {
  const { view, me, timeIsUp } = useRoom();
  const [hasAnswered, setAnswered] = useState(false);
  const ballot = { ...ballotIn(view, 0), timeIsUp };
  const mine = view.you.seats ?? (me ? [me.id] : []);
  const seats = mine.filter((seat) => isWaitedFor(ballot, view.sealed, seat));
  if (seats.length === 0 && !hasAnswered) setAnswered(true);
  if (hasAnswered) return null;
  return (
    <Notice icon={<BellRing aria-hidden />}>
      {askToAnswer(view.facilitator.name, ballot, seats)}
    </Notice>
  );
}
