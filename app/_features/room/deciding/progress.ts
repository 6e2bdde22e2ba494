import { upperOf } from '@/lib/display/answers';
import type { DisplayParty } from '@/lib/display/display-model';
import { offersIn } from '@/lib/display/offers';
import { procedureText, quorumProgress } from '@/lib/display/rule-words';
import { useRoom } from '../context';
import { acceptedText } from '../next-step';
import { acceptedShare, mayDecideNow, tallyFor, useIsAwaited } from './tally';

interface Progress {
  text: string;
  /** It is worth a tick. */
  isGood: boolean;
  rule: string;
}

function answeredText(
  parties: DisplayParty[],
  isAwaited: (party: DisplayParty) => boolean,
): string {
  const others = parties.length - 1;
  const answered = others - parties.filter(isAwaited).length;
  return `${answered} of ${others} ${answered === 1 ? 'has' : 'have'} answered`;
}

/** How far an open negotiation is, under its rule. Acceptances of different plans don't add up. */
export function useProgress(): Progress {
  const room = useRoom();
  const isAwaited = useIsAwaited();
  const { view, parties } = room;
  const { rule, acceptances } = view;
  const isBacked = Object.keys(acceptances).length > 0;

  function text(): string {
    if (rule.type === 'unanimous') return acceptedText(room);
    if (rule.type === 'consult') return answeredText(parties, isAwaited);
    const offers = isBacked ? offersIn(view.round, parties) : [];
    const shares = offers.map((offer) => acceptedShare(tallyFor(room, offer)));
    return quorumProgress(Math.max(0, ...shares), rule.share);
  }
  return {
    text: text(),
    isGood: rule.type === 'unanimous' ? isBacked : mayDecideNow(room),
    rule: procedureText(view, upperOf(parties).name),
  };
}
