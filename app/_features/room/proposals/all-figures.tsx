import { useState, type ReactNode } from 'react';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Tabs } from '@/app/_shared/ui/tabs';
import { TERMS } from '@/app/_shared/ui/terms';
import type { ShownRound } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { DecisionsTable } from './decisions-table';
import { offersIn } from '@/lib/display/offers';
import { MeasuresTable } from './measures-table';
import { OutcomesTable, type Column } from './outcomes-table';
import { noDealIn } from '@/lib/display/outcomes';

export type FiguresTab = 'outcomes' | 'measures' | 'decisions';

interface AllFiguresProps {
  round: ShownRound;
  unsent?: boolean;
  first?: FiguresTab;
  onClose: () => void;
}

export function AllFigures({ round, unsent, first, onClose }: AllFiguresProps): ReactNode {
  const { view, parties, measures } = useRoom();
  const noDeal = noDealIn(view);
  const [tab, setTab] = useState<string>(first ?? (round.deadlock ? 'decisions' : 'outcomes'));
  const columns: Column[] = offersIn(round, parties).map(({ name, lead }) => ({
    name,
    plan: lead,
  }));
  if (noDeal) columns.push({ name: TERMS.noAgreement.name, plan: noDeal });
  const tabs = [
    {
      id: 'outcomes',
      label: 'Outcomes',
      content: (
        <OutcomesTable
          columns={columns}
          baseline={{ name: 'no deal', plan: noDeal }}
          priorities={round.priorities}
        />
      ),
    },
    ...(measures.length > 0
      ? [{ id: 'measures', label: 'Measures', content: <MeasuresTable columns={columns} /> }]
      : []),
    {
      id: 'decisions',
      label: 'Decisions and bounds',
      content: (
        <DecisionsTable columns={columns} bounds={[{ name: 'Bounds', bounds: round.bounds }]} />
      ),
    },
  ];
  return (
    <Dialog
      wide
      title={
        unsent ? 'All figures of my what-if (not sent)' : `All figures of round ${round.number}`
      }
      onClose={onClose}
    >
      <Tabs label="Figures" tabs={tabs} value={tab} onChange={setTab} />
    </Dialog>
  );
}
