// Where an open negotiation stands, in so far as the cards don't say it.
import type { Tone } from '@/app/_shared/ui/feedback';
import { own } from '@/lib/common/own-keys';
import { list } from '@/lib/common/wording';
import type { DisplayParty } from '@/lib/display/display-model';
import { acceptorsOf, type Offer, offersIn } from '@/lib/display/offers';
import { upperOf } from '@/lib/display/answers';
import type { RoomState } from './context';
import { mayDecideNow } from './deciding/tally';

export interface NextStep {
  tone: Tone;
  title: string;
  detail: string;
}

const MOST_NAMED = 3;

const fewNames = (parties: DisplayParty[]): string =>
  list(
    parties.map(({ name }) => name),
    'and',
    MOST_NAMED,
  );

/** The plans that somebody has accepted. */
function backedOffers({ view, parties }: RoomState): { offer: Offer; acceptors: DisplayParty[] }[] {
  if (Object.keys(view.acceptances).length === 0) return [];
  return offersIn(view.round, parties)
    .map((offer) => ({ offer, acceptors: acceptorsOf(offer, parties, view.acceptances) }))
    .filter(({ acceptors }) => acceptors.length > 0);
}

/** "3 of 5 have accepted". Acceptances of different plans don't add up, so it counts those of the best-backed one. */
export function acceptedText(room: RoomState): string {
  const counts = backedOffers(room).map(({ acceptors }) => acceptors.length);
  const most = Math.max(0, ...counts);
  const text = `${most} of ${room.parties.length} ${most === 1 ? 'has' : 'have'} accepted`;
  return counts.length > 1 ? `${text} the same plan` : text;
}

/** Why nobody can act, if that is so. */
export function stoppage(room: RoomState): NextStep | undefined {
  const { view, parties, me, timeIsUp } = room;
  const { facilitator } = view.you;
  if (view.paused) {
    const until = facilitator ? 'you resume, under Facilitate' : 'the facilitator resumes';
    return { tone: 'warn', title: 'Paused.', detail: `Nobody can ask or accept until ${until}.` };
  }
  if (!timeIsUp) return undefined;
  const decider = me?.upper ? 'You' : upperOf(parties).name;
  const decision = mayDecideNow(room) ? `${decider} may now decide on the answers so far. ` : '';
  const detail = facilitator
    ? `${decision ? 'You can also move' : 'Move'} the deadline or close the negotiation, under Facilitate.`
    : 'The facilitator can move the deadline or close the negotiation.';
  return { tone: 'warn', title: 'Time is up.', detail: decision + detail };
}

/** What else stands between us and an agreement. */
export function obstacle(room: RoomState): NextStep | undefined {
  const { view, parties, me } = room;
  const backed = backedOffers(room);
  // Where the upper party decides after hearing everyone, that is no obstacle.
  if (backed.length > 1 && view.rule.type !== 'consult') {
    const positions = backed.map(({ offer, acceptors }) => `${fewNames(acceptors)}: ${offer.name}`);
    return {
      tone: 'info',
      title: 'Different plans have been accepted.',
      detail: `${positions.join('; ')}. ${view.rule.type === 'quorum' ? 'Only votes for the same one add up' : 'Everyone must accept the same one'}.`,
    };
  }
  const absent = parties.filter(({ id }) => !own(view.seats, id));
  // A facilitator is asked to fill the seats instead.
  if (absent.length === 0 || view.you.facilitator || mayDecideNow(room)) return undefined;
  return {
    tone: 'neutral',
    title: `Waiting for ${fewNames(absent)} to join.`,
    detail: me ? 'You can start without them.' : '',
  };
}
