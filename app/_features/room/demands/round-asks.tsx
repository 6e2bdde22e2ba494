import type { ReactNode } from 'react';
import { Folded } from '@/app/_shared/display/folded';
import { PartyName } from '@/app/_shared/ui/party';
import { demandsOf, demandText } from '@/lib/display/demands';
import { type DisplayParty, hasSeveralGoals, MOST_IN_FULL } from '@/lib/display/display-model';
import { partiesByNeed } from '@/lib/display/foremost';
import { prioritiesText, priorityOf } from '@/lib/display/party-satisfaction';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { ShownRound } from '@/lib/negotiation/types';
import { type RoomState, useRoom } from '../context';
import { isPrivateDemand } from './read-demands';

function Listed({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div className="flex flex-wrap items-baseline gap-x-4 gap-y-1 px-1 text-[13px]">
      <span className="font-medium">{name}</span>
      <ul
        aria-label={name}
        className="flex min-w-0 flex-1 basis-64 flex-wrap items-baseline gap-x-4 gap-y-1"
      >
        {children}
      </ul>
    </div>
  );
}

interface RoundAsksProps {
  round: ShownRound;
  /** Such as " in round 3". */
  when?: string;
}

function inOrder({ parties, me }: RoomState, round: ShownRound): DisplayParty[] {
  return partiesByNeed(parties, me?.id, suggestedIn(round), round.priorities);
}

/** Those of each party that has several goals. */
export function RoundPriorities({ round, when = '' }: RoundAsksProps): ReactNode {
  const room = useRoom();
  // With many goals, the others' priorities are news only once they have been changed.
  const isNews = (party: DisplayParty): boolean =>
    party === room.me ||
    room.goals.length <= MOST_IN_FULL ||
    party.goals.some((goal) => priorityOf(goal, round.priorities) !== goal.priority);
  const ranking = inOrder(room, round).filter(hasSeveralGoals).filter(isNews);
  if (ranking.length === 0) return null;
  return (
    <Listed name={`Priorities${when}`}>
      {ranking.map((party) => (
        <li key={party.id} className="min-w-0">
          <PartyName index={party.mark} name={party.name} className="text-muted" />{' '}
          {prioritiesText(party, round.priorities)}
        </li>
      ))}
    </Listed>
  );
}

/** A round's demands that I may see, and its priorities. */
export function RoundAsks({ round, when = '' }: RoundAsksProps): ReactNode {
  const room = useRoom();
  const demands = inOrder(room, round).flatMap((party) =>
    demandsOf(round, party.id).map((demand) => ({ party, demand })),
  );
  return (
    <>
      {demands.length > 0 && (
        <Folded items={demands} noun="demand">
          {(shown) => (
            <Listed name={`Demands${when}`}>
              {shown.map(({ party, demand }, place) => (
                <li key={place} className="min-w-0">
                  <PartyName index={party.mark} name={party.name} className="text-muted" />{' '}
                  {demandText(demand, room, party.id)}{' '}
                  {isPrivateDemand(room.view, party.id, demand.on) && (
                    <span className="text-muted">(private)</span>
                  )}
                </li>
              ))}
            </Listed>
          )}
        </Folded>
      )}
      <RoundPriorities round={round} when={when} />
    </>
  );
}
