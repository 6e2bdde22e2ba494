import type { Tone } from '@/app/_shared/ui/feedback';
import { own } from '@/lib/common/own-keys';
import { askedIn } from '@/lib/display/demands';
import { namesOf, subject } from '@/lib/display/display-model';
import type { RoomState } from './context';
import { acceptorsOf, offersIn } from '@/lib/display/offers';

export interface NextStep {
  tone: Tone;
  title: string;
  detail: string;
}

const step = (title: string, detail: string, tone: Tone = 'info'): NextStep => ({
  title,
  detail,
  tone,
});

function inDeadlock({ view, party, me }: RoomState): NextStep {
  const widening = view.round.deadlockParties?.widening.map(party) ?? [];
  const title = `The ${askedIn(view.round)} clash.`;
  if (me && widening.includes(me))
    return step(title, 'Your part of the way out is below, one click away.', 'warn');
  return step(
    title,
    `Parley has nothing to propose until they are widened. The smallest way out is up to ${namesOf(widening)}.`,
    'warn',
  );
}

function onceAccepted({ view, parties, me }: RoomState): NextStep {
  const backed = offersIn(view.round, parties)
    .map((offer) => ({ offer, acceptors: acceptorsOf(offer, parties, view.acceptances) }))
    .filter(({ acceptors }) => acceptors.length > 0);
  if (backed.length > 1) {
    const positions = backed.map(({ offer, acceptors }) => `${namesOf(acceptors)}: ${offer.name}`);
    return step(
      'Different plans have been accepted.',
      `${positions.join('; ')}. Everyone must accept the same one.`,
    );
  }
  const [{ offer, acceptors }] = backed;
  const rest = parties.filter((party) => !acceptors.includes(party));
  if (me && acceptors.includes(me))
    return step(`You have accepted ${offer.name}.`, `Waiting for ${namesOf(rest)}.`, 'good');
  const title = `${subject(acceptors, 'has', 'have')} accepted ${offer.name}.`;
  if (!me) return step(title, `Waiting for ${namesOf(rest)}.`);
  return step(
    title,
    `Accept it too${rest.length === 1 ? ' to make the agreement' : ''}, or answer with bounds or a plan.`,
  );
}

/** What is left before we agree, and what I can do about it. For an open negotiation. */
export function nextStep(room: RoomState): NextStep {
  const { view, parties, me, myGoals, timeIsUp } = room;
  const { facilitator } = view.you;
  if (view.paused)
    return step(
      'Paused.',
      `Nobody can send bounds or accept until ${facilitator ? 'you resume, under Facilitate' : 'the facilitator resumes'}.`,
      'warn',
    );
  if (timeIsUp)
    return step(
      'Time is up.',
      facilitator
        ? 'Move the deadline or close the negotiation, under Facilitate.'
        : 'The facilitator can move the deadline or close the negotiation.',
      'warn',
    );
  if (myGoals.some(({ entered }) => !entered))
    return step(
      'Enter your objective.',
      'It is confidential, and the proposals can’t take your side into account without it.',
      'warn',
    );
  if (Object.keys(view.acceptances).length > 0) return onceAccepted(room);
  if (view.round.deadlock) return inDeadlock(room);

  const absent = parties.filter(({ id }) => !own(view.seats, id));
  if (absent.length > 0)
    return step(
      `Waiting for ${namesOf(absent)} to join.`,
      me ? 'You can already try out bounds and send them.' : '',
    );
  if (!me)
    return step(
      'Nobody has accepted yet.',
      'There is agreement when all parties accept the same plan.',
    );
  return step(
    'Accept a plan, send new bounds, or propose your own.',
    `${parties.length === 2 ? 'Both' : 'All'} parties must accept the same plan.`,
  );
}
