import { type ReactNode, useRef, useState } from 'react';
import { closeAndThen } from '@/app/_shared/ui/dialog';
import type { OpenGoal } from '@/lib/display/display-model';
import { isSmall, servedBy } from '@/lib/display/foremost';
import { rowsInBrief } from '@/lib/display/party-rows';
import { goalFigure } from '@/lib/display/plan-figures';
import { useAsks } from '../asks/asks-context';
import { useRoom } from '../context';
import { AsOfVersion } from '../history/as-of-version';
import { useOnShow } from '../on-show';
import { RoomCard } from '../room-card';
import { PartyLine, PartyTable, RestLine, useColumns } from './party-table';
import { WholeTree } from './whole-tree';

const MOST_LINES = 6;

function InBrief(): ReactNode {
  const { parties, me } = useRoom();
  const { plan, round } = useOnShow();
  const columns = useColumns();
  const { rows, rest } = rowsInBrief(parties, me, servedBy(plan, round.priorities), MOST_LINES);
  return (
    <PartyTable label="Satisfaction" columns={columns}>
      {rows.map((row) => (
        <PartyLine
          key={row.party.id}
          row={row}
          columns={columns}
          withOutcome={parties.length < 4}
        />
      ))}
      {rest.length > 0 && <RestLine members={rest} columns={columns} />}
    </PartyTable>
  );
}

export function Everyone(): ReactNode {
  const room = useRoom();
  const { parties } = room;
  const { round } = useOnShow();
  const { pointAt } = useAsks();
  const opener = useRef<HTMLButtonElement>(null);
  const [isOpen, setOpen] = useState(false);

  // The dialog makes way for the what-if in the cards.
  const point = (goal: OpenGoal): void =>
    closeAndThen(
      () => setOpen(false),
      () => pointAt(goalFigure(goal), opener.current!),
    );
  const hasReasons = Object.keys(room.view.objections).length > 0;
  const all = parties.length > MOST_LINES ? `All ${parties.length} parties` : 'All outcomes';
  const more = !isSmall(room) && (
    <button
      ref={opener}
      type="button"
      className="link min-h-6 text-[13px]"
      onClick={() => setOpen(true)}
    >
      {all}
      {hasReasons && ', and objections'}
    </button>
  );
  return (
    <RoomCard title="Everyone" aside={more}>
      <AsOfVersion version={round.version}>
        <InBrief />
        {isOpen && <WholeTree onPoint={point} onClose={() => setOpen(false)} />}
      </AsOfVersion>
    </RoomCard>
  );
}
