import clsx from 'clsx';
import { Bot, Check, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { areMany } from '@/app/_shared/facilitator/many-seats';
import { Bar } from '@/app/_shared/ui/feedback';
import { formatPoints } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { DataTable, Td, Th } from '@/app/_shared/ui/table';
import { leftOnTable, resultOf } from '@/lib/workshop/results';
import type { Debrief, DebriefTable } from '@/lib/workshop/types';
import { displayModelOf, type DisplayParty, hasSeveralGoals } from '@/lib/display/display-model';
import { satisfactionText } from '@/lib/display/figures';
import { partySatisfactionText } from '@/lib/display/party-satisfaction';
import type { KnownOutcomes } from '@/lib/negotiation/types';
import { BetterDeal } from './better-deal';
import { isLeftOut } from '@/lib/display/outcomes';

interface ResultsTableProps {
  debrief: Debrief;
  /** The server leaves names out; this hides them while its answer is on the way. */
  hideNames: boolean;
  chosen: number | null;
  onChoose: (number: number | null) => void;
}

function reveal(row: HTMLElement | null): void {
  row?.scrollIntoView({ block: 'nearest' });
}

function SeatHolder({
  seat,
  hideNames,
}: {
  seat: DebriefTable['seats'][number];
  hideNames: boolean;
}): ReactNode {
  if (seat?.automated) {
    return (
      <span
        className="flex min-w-0 items-center gap-1 text-muted"
        title={`Automated, ${seat.automated}`}
      >
        <Bot aria-hidden className="size-3.5 shrink-0" /> Automated
      </span>
    );
  }
  return !hideNames && <span className="truncate text-muted">{seat ? seat.name : 'Empty'}</span>;
}

function LeftOnTable({ table, most }: { table: DebriefTable; most: number }): ReactNode {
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

function WalkAways({
  party,
  walkAways,
}: {
  party: DisplayParty;
  walkAways: KnownOutcomes;
}): ReactNode {
  return party.goals
    .filter((goal) => !isLeftOut(goal, walkAways))
    .map((goal) => (
      <p
        key={goal.id}
        className={clsx('text-xs text-muted', !hasSeveralGoals(party) && 'whitespace-nowrap')}
      >
        Walk-away {satisfactionText(goal, walkAways)}
        {hasSeveralGoals(party) && ` on ${goal.shortName}`}
      </p>
    ));
}

export function ResultsTable({
  debrief,
  hideNames,
  chosen,
  onChoose,
}: ResultsTableProps): ReactNode {
  const { problem, analysis, tables } = debrief;
  const { parties } = displayModelOf(problem, analysis);
  const most = Math.max(...tables.map((table) => leftOnTable(table) ?? 0));
  const agreedFirst = tables.toSorted(
    (a, b) => Number(a.agreement === null) - Number(b.agreement === null),
  );
  return (
    <DataTable label="Results by table" className="max-h-[26.5rem] scroll-pt-20 text-[13px]">
      <thead className="*:*:z-10">
        <tr>
          <Th>Table</Th>
          <Th>Left on the table</Th>
          <Th numeric>Rounds</Th>
          {parties.map(({ id, name, mark }) => (
            <Th key={id} className="pr-0!">
              <PartyName index={mark} name={name} />
            </Th>
          ))}
        </tr>
      </thead>
      {agreedFirst.map((table) => {
        const { number, seats, rounds, agreement, priorities, walkAways } = table;
        const open = number === chosen;
        return (
          <tbody key={number}>
            <tr className={clsx('relative *:py-1.5', open ? 'bg-accent-soft' : 'hover:bg-canvas')}>
              <Th scope="row">
                <button
                  type="button"
                  aria-label={`Table ${number}`}
                  aria-expanded={open}
                  className="-my-1 flex min-h-6 items-center gap-1 font-semibold after:absolute after:inset-0"
                  onClick={() => onChoose(open ? null : number)}
                >
                  <ChevronRight
                    aria-hidden
                    className={clsx('size-3.5 text-muted', open && 'rotate-90')}
                  />{' '}
                  {number}
                </button>
              </Th>
              <Td>
                <LeftOnTable table={table} most={most} />
              </Td>
              <Td numeric>{rounds}</Td>
              {parties.map((party) => (
                <Td key={party.id} className="pr-0!">
                  <div
                    className={clsx(
                      'flex gap-x-1',
                      parties.length > 2 ? 'max-w-20 flex-col text-xs' : 'max-w-36',
                    )}
                  >
                    <span className="min-w-10 shrink-0 font-medium whitespace-nowrap tabular-nums">
                      {agreement ? partySatisfactionText(party, agreement, priorities) : '–'}
                    </span>
                    <SeatHolder seat={seats[party.index]} hideNames={hideNames} />
                  </div>
                  {agreement?.dissent?.some((each) => each.party === party.id) && (
                    <p className="text-xs font-medium text-warn">Dissented</p>
                  )}
                  {walkAways && <WalkAways party={party} walkAways={walkAways} />}
                </Td>
              ))}
            </tr>
            {open && (
              <tr ref={reveal}>
                <td colSpan={parties.length + 3} className="border-b bg-accent-soft px-3 pb-3">
                  {agreement && (
                    <BetterDeal debrief={debrief} number={number} agreement={agreement} />
                  )}
                  {!areMany(parties) && (
                    <p className="pt-2 text-xs">
                      <span className="font-medium">Its path, by the suggested plan: </span>
                      {table.path
                        .map((plan) =>
                          parties
                            .map((party) => partySatisfactionText(party, plan, plan.priorities))
                            .join(' / '),
                        )
                        .filter((step, k, steps) => step !== steps[k - 1])
                        .join(' → ')}
                    </p>
                  )}
                </td>
              </tr>
            )}
          </tbody>
        );
      })}
    </DataTable>
  );
}
