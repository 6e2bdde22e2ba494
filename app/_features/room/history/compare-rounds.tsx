import { useState, type ReactNode } from 'react';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import type { ShownRound } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { RoundAsks } from '../demands/round-asks';
import { DecisionsTable } from '../proposals/decisions-table';
import { proposalIn } from '@/lib/display/offers';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { MeasuresTable } from '../proposals/measures-table';
import { type Column, OutcomesTable } from '../proposals/outcomes-table';
import { RoundPicker } from './round-picker';
import { useRound } from './use-round';
import { AsOfVersion } from './as-of-version';

function Comparison({ rounds }: { rounds: ShownRound[] }): ReactNode {
  const { view, measures } = useRoom();
  const { agreement } = view;
  const columns = rounds.map((round): Column => ({
    name: `Round ${round.number}${round.deadlock ? ' (deadlock)' : ''}`,
    plan:
      agreement?.round === round.number
        ? proposalIn(round, agreement.proposal)
        : suggestedIn(round),
  }));
  return (
    <div className="space-y-4">
      <OutcomesTable
        columns={columns}
        baseline={{ name: `round ${rounds[0].number}`, plan: columns[0].plan }}
      />
      {measures.length > 0 && <MeasuresTable columns={columns} />}
      <DecisionsTable
        columns={columns}
        bounds={rounds.map(({ number, bounds }) => ({ name: `Bounds in round ${number}`, bounds }))}
      />
      {rounds.map((round, index) => (
        <RoundAsks key={index} round={round} when={` in round ${round.number}`} />
      ))}
    </div>
  );
}

export function CompareRounds({ from, onClose }: { from: number; onClose: () => void }): ReactNode {
  const [first, setFirst] = useState(from);
  const [second, setSecond] = useState(useRoom().view.round.number);
  const [a, b] = [useRound(first), useRound(second)];
  const error = a.error ?? b.error;
  return (
    <Dialog
      wide
      title="Compare two rounds"
      description="The suggested or agreed plan of each, and the bounds behind it."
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
          <Comparison rounds={[a.data, b.data]} />
        </AsOfVersion>
      ) : (
        !error && <Spinner className="h-80 w-full justify-center" />
      )}
    </Dialog>
  );
}
