// What the other parties ask for, as far as I may see it.
import { type ReactNode, useMemo, useState } from 'react';
import { hidesBounds } from '@/app/_shared/display/from-view';
import { VariableSearch } from '@/app/_shared/display/variable-search';
import { PartyName } from '@/app/_shared/ui/party';
import { demandsOf } from '@/lib/display/demands';
import type { RoomState } from '../context';
import { useRoom } from '../context';
import { RoundPriorities } from '../demands/round-asks';
import { type PlacedDemand, SetAsideDialog } from '../demands/set-aside-dialog';
import { useAsks } from './asks-context';
import { demandOf } from './draft';
import { askText, isPrivateAsk } from './subject';
import { type TheirAsk, theirAsks } from './their-asks';

const PAGE_LENGTH = 12;
const IN_THE_CARD = 5;

function useTheirAsks({ view: { round }, parties, variable, me }: RoomState): TheirAsk[] {
  return useMemo(() => theirAsks(round, { parties, variable }, me), [round, parties, variable, me]);
}

function NoneSeen(): ReactNode {
  const { view, me } = useRoom();
  return (
    <p className="text-muted">
      {hidesBounds(view)
        ? 'Bounds are private here, and there is no demand that you may see.'
        : `Nobody${me ? ' else' : ''} has asked for anything.`}
    </p>
  );
}

export function OthersAsks(): ReactNode {
  const room = useRoom();
  const { view } = room;
  const [chosen, choose] = useState<PlacedDemand>();
  const canSetAside = view.you.facilitator && view.status === 'open';
  const rows = useTheirAsks(room).map((ask) => ({
    ask,
    name: ask.on,
    label: askText(ask, room, ask.party.id),
    owner: ask.party,
  }));
  return (
    <div tabIndex={-1} className="space-y-3 text-[13px] outline-none">
      {rows.length === 0 && <NoneSeen />}
      <VariableSearch variables={rows} noun="ask" pageLength={PAGE_LENGTH}>
        {(page) => (
          <ul aria-label="Others’ asks" className="divide-y empty:hidden">
            {page.map(({ ask, label, owner: party }) => (
              <li
                key={`${party.id} ${ask.index ?? ask.on}`}
                className="flex flex-wrap items-baseline gap-x-3 py-1.5"
              >
                <PartyName index={party.mark} name={party.name} className="text-muted sm:w-36" />{' '}
                <span className="min-w-0 flex-1 basis-48">
                  {label}{' '}
                  {isPrivateAsk(room, party.id, ask) && (
                    <span className="text-muted">(private)</span>
                  )}
                </span>
                {canSetAside && ask.index !== undefined && (
                  <button
                    type="button"
                    className="link min-h-6"
                    aria-label={`Set aside: ${label}`}
                    onClick={() =>
                      choose({
                        round: view.round.number,
                        party,
                        index: ask.index!,
                        demand: demandOf(ask),
                      })
                    }
                  >
                    Set aside
                  </button>
                )}
              </li>
            ))}
          </ul>
        )}
      </VariableSearch>
      <RoundPriorities round={view.round} />
      {chosen && <SetAsideDialog {...chosen} onClose={() => choose(undefined)} />}
    </div>
  );
}

/** For the card of someone who has no seat. */
export function EveryonesAsks(): ReactNode {
  const { present, open } = useAsks();
  const asks = useTheirAsks(present);
  const hasDemands = present.parties.some(({ id }) => demandsOf(present.view.round, id).length > 0);
  const canSetAside = present.view.you.facilitator && present.view.status === 'open' && hasDemands;
  return (
    <div className="space-y-1 text-[13px]">
      <h3 className="font-medium text-muted">Asks in force</h3>
      {asks.length === 0 && <NoneSeen />}
      <ul aria-label="Asks in force" className="space-y-0.5 empty:hidden">
        {asks.slice(0, IN_THE_CARD).map((ask, place) => (
          <li key={place} className="truncate">
            <span className="text-muted">{ask.party.name}:</span>{' '}
            {askText(ask, present, ask.party.id)}
          </li>
        ))}
      </ul>
      {asks.length > 0 && (
        <button
          type="button"
          className="link min-h-6"
          onClick={() => open({ kind: 'page', page: 'others' })}
        >
          {canSetAside ? 'See all asks, or set one aside' : 'See all asks'}
        </button>
      )}
    </div>
  );
}
