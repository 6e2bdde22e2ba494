import clsx from 'clsx';
import { Check, QrCode, WifiOff } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { areMany } from '@/app/_shared/facilitator/many-seats';
import { PartyName } from '@/app/_shared/ui/party';
import { Segmented } from '@/app/_shared/ui/tabs';
import { listAll, plural } from '@/lib/common/wording';
import { useWorkshop } from '../context';
import { type TableState, tableState, STATES } from './states';
import { TableCard, TableTile } from './table-card';
import { TableDialog } from './table-dialog';

const MOST_CARDS = 30;
const SIZES = [
  { id: 'cards', label: 'Detailed' },
  { id: 'tiles', label: 'Compact' },
];
const CHIP =
  'flex h-8 items-center gap-1.5 rounded-full border px-3 text-[13px] font-medium aria-pressed:ring-2';

/** Counts the tables in each state, and narrows the board to one. */
function StateFilter({
  only,
  onChange,
}: {
  only: TableState | null;
  onChange: (state: TableState | null) => void;
}): ReactNode {
  const { tables } = useWorkshop().board;
  const count = (state: TableState): number =>
    tables.filter((table) => tableState(table) === state).length;
  const shown = (Object.keys(STATES) as TableState[]).filter(
    (state) => count(state) > 0 || state === only,
  );
  const ring = 'ring-accent ring-offset-1 ring-offset-canvas';
  return (
    <div role="group" aria-label="Show tables" className="flex flex-wrap gap-2">
      <button
        type="button"
        aria-pressed={only === null}
        className={clsx(CHIP, ring)}
        onClick={() => onChange(null)}
      >
        All {tables.length}
      </button>
      {shown.map((state) => {
        const { Icon, name, heading, border } = STATES[state];
        return (
          <button
            key={state}
            type="button"
            aria-pressed={only === state}
            className={clsx(CHIP, ring, heading, border)}
            onClick={() => onChange(only === state ? null : state)}
          >
            <Icon aria-hidden className="size-3.5" /> {name}{' '}
            <span className="font-bold">{count(state)}</span>
          </button>
        );
      })}
    </div>
  );
}

function Legend({ detailed }: { detailed: boolean }): ReactNode {
  const { parties, tables } = useWorkshop().board;
  if (!detailed) {
    return (
      <p className="flex items-center gap-1.5 text-xs text-muted">
        <WifiOff aria-hidden className="size-3.5" /> Someone at the table doesn’t have the room
        open.
      </p>
    );
  }
  if (areMany(parties))
    return (
      <p className="text-xs text-muted">
        Choose a table to see its seats. Satisfaction (μ) and distance from ideal (L2) are the
        suggested or agreed plan’s.
      </p>
    );
  return (
    <p className="flex flex-wrap items-center gap-x-4 gap-y-1 text-xs text-muted">
      {parties.map(({ id, name }, index) => (
        <PartyName key={id} index={index} name={name} />
      ))}
      <span className="flex items-center gap-1">
        <Check aria-hidden strokeWidth={3} className="size-3.5 text-good" /> Has accepted
      </span>
      {tables.some(({ seats }) => seats.some(({ holder, reserved }) => holder && reserved)) && (
        <span className="flex items-center gap-1">
          <QrCode aria-hidden className="size-3.5" /> Stands in until the seat code is used
        </span>
      )}
      <span>Satisfaction (μ) and distance from ideal (L2) are the suggested or agreed plan’s.</span>
    </p>
  );
}

export function LiveTables(): ReactNode {
  const { tables } = useWorkshop().board;
  const [only, setOnly] = useState<TableState | null>(null);
  const [size, setSize] = useState(tables.length > MOST_CARDS ? 'tiles' : 'cards');
  const [opened, setOpened] = useState<number | null>(null);

  const shown = tables.filter((table) => only === null || tableState(table) === only);
  const deadlocked = tables
    .filter(({ state }) => state === 'deadlocked')
    .map(({ number }) => number);
  const openTable = tables.find(({ number }) => number === opened);
  const Item = size === 'cards' ? TableCard : TableTile;
  return (
    <div className="space-y-3 min-[112rem]:[zoom:1.4]">
      <div className="flex flex-wrap items-center justify-between gap-3">
        <StateFilter only={only} onChange={setOnly} />
        <Segmented label="Size of the tables" options={SIZES} value={size} onChange={setSize} />
      </div>
      <p role="status" className="sr-only">
        {deadlocked.length > 0 &&
          `Deadlocked: ${plural(deadlocked.length, 'table')} ${listAll(deadlocked.map(String))}`}
      </p>
      <ul
        aria-label="Tables"
        className={clsx(
          'grid',
          size === 'cards'
            ? 'grid-cols-[repeat(auto-fill,minmax(14.5rem,1fr))] gap-2.5'
            : 'grid-cols-[repeat(auto-fill,minmax(5.5rem,1fr))] gap-1.5',
        )}
      >
        {shown.map((table) => (
          <Item key={table.number} table={table} onOpen={() => setOpened(table.number)} />
        ))}
      </ul>
      {shown.length === 0 && (
        <p className="py-8 text-center text-muted">No table is in that state now.</p>
      )}
      <Legend detailed={size === 'cards'} />
      {openTable && <TableDialog table={openTable} onClose={() => setOpened(null)} />}
    </div>
  );
}
