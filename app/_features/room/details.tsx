import dynamic from 'next/dynamic';
import type { ComponentType, ReactNode } from 'react';
import { Spinner } from '@/app/_shared/ui/feedback';
import { Card } from '@/app/_shared/ui/surfaces';
import { Tabs } from '@/app/_shared/ui/tabs';
import type { ShownRound, View } from '@/lib/negotiation/types';
import { useRoom } from './context';
import { AsOfVersion } from './history/as-of-version';
import type { DisplayModel } from '@/lib/display/display-model';
import { HistoryLabel, HistoryTab } from './history/history-tab';
import { MessagesLabel, MessagesTab } from './history/messages-tab';
import { type TabId, useNavigation } from './navigation';
import { useOnShow } from './on-show';
import { PlanTab } from './plan/plan-tab';

// The charting and typesetting libraries are large, so each is fetched when its tab is first opened.
const loading = (): ReactNode => <Spinner className="h-40 w-full justify-center" />;
const TradeOffsTab = dynamic(
  async () => (await import('./trade-offs/trade-offs-tab')).TradeOffsTab,
  {
    loading,
  },
);
const Working = dynamic(async () => (await import('@/app/_features/working/working')).Working, {
  loading,
});

type RoundTab = ComponentType<{ view: View; display: DisplayModel; round: ShownRound }>;

function WithView({ Tab, round }: { Tab: RoundTab; round: ShownRound }): ReactNode {
  const room = useRoom();
  return <Tab view={room.view} display={room} round={round} />;
}

export function Details(): ReactNode {
  const { view } = useRoom();
  const { tab, showTab } = useNavigation();
  const onShow = useOnShow();
  const round = onShow.kind === 'what-if' ? view.round : onShow.round;
  const asOfRound = (content: ReactNode, inFull = false): ReactNode => (
    <AsOfVersion key={round.version} version={round.version} inFull={inFull}>
      {content}
    </AsOfVersion>
  );
  return (
    <Card className="px-3 pt-1 pb-4 sm:px-4">
      <h2 className="sr-only">More about this negotiation</h2>
      <Tabs<TabId>
        label="More"
        tabs={[
          { id: 'plan', label: 'Plan', content: asOfRound(<PlanTab />) },
          {
            id: 'trade-offs',
            label: 'Trade-offs',
            content: asOfRound(<TradeOffsTab />),
          },
          { id: 'history', label: <HistoryLabel />, content: <HistoryTab /> },
          { id: 'messages', label: <MessagesLabel />, content: <MessagesTab /> },
          {
            id: 'working',
            label: 'Working',
            content: asOfRound(<WithView Tab={Working} round={round} />, true),
          },
        ]}
        value={tab}
        onChange={showTab}
      />
    </Card>
  );
}
