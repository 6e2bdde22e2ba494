import type { ReactNode } from 'react';
import { hidesBounds } from '@/app/_shared/display/from-view';
import { PartyName } from '@/app/_shared/ui/party';
import { own, pickKeys } from '@/lib/common/own-keys';
import { askedIn, demandsOf, demandText, notAmong } from '@/lib/display/demands';
import type { DisplayParty } from '@/lib/display/display-model';
import { describeBounds, intervalIn } from '@/lib/display/intervals';
import type { Deadlock } from '@/lib/fgp/types';
import type { ShownRound } from '@/lib/negotiation/types';
import type { Bounds, Demand } from '@/lib/problem/types';
import { BoundChanges } from '../bound-changes';
import { type RoomState, useRoom } from '../context';
import { DemandChanges } from '../demands/demand-changes';

export interface DeadlockedRound {
  round: ShownRound<unknown>;
  deadlock: Deadlock;
}

/** What one party has to widen. It is empty where that is private. */
export interface Part {
  party: DisplayParty;
  bounds: Bounds;
  /** All of its demands, if any of them changes. */
  demands?: Demand[];
}

export function partsOf(
  { parties, variable }: RoomState,
  { round, deadlock }: DeadlockedRound,
): Part[] {
  return parties
    .map((party) => ({
      party,
      bounds: pickKeys(deadlock.suggestedBounds, (name) => variable(name).owner === party),
      demands: own(deadlock.suggestedDemands ?? {}, party.id),
    }))
    .filter(
      ({ party, bounds, demands }) =>
        Object.keys(bounds).length > 0 ||
        demands ||
        round.deadlockParties?.widening.includes(party.id),
    );
}

/** Each change of a part, such as "Overtime: at most 300 h (now at most 200 h)". */
export function stepsOf(room: RoomState, round: ShownRound<unknown>, part: Part): string[] {
  const standing = demandsOf(round, part.party.id);
  const { bounds, demands = standing } = part;
  const added = notAmong(demands, standing);
  const dropped = notAmong(standing, demands).filter(({ on }) => !added.some((to) => to.on === on));
  return [
    ...Object.entries(bounds).map(([name, to]) => {
      const decision = room.variable(name);
      const from = intervalIn(round.bounds, name);
      return `${decision.label}: ${describeBounds(decision, to, from)} (now ${describeBounds(decision, from, to)})`;
    }),
    ...added.map((demand) => demandText(demand, room)),
    ...dropped.map((demand) => `drop ${demandText(demand, room)}`),
  ];
}

function PartChanges({ round, part }: { round: ShownRound<unknown>; part: Part }): ReactNode {
  const { party, bounds, demands } = part;
  const standing = demandsOf(round, party.id);
  const changes = Object.entries(bounds).map(([name, to]) => ({
    variable: name,
    from: intervalIn(round.bounds, name),
    to,
  }));
  if (changes.length === 0 && !demands)
    return <p className="text-muted">Widen bounds or demands. Only that party is told how far.</p>;
  return (
    <>
      {changes.length > 0 && <BoundChanges suggested changes={changes} />}
      {demands && (
        <DemandChanges added={notAmong(demands, standing)} removed={notAmong(standing, demands)} />
      )}
    </>
  );
}

/** Every party's part, in full. */
export function WayOut({ round, deadlock }: DeadlockedRound): ReactNode {
  const room = useRoom();
  const { view, me } = room;
  const parts = partsOf(room, { round, deadlock });
  const hasPart = parts.some(({ party }) => party === me);
  const isInvolved = me && round.deadlockParties?.clashing.includes(me.id);
  return (
    <div className="space-y-3 pt-2 text-[13px]">
      {parts.map((part) => (
        <div key={part.party.id} className="space-y-1">
          <PartyName
            index={part.party.mark}
            name={part.party === me ? 'Your part' : `${part.party.name}’s part`}
            className="text-sm font-medium"
          />
          <PartChanges round={round} part={part} />
        </div>
      ))}
      {hasPart && hidesBounds(view) && (
        <p className="text-muted">
          This goes further than it must, in round steps, because the exact amount would show the
          others’ private bounds.
        </p>
      )}
      {parts.length > 1 && <p className="text-muted">The deadlock ends once every part is done.</p>}
      {!hasPart && isInvolved && (
        <p className="text-muted">
          This way out asks nothing of you, though loosening your own {askedIn(round)} in the clash
          may also work.
        </p>
      )}
    </div>
  );
}
