import { useState, type ReactNode } from 'react';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import { Tabs } from '@/app/_shared/ui/tabs';
import type { ShownProposal, ShownRound } from '@/lib/negotiation/types';
import { type RoomState, useRoom } from '../context';
import { RoundAsks } from '../demands/round-asks';
import { DecisionsTable } from '../proposals/decisions-table';
import { samePoint } from '@/lib/fgp/points';
import { isOwnPlan, proposalName } from '@/lib/fgp/proposals/names';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { MeasuresTable } from '../proposals/measures-table';
import { type Column, OutcomesTable } from '../proposals/outcomes-table';
import { RoundPicker } from './round-picker';
import { useRound } from './use-round';
import { AsOfVersion } from './as-of-version';

/** Each round's suggested plan, and then those that were offered or agreed. An offer that stood in both is there once. */
function columnsOf(rounds: ShownRound[], { view, parties }: RoomState): Column[] {
  const suggested = rounds.map((round): Column => ({
    name: `Round ${round.number}${round.deadlock ? ' (deadlock)' : ''}`,
    plan: suggestedIn(round),
  }));
  const isAgreed = (round: ShownRound, { id }: ShownProposal): boolean =>
    view.agreement?.round === round.number && view.agreement.proposal === id;
  const others = rounds.flatMap((round) =>
    round.proposals
      .filter((plan) => isOwnPlan(plan) || (isAgreed(round, plan) && plan !== suggestedIn(round)))
      .map((plan) => ({ round, plan })),
  );
  const distinct = others.filter(
    ({ round, plan }, i) =>
      isAgreed(round, plan) ||
      !others
        .slice(i + 1)
        .some((later) => later.plan.id === plan.id && samePoint(later.plan.point, plan.point)),
  );
  return [
    ...suggested,
    ...distinct.map(({ round, plan }) => ({
      name: `${proposalName(plan.id, parties)}, round ${round.number}${isAgreed(round, plan) ? ' (agreed)' : ''}`,
      plan,
    })),
  ];
}

interface ComparisonProps {
  rounds: ShownRound[];
  /** It stays as chosen while another round is fetched. */
  tab: string;
  onTab(tab: string): void;
}

function Comparison({ rounds, tab, onTab }: ComparisonProps): ReactNode {
  const room = useRoom();
  const { measures } = room;
  const columns = columnsOf(rounds, room);
  const baseline = { name: `round\u00a0${rounds[0].number}`, plan: columns[0].plan };
  const bounds = rounds.map((round) => ({
    name: `Bounds in round ${round.number}`,
    bounds: round.bounds,
  }));
  const tabs = [
    {
      id: 'outcomes',
      label: 'Outcomes',
      content: <OutcomesTable columns={columns} baseline={baseline} />,
    },
    ...(measures.length > 0
      ? [{ id: 'measures', label: 'Measures', content: <MeasuresTable columns={columns} /> }]
      : []),
    {
      id: 'decisions',
      label: 'Decisions and asks',
      content: (
        <div className="space-y-4">
          <DecisionsTable columns={columns} bounds={bounds} />
          {rounds.map((round, index) => (
            <RoundAsks key={index} round={round} when={` in round ${round.number}`} />
          ))}
        </div>
      ),
    },
  ];
  return <Tabs label="Figures" tabs={tabs} value={tab} onChange={onTab} />;
}

export function CompareRounds({ from, onClose }: { from: number; onClose: () => void }): ReactNode {
  const [first, setFirst] = useState(from);
  const [second, setSecond] = useState(useRoom().view.round.number);
  const [tab, setTab] = useState('outcomes');
  const [a, b] = [useRound(first), useRound(second)];
  const error = a.error ?? b.error;
  return (
    <Dialog
      wide
      title="Compare two rounds"
      description="The suggested plan of each, the plans that were offered or agreed, and the asks behind them."
      onClose={onClose}
    >
      <div className="mb-3 flex flex-wrap items-center gap-x-2 gap-y-1 font-medium">
        Round <RoundPicker label="First round" value={first} onChange={setFirst} />
        <span className="flex items-center gap-2">
          with round <RoundPicker label="Second round" value={second} onChange={setSecond} />
        </span>
      </div>
      {error && <Notice tone="bad">{error}</Notice>}
      {a.data && b.data && a.data.version !== b.data.version ? (
        <Notice>
          The problem was amended between these rounds, so their figures don’t compare. Open each to
          see it as it was.
        </Notice>
      ) : a.data && b.data ? (
        <AsOfVersion version={a.data.version}>
          <Comparison rounds={[a.data, b.data]} tab={tab} onTab={setTab} />
        </AsOfVersion>
      ) : (
        !error && <Spinner className="h-80 w-full justify-center" />
      )}
    </Dialog>
  );
}
