import type { ReactNode } from 'react';
import { Card } from '@/app/ui/surfaces';
import { Tabs } from '@/app/ui/tabs';
import type { Round } from '@/lib/negotiation/types';
import type { Bounds } from '@/lib/problem/types';

interface DetailsProps {
  tab: string;
  onTab: (tab: string) => void;
  timeline: ReactNode;
  /** The round on show, which may be an earlier one. */
  round: Round;
  onTry: (bounds: Bounds) => void;
}

export function Details({ tab, onTab, timeline }: DetailsProps): ReactNode {
  const tabs = [{ id: 'timeline', label: 'Timeline', content: timeline }];
  return (
    <Card className="px-4 pt-1 pb-4">
      <Tabs label="More about this negotiation" tabs={tabs} value={tab} onChange={onTab} />
    </Card>
  );
}
