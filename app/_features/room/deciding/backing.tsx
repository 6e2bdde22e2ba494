// In the middle card: who is behind the plan on show, and what the rule makes of that.
import clsx from 'clsx';
import { Check, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { own } from '@/lib/common/own-keys';
import { upperOf } from '@/lib/display/answers';
import { type DisplayParty, namesOf } from '@/lib/display/display-model';
import { acceptorsOf, type Offer } from '@/lib/display/offers';
import { upperMayDecide, votesText } from '@/lib/display/rule-words';
import { quorumText, type Tally } from '@/lib/negotiation/rules/deciding';
import { type RoomState, useRoom } from '../context';
import { fewNamesOf } from '../proposals/wording';
import { tallyFor } from './tally';

const ICON = 'inline size-3.5 align-[-2px]';

function ruleLine({ view, parties, me, timeIsUp }: RoomState, tally: Tally): string {
  const { rule } = view;
  const upper = upperOf(parties);
  const [who, whose] = me === upper ? ['you', 'yours'] : [upper.name, `those of ${upper.name}`];
  const may = (now: string): string =>
    `${who} may ${now}decide for it${tally.dissent.length > 0 ? ', even over objections' : ''}.`;
  if (rule.type === 'quorum') {
    const isCounted = tally.accepted.some(({ isUpper }) => isUpper);
    const has = `It has ${votesText(tally.share, rule)}${isCounted ? '' : ` with ${whose}`}`;
    if (tally.mayDecide) return `${has}, so ${may('now ')}`;
    const needs = quorumText(rule.share);
    return tally.accepted.length === 0 || isCounted
      ? `With ${needs} of the votes, ${may('')}`
      : `${has}. With ${needs}, ${may('')}`;
  }
  const awaited = parties.filter(({ id }) => tally.awaited.some((voter) => voter.id === id));
  if (tally.mayDecide)
    return `${timeIsUp && awaited.length > 0 ? 'Time is up' : 'All have answered'}, so ${may('now ')}`;
  const have = awaited.length === 1 && awaited[0] !== me ? 'has' : 'have';
  return `Once ${fewNamesOf(awaited, me)} ${have} answered${view.deadline ? ' or time is up' : ''}, ${may('')}`;
}

/** "Your acceptance stands from round 3." */
function standingText({ view, me }: RoomState, acceptors: DisplayParty[]): string {
  const since = ({ id }: DisplayParty): number | undefined =>
    own(view.standing?.acceptedIn ?? {}, id);
  const standing = acceptors.filter((party) => since(party) !== undefined);
  if (standing.length === 0) return '';
  if (me && standing.includes(me)) return `Your acceptance stands from round ${since(me)}.`;
  const rounds = new Set(standing.map(since));
  const from = rounds.size === 1 ? `round ${since(standing[0])}` : 'earlier rounds';
  if (acceptors.length === 1) return `That stands from ${from}.`;
  return `${standing.length} of those ${standing.length === 1 ? 'stands' : 'stand'} from ${from}.`;
}

export function Objectors(): ReactNode {
  const { view, parties, me } = useRoom();
  const objectors = parties.filter(({ id }) => Object.hasOwn(view.objections, id));
  if (objectors.length === 0) return null;
  return (
    <span title={namesOf(objectors)} className="font-medium text-warn">
      <X aria-hidden className={ICON} /> {fewNamesOf(objectors, me).replace(/^you\b/, 'You')}{' '}
      objected.{' '}
    </span>
  );
}

export function Backing({ offer }: { offer: Offer }): ReactNode {
  const room = useRoom();
  const { view, parties, me } = room;
  const acceptors = acceptorsOf(offer, parties, view.acceptances);
  const tally = upperMayDecide(view.rule) ? tallyFor(room, offer) : undefined;
  const awaited = parties.filter(
    (party) => !acceptors.includes(party) && !Object.hasOwn(view.objections, party.id),
  );
  return (
    <p className="text-muted empty:hidden">
      {acceptors.length > 0 && (
        <>
          <span title={namesOf(acceptors)} className="font-medium text-good">
            <Check aria-hidden className={ICON} /> Accepted by {fewNamesOf(acceptors, me)}.
          </span>{' '}
          {standingText(room, acceptors)}{' '}
        </>
      )}
      <Objectors />
      {tally ? (
        <span
          title={tally.missing ?? undefined}
          className={clsx('block', tally.mayDecide && 'font-medium text-ink')}
        >
          {ruleLine(room, tally)}
        </span>
      ) : (
        acceptors.length > 0 &&
        awaited.length > 0 && (
          <span title={namesOf(awaited)}>Waiting for {fewNamesOf(awaited, me)}.</span>
        )
      )}
    </p>
  );
}
