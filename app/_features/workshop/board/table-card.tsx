import clsx from 'clsx';
import { WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { areMany, seatsInBrief } from '@/app/_shared/facilitator/many-seats';
import { Bar } from '@/app/_shared/ui/feedback';
import { distanceText } from '@/lib/display/figures';
import { partyColour, PartyMark } from '@/app/_shared/ui/party';
import type { BoardTable } from '@/lib/workshop/types';
import { useWorkshop } from '../context';
import { Holder } from './holder';
import { isOpen, satisfactionAt, tableState, stateName, STATES } from './states';

interface TableProps {
  table: BoardTable;
  onOpen: () => void;
}

const FRAME = 'relative min-w-0 overflow-hidden rounded-xl border bg-surface hover:shadow-float';
const FOCUS = 'outline-offset-2 outline-accent has-focus-visible:outline-2';

function OpenButton({ onOpen, children }: { onOpen: () => void; children: ReactNode }): ReactNode {
  return (
    <button
      type="button"
      aria-haspopup="dialog"
      className="outline-none after:absolute after:inset-0"
      onClick={onOpen}
    >
      {children}
    </button>
  );
}

/** The table's dialog lists every seat. */
function ManySeats({
  table,
  showsSatisfaction,
}: {
  table: BoardTable;
  showsSatisfaction: boolean;
}): ReactNode {
  const { parties } = useWorkshop().board;
  const { seats, satisfaction } = table;
  const away = isOpen(table) ? seats.filter(({ holder, online }) => holder && !online).length : 0;
  const least =
    showsSatisfaction &&
    parties.reduce((a, b) => (satisfaction![b.id] < satisfaction![a.id] ? b : a));
  return (
    <>
      <p>{seatsInBrief(seats)}</p>
      {away > 0 && (
        <p className="flex items-center gap-1 font-medium text-warn">
          <WifiOff aria-hidden className="size-3" /> {away} away
        </p>
      )}
      {least && (
        <p>
          Least satisfied: {least.name}, {satisfactionAt(table, least)}
        </p>
      )}
    </>
  );
}

export function TableCard({ table, onOpen }: TableProps): ReactNode {
  const { board } = useWorkshop();
  const { number, seats, round } = table;
  const state = tableState(table);
  const { Icon, border, heading } = STATES[state];
  const satisfaction = state === 'empty' || state === 'closed' ? null : table.satisfaction;
  return (
    <li aria-label={`Table ${number}`} className={clsx(FRAME, FOCUS, border)}>
      <div
        className={clsx('flex items-center justify-between gap-2 px-3 py-1 font-semibold', heading)}
      >
        <OpenButton onOpen={onOpen}>Table {number}</OpenButton>
        <span
          className={clsx(
            'flex items-center gap-1 text-xs',
            state === 'negotiating' && 'font-normal text-muted',
          )}
        >
          <Icon aria-hidden className="size-3.5" /> {stateName(board, table)}
        </span>
      </div>
      <div className="space-y-0.5 px-3 pt-1 pb-1.5 text-[13px]">
        {areMany(seats) ? (
          <ManySeats table={table} showsSatisfaction={satisfaction !== null} />
        ) : (
          seats.map((seat, index) => (
            <div key={seat.party} className="flex items-center gap-1.5">
              <PartyMark index={index} />
              <span className="sr-only">{board.parties[index].name}:</span>
              <Holder seat={seat} open={isOpen(table)} />
              {satisfaction && (
                <div className="ml-auto grid shrink-0 grid-cols-[2rem_minmax(2.4rem,auto)] items-center gap-x-0.5 text-right whitespace-nowrap tabular-nums">
                  <Bar value={satisfaction[seat.party]} colour={partyColour(index)} />
                  {satisfactionAt(table, board.parties[index])}
                </div>
              )}
            </div>
          ))
        )}
        <p className="flex justify-between gap-2 text-xs text-muted tabular-nums">
          <span>Round {round.number}</span>
          {satisfaction && round.suggested && <span>L2 {distanceText(round.suggested)}</span>}
          {state === 'deadlocked' && <span>Bounds or demands clash</span>}
        </p>
      </div>
    </li>
  );
}

/** Small enough for a hundred on one screen. */
export function TableTile({ table, onOpen }: TableProps): ReactNode {
  const { board } = useWorkshop();
  const state = tableState(table);
  const { Icon, border, heading } = STATES[state];
  const away = isOpen(table) && table.seats.some(({ holder, online }) => holder && !online);
  return (
    <li aria-label={`Table ${table.number}`} className={clsx(FRAME, FOCUS, border)}>
      <div className={clsx('px-2 py-1', heading)}>
        <div className="flex items-center gap-1 text-base font-semibold tabular-nums *:first:mr-auto">
          <OpenButton onOpen={onOpen}>
            <span className="sr-only">Table </span>
            {table.number}
          </OpenButton>
          {away && <WifiOff role="img" aria-label="Someone is away" className="size-3.5" />}
          {state !== 'negotiating' && <Icon aria-hidden className="size-4" />}
        </div>
        <p className="truncate text-xs">
          {state === 'negotiating' ? `Round ${table.round.number}` : stateName(board, table)}
        </p>
      </div>
    </li>
  );
}
