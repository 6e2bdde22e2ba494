import clsx from 'clsx';
import { Bot, Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { Bar } from '@/app/ui/feedback';
import { formatPercent } from '@/app/ui/format';
import { PartyName } from '@/app/ui/party';
import { Table, Td, Th } from '@/app/ui/table';
import { leftOnTable, resultOf } from '@/lib/workshop/results';
import type { Debrief, DebriefTable } from '@/lib/workshop/types';
import { formatPoints } from './points';

interface ResultsTableProps {
  debrief: Debrief;
  /** The server leaves names out; this hides them while its answer is on the way. */
  hideNames: boolean;
  chosen: number | null;
  onChoose: (number: number | null) => void;
}

function Sitter({ seat, hideNames }: { seat: DebriefTable['seats'][number]; hideNames: boolean }): ReactNode {
  if (seat?.automated) {
    return (
      <span className="flex min-w-0 items-center gap-1 text-muted" title={`Automated, ${seat.automated}`}>
        <Bot aria-hidden className="size-3.5 shrink-0" /> Automated
      </span>
    );
  }
  return !hideNames && <span className="max-w-28 truncate text-muted">{seat ? seat.name : 'Empty'}</span>;
}

function Left({ table, most }: { table: DebriefTable; most: number }): ReactNode {
  const left = leftOnTable(table);
  if (left === null) return <span className="text-muted">{resultOf(table)}</span>;
  if (left === 0) {
    return (
      <span className="flex items-center gap-1 font-medium text-good">
        <Check aria-hidden className="size-3.5" /> Nothing
      </span>
    );
  }
  return (
    <div className="grid grid-cols-[3.25rem_minmax(2rem,1fr)] items-center gap-1 whitespace-nowrap tabular-nums">
      {formatPoints(left)} pts <Bar value={left / most} colour="var(--warn)" />
    </div>
  );
}

export function ResultsTable({
  debrief: { problem, tables },
  hideNames,
  chosen,
  onChoose,
}: ResultsTableProps): ReactNode {
  const most = Math.max(...tables.map((table) => leftOnTable(table) ?? 0));
  const ranked = tables.toSorted((a, b) => Number(a.agreement === null) - Number(b.agreement === null));
  const explained = tables.some(({ number, agreement }) => number === chosen && agreement);
  return (
    <Table label="Results by table" className={clsx('text-[13px]', explained ? 'max-h-48' : 'max-h-[30.5rem]')}>
      <thead className="relative z-10">
        <tr>
          <Th>Table</Th>
          {problem.parties.map(({ id, name = id }, index) => (
            <Th key={id}>
              <PartyName index={index} name={name} />
            </Th>
          ))}
          <Th numeric>Rounds</Th>
          <Th>Left on the table</Th>
        </tr>
      </thead>
      <tbody>
        {ranked.map((table) => {
          const { number, seats, rounds, agreement } = table;
          return (
            <tr
              key={number}
              className={clsx('relative *:py-1.5', number === chosen ? 'bg-accent-soft' : 'hover:bg-canvas')}
            >
              <Th scope="row">
                {agreement ? (
                  <button
                    type="button"
                    aria-label={`Table ${number}`}
                    aria-pressed={number === chosen}
                    className="link -my-1 min-h-6 min-w-6 text-left after:absolute after:inset-0"
                    onClick={() => onChoose(number === chosen ? null : number)}
                  >
                    {number}
                  </button>
                ) : (
                  number
                )}
              </Th>
              {problem.parties.map(({ id }, index) => (
                <Td key={id}>
                  <div className={clsx('flex gap-x-2', seats.length > 2 && 'flex-col')}>
                    <span className="w-10 shrink-0 font-medium tabular-nums">
                      {agreement ? formatPercent(agreement.memberships[id]) : '–'}
                    </span>
                    <Sitter seat={seats[index]} hideNames={hideNames} />
                  </div>
                </Td>
              ))}
              <Td numeric>{rounds}</Td>
              <Td>
                <Left table={table} most={most} />
              </Td>
            </tr>
          );
        })}
      </tbody>
    </Table>
  );
}
