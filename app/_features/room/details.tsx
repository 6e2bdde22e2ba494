import dynamic from 'next/dynamic';
import type { ComponentType, ReactNode } from 'react';
import { Spinner } from '@/app/_shared/ui/feedback';
import { Card } from '@/app/_shared/ui/surfaces';
import { Tabs } from '@/app/_shared/ui/tabs';
import type { ShownRound, View } from '@/lib/negotiation/types';
import { useRoom } from './context';
import { AsOfVersion } from './history/as-of-version';
import { hidesAdvice } from '@/app/_shared/display/from-view';
import type { DisplayModel } from '@/lib/display/display-model';
import type { Loosening } from './position/use-position-forms';

// The charting and typesetting libraries are large, so each is fetched when its tab is first opened.
const loading = (): ReactNode => <Spinner className="h-40 w-full justify-center" />;
const Charts = dynamic(async () => (await import('@/app/_features/charts/charts')).Charts, {
  loading,
});
const HoldingBack = dynamic(
  async () => (await import('@/app/_features/advice/holding-back')).HoldingBack,
  { loading },
);
const Working = dynamic(async () => (await import('@/app/_features/working/working')).Working, {
  loading,
});

type RoundTab = ComponentType<{ view: View; display: DisplayModel; round: ShownRound }>;

function WithView({ Tab, round }: { Tab: RoundTab; round: ShownRound }): ReactNode {
  const room = useRoom();
  return <Tab view={room.view} display={room} round={round} />;
}

interface DetailsProps {
  tab: string;
  onTab: (tab: string) => void;
  timeline: ReactNode;
  /** The round on show, which may be an earlier one. */
  round: ShownRound;
  onTry: (looser: Loosening) => void;
}

export function Details({ tab, onTab, timeline, round, onTry }: DetailsProps): ReactNode {
  const room = useRoom();
  const { view, me } = room;
  const advice = {
    id: 'advice',
    label: 'What’s holding things back',
    content: <HoldingBack view={view} display={room} onTry={onTry} />,
  };
  const ofRound = (Tab: RoundTab, inFull = false): ReactNode => (
    <AsOfVersion key={`${round.version} ${view.you.seat}`} version={round.version} inFull={inFull}>
      <WithView Tab={Tab} round={round} />
    </AsOfVersion>
  );
  const tabs = [
    { id: 'timeline', label: 'Timeline', content: timeline },
    { id: 'charts', label: 'Charts', content: ofRound(Charts) },
    ...(me && view.status === 'open' && !hidesAdvice(view) ? [advice] : []),
    { id: 'working', label: 'Show the working', content: ofRound(Working, true) },
  ];
  return (
    <Card className="px-4 pt-1 pb-4">
      <h2 className="sr-only">More about this negotiation</h2>
      <Tabs
        label="More"
        tabs={tabs}
        value={tabs.some(({ id }) => id === tab) ? tab : 'timeline'}
        onChange={onTab}
      />
    </Card>
  );
}
