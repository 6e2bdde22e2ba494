import { useState, type ReactNode } from 'react';
import { Dialog } from '@/app/_shared/ui/dialog';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import type { Round } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { DecisionsTable } from '../proposals/decisions-table';
import { offerOf } from '@/app/_shared/display/offers';
import { suggestedIn } from '@/lib/fgp/suggested';
import { OutcomesTable } from '../proposals/outcomes-table';
import { RoundPicker } from './round-picker';
import { useRound } from './use-round';

function Comparison({ rounds }: { rounds: Round[] }): ReactNode {
  const { agreement } = useRoom().view;
  const columns = rounds.map((round) => ({
    name: `Round ${round.number}${round.deadlock ? ' (deadlock)' : ''}`,
    ...(agreement?.round === round.number
      ? offerOf(round, agreement.proposal).lead
      : suggestedIn(round)),
  }));
  const { values } = columns[0];
  return (
    <div className="space-y-4">
      <OutcomesTable
        columns={columns}
        baseline={values && { name: `round ${rounds[0].number}`, values }}
      />
      <DecisionsTable
        columns={columns}
        bounds={rounds.map(({ number, bounds }) => ({ name: `Bounds in round ${number}`, bounds }))}
      />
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
      {a.data && b.data ? (
        <Comparison rounds={[a.data, b.data]} />
      ) : (
        !error && <Spinner className="h-80 w-full justify-center" />
      )}
    </Dialog>
  );
}
