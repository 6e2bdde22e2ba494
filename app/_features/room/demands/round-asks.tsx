import { type ReactNode, useState } from 'react';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { TextField } from '@/app/_shared/ui/field';
import { PartyName } from '@/app/_shared/ui/party';
import { LIMITS } from '@/lib/common/limits';
import { demandsOf, demandText } from '@/lib/display/demands';
import { type DisplayParty, hasSeveralGoals, MOST_IN_FULL } from '@/lib/display/display-model';
import { prioritiesText, priorityOf } from '@/lib/display/party-satisfaction';
import type { ShownRound } from '@/lib/negotiation/types';
import { isOnOwnDecisions } from '@/lib/problem/demand-reach';
import type { Demand } from '@/lib/problem/types';
import { Folded } from '@/app/_shared/display/folded';
import { partiesByNeed } from '@/lib/display/foremost';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { useRoom } from '../context';
import { sendOrThrow } from '../send-or-throw';

interface Chosen {
  round: number;
  party: DisplayParty;
  /** Its place in that party's list, as that round shows it to me. */
  index: number;
  demand: Demand;
}

function SetAsideDialog({ round, party, index, demand, onClose }: Chosen & Closable): ReactNode {
  const room = useRoom();
  const [reason, setReason] = useState('');
  return (
    <ConfirmDialog
      title="Set this demand aside?"
      description={`${party.name} asks for ${demandText(demand, room, party.id)}. Setting it aside makes a new round without it, and clears every acceptance. It stays on the record.`}
      confirm="Set it aside"
      disabled={reason.trim() === ''}
      onConfirm={() =>
        sendOrThrow(room.live, { type: 'set-aside', party: party.id, demand: index, reason, round })
      }
      onClose={onClose}
    >
      <TextField
        label="Reason"
        hint="Everyone sees it, so keep private figures out of it."
        maxLength={LIMITS.messageLength}
        value={reason}
        onChange={({ target }) => setReason(target.value)}
      />
    </ConfirmDialog>
  );
}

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
  /** It is the present round, and I am its facilitator. */
  canSetAside?: boolean;
}

/** The demands that I may see, and the priorities of each party that has several goals. */
export function RoundAsks({ round, when = '', canSetAside }: RoundAsksProps): ReactNode {
  const room = useRoom();
  const { view, me } = room;
  const parties = partiesByNeed(room.parties, me?.id, suggestedIn(round), round.priorities);
  const [chosen, setChosen] = useState<Chosen>();
  const demands = parties.flatMap((party) =>
    demandsOf(round, party.id).map((demand, index) => ({
      round: round.number,
      party,
      index,
      demand,
    })),
  );
  // With many goals, the others' priorities are news only once they have been changed.
  const isNews = (party: DisplayParty): boolean =>
    party === me ||
    room.goals.length <= MOST_IN_FULL ||
    party.goals.some((goal) => priorityOf(goal, round.priorities) !== goal.priority);
  const ranking = parties.filter(hasSeveralGoals).filter(isNews);
  return (
    <>
      {demands.length > 0 && (
        <Folded items={demands} noun="demand">
          {(shown) => (
            <Listed name={`Demands${when}`}>
              {shown.map((each) => {
                const { party, index, demand } = each;
                return (
                  <li key={`${party.id} ${index}`} className="min-w-0">
                    <PartyName index={party.mark} name={party.name} className="text-muted" />{' '}
                    {demandText(demand, room, party.id)}{' '}
                    {view.privateBounds && isOnOwnDecisions(view.problem, party.id, demand.on) && (
                      <span className="text-muted">(private) </span>
                    )}
                    {canSetAside && (
                      <button
                        type="button"
                        className="link min-h-6"
                        aria-label={`Set aside: ${demandText(demand, room, party.id)}`}
                        onClick={() => setChosen(each)}
                      >
                        Set aside
                      </button>
                    )}
                  </li>
                );
              })}
            </Listed>
          )}
        </Folded>
      )}
      {ranking.length > 0 && (
        <Listed name={`Priorities${when}`}>
          {ranking.map((party) => (
            <li key={party.id} className="min-w-0">
              <PartyName index={party.mark} name={party.name} className="text-muted" />{' '}
              {prioritiesText(party, round.priorities)}
            </li>
          ))}
        </Listed>
      )}
      {chosen && <SetAsideDialog {...chosen} onClose={() => setChosen(undefined)} />}
    </>
  );
}
