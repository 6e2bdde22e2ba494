'use client';
import { useEffect, type ReactNode } from 'react';
import { useLiveNegotiation } from '@/app/_shared/client/use-live-negotiation';
import { Countdown } from '@/app/_shared/facilitator/countdown';
import { TableNews } from '@/app/_shared/facilitator/seat-news';
import { Notice } from '@/app/_shared/ui/feedback';
import { list, listAll, plural } from '@/lib/common/wording';
import { PartyMark } from '@/app/_shared/ui/party';
import { Card } from '@/app/_shared/ui/surfaces';
import type { View } from '@/lib/negotiation/types';
import { GoToTable } from './go-to-table';
import { GuestExits } from './guest-exits';
import { OtherWays } from './other-ways';
import { goalsAsShown } from '@/lib/problem/goal-labels';
import type { WrittenGoal } from '@/lib/problem/types';
import { formatQuantity } from '@/lib/common/format';
import { expanded } from '@/lib/problem/expanded';

const MOST_NAMED = 5;

function standingOf({ status, paused, seats }: View): string {
  if (status !== 'open') return `Your table has ${status === 'agreed' ? 'agreed' : 'closed'}.`;
  if (paused) return 'Paused. You can look around until the facilitator resumes.';
  return Object.values(seats).includes(null)
    ? 'Your table is still waiting for someone.'
    : 'Everyone at your table has a seat.';
}

function aimOf({ ownName, sense, unit, target }: WrittenGoal): string {
  const way = sense === 'maximize' ? 'high' : 'low';
  const aim = ownName ? `${ownName}: as ${way}` : `As ${way} an outcome`;
  if (target !== undefined)
    return `${aim} as you can get, with a target of ${formatQuantity(target, unit, 12)}`;
  return `${aim} as you can get${unit ? `, in ${unit}` : ''}`;
}

interface YourSeatProps {
  /** As the page was drawn. */
  first: View;
  earlierTables: { id: string; title: string }[];
}

/** The role and its brief, read once before going in. */
export function YourSeat({ first, earlierTables }: YourSeatProps): ReactNode {
  const { live, liveState } = useLiveNegotiation(first.negotiationId);
  const why = liveState?.ending?.why;
  // Drawn afresh, this page shows the new seat, or the way to one.
  useEffect(() => {
    if (why === 'signed-out' && first.you.guest) location.replace('/join?signed-out');
    else if (why) location.reload();
  }, [why, first.you.guest]);

  const view = liveState?.view ?? first;
  const { negotiationId, problem, workshop, you, status } = view;
  const index = expanded(problem).parties.findIndex(({ id }) => id === you.seat);
  const { id, name: role = id, brief } = expanded(problem).parties[index];
  const aims = goalsAsShown(problem)
    .filter(({ party }) => party === id)
    .map(aimOf);
  const others = expanded(problem)
    .parties.filter((party) => party.id !== id)
    .map((party) => party.name ?? party.id);
  const mine = expanded(problem)
    .variables.filter(({ owner }) => owner === id)
    .map(({ name, label = name }) => label);
  const decisions =
    mine.length > MOST_NAMED
      ? [...mine.slice(0, MOST_NAMED), `${mine.length - MOST_NAMED} more`]
      : mine;
  const facts = [
    [plural(aims.length, 'Your aim'), aims.join('\n')],
    ['You decide', listAll(decisions) || 'Nothing alone, but there is no deal without you'],
    ['You negotiate with', list(others)],
  ];
  return (
    <>
      <div
        aria-live="polite"
        className="sticky top-1 z-10 space-y-2 rounded-lg shadow-float empty:hidden"
      >
        {liveState?.view && <TableNews view={view} laterSeat={liveState.laterSeat} />}
      </div>
      <Card className="space-y-4 p-5 sm:p-8">
        <div>
          <p className="text-muted">
            {you.name}, you are at{' '}
            <strong className="font-semibold text-ink">table {workshop?.table}</strong> as
          </p>
          <h1 className="mt-1 flex items-center gap-2.5 text-3xl font-semibold tracking-tight">
            <PartyMark index={index} className="size-5!" /> <span className="min-w-0">{role}</span>
          </h1>
        </div>
        <div role="status">
          <Notice tone={status === 'open' && view.paused ? 'warn' : 'neutral'}>
            {standingOf(view)}
          </Notice>
        </div>
        {status === 'open' && liveState && view.deadline && (
          <Countdown deadline={view.deadline} clockOffsetMs={liveState.clockOffsetMs} />
        )}
        {problem.description && <p className="text-sm text-muted">{problem.description}</p>}
        {brief && (
          <section aria-labelledby="brief" className="rounded-lg bg-accent-soft p-4">
            <h2 id="brief" className="mb-1 font-semibold">
              Your brief
            </h2>
            <p className="text-[15px] whitespace-pre-line">{brief}</p>
          </section>
        )}
        <dl className="space-y-2 text-sm">
          {facts.map(([name, fact]) => (
            <div key={name}>
              <dt className="text-muted">{name}</dt>
              <dd className="font-medium whitespace-pre-line">{fact}</dd>
            </div>
          ))}
        </dl>
        <div className="sticky bottom-0 -mx-5 -mb-5 rounded-b-xl border-t bg-surface px-5 py-3 sm:-mx-8 sm:-mb-8 sm:px-8">
          <GoToTable negotiationId={negotiationId} party={id}>
            {status === 'open' ? 'Go to your table' : 'See how it ended'}
          </GoToTable>
        </div>
      </Card>
      <OtherWays>
        {earlierTables.map((table) => (
          <a key={table.id} className="link" href={`/n/${table.id}/report`}>
            Your earlier game: {table.title}
          </a>
        ))}
        <a className="link" href="/join?code=">
          Join another workshop, or enter a seat code
        </a>
        {you.guest && (
          <GuestExits
            openTable={status === 'open' ? negotiationId : undefined}
            onLeaving={() => live?.close()}
          />
        )}
      </OtherWays>
    </>
  );
}
