'use client';
import { ChartScatter, LayoutGrid, QrCode, WifiOff } from 'lucide-react';
import dynamic from 'next/dynamic';
import { useSearchParams } from 'next/navigation';
import { useEffect, useState, type ReactNode } from 'react';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { Badge, Notice, Spinner } from '@/app/_shared/ui/feedback';
import { Page } from '@/app/_shared/ui/surfaces';
import { Tabs } from '@/app/_shared/ui/tabs';
import { LiveTables } from './board/live-tables';
import { Clock } from './clock';
import { headCount, useWorkshop, WorkshopProvider } from './context';
import { Controls } from './controls/controls';
import { JoinScreen } from './join-screen';
import { useBoard } from './use-board';
import { ButtonLink } from '@/app/_shared/ui/button';
import { isolated } from '@/lib/common/bidi';
import { ruleName, upperMayDecide } from '@/lib/display/rule-words';

// The charts are most of the page's script, and aren't needed until the end.
const DebriefScreen = dynamic(
  async () => (await import('./debrief/debrief-screen')).DebriefScreen,
  {
    loading: () => <Spinner />,
  },
);

function Screens(): ReactNode {
  const { board } = useWorkshop();
  const [first] = useState(headCount(board).people === 0 ? 'join' : 'board');
  const tabs = [
    { id: 'join', icon: <QrCode aria-hidden />, name: 'Join code', content: <JoinScreen /> },
    { id: 'board', icon: <LayoutGrid aria-hidden />, name: 'Tables', content: <LiveTables /> },
    {
      id: 'debrief',
      icon: <ChartScatter aria-hidden />,
      name: 'Debrief',
      content: <DebriefScreen />,
    },
  ].filter(({ id }) => id !== 'join' || !board.closed);
  const asked = useSearchParams().get('show');
  return (
    <Tabs
      label="Workshop"
      tabs={tabs.map(({ icon, name, ...tab }) => ({
        ...tab,
        label: (
          <>
            {icon} {name}
          </>
        ),
      }))}
      value={tabs.find(({ id }) => id === asked)?.id ?? (board.closed ? 'debrief' : first)}
      onChange={(id) => history.replaceState(null, '', `?show=${id}`)}
    />
  );
}

function Heading(): ReactNode {
  const { board } = useWorkshop();
  const { title, problemTitle, code, closed, privateBounds } = board;
  const { people, seats } = headCount(board);
  useEffect(() => void (document.title = `${isolated(title)} · Parley`), [title]);
  const facts = [
    problemTitle !== title && problemTitle,
    `${people} of ${seats} seats taken`,
    !closed && `Code\u00a0${code}`,
    upperMayDecide(board.rule) && ruleName(board.rule),
    board.keepAcceptances && 'Acceptances stand',
    privateBounds && 'Private bounds',
    board.hideAdvice && 'Advice kept for the debrief',
  ];
  return (
    <div className="min-w-0">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <h1 className="min-w-0 text-xl font-semibold tracking-tight">{title}</h1>
        {closed ? <Badge>Ended</Badge> : <Clock />}
      </div>
      <p className="mt-0.5 text-[13px] text-muted">{facts.filter(Boolean).join(' · ')}</p>
    </div>
  );
}

export function WorkshopPage({ id }: { id: string }): ReactNode {
  const { board, clockOffsetMs, error, offline, refresh } = useBoard(id);
  if (!board)
    return (
      <Page title="Workshop">
        {error ? <LoadFailure what="The workshop" error={error} reload={refresh} /> : <Spinner />}
      </Page>
    );
  return (
    <WorkshopProvider board={board} clockOffsetMs={clockOffsetMs} refresh={refresh}>
      <div className="mx-auto max-w-[120rem] px-4 pt-4 pb-8 sm:px-6">
        <div role="status">
          {(offline || error) && (
            <Notice
              tone="warn"
              icon={<WifiOff aria-hidden />}
              title="Reconnecting…"
              className="mb-3"
            >
              What you see may be out of date.
            </Notice>
          )}
        </div>
        <div className="mb-1 flex flex-wrap items-center justify-between gap-x-6 gap-y-3">
          <Heading />
          {board.closed ? (
            <ButtonLink variant="primary" href={`/workshops/new?after=${board.id}`}>
              Play another game with these people
            </ButtonLink>
          ) : (
            <Controls />
          )}
        </div>
        <Screens />
      </div>
    </WorkshopProvider>
  );
}
