import { History } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { Time } from '@/app/_shared/ui/time';
import type { ShownRound } from '@/lib/negotiation/types';
import type { BoundsForm } from '../bounds/use-bounds-form';
import { useRoom } from '../context';
import { intervalIn, sameInterval } from '@/lib/display/intervals';
import { RoundAsks } from '../demands/round-asks';
import { CompareRounds } from './compare-rounds';
import { RoundPicker } from './round-picker';
import { useRound } from './use-round';
import { AsOfVersion } from './as-of-version';

interface EarlierRoundProps {
  number: number;
  round: ShownRound | undefined;
  error: string | undefined;
  boundsForm: BoundsForm;
  /** Null goes back to the present. */
  onOpen: (round: number | null) => void;
}

export function EarlierRound(props: EarlierRoundProps): ReactNode {
  const { version } = useRoom();
  return (
    <AsOfVersion version={props.round ? props.round.version : version}>
      <RoundAsItWas {...props} />
    </AsOfVersion>
  );
}

function RoundAsItWas({ number, round, error, boundsForm, onOpen }: EarlierRoundProps): ReactNode {
  const { view, party, canAct } = useRoom();
  const previous = useRound(number - 1).data;
  const [comparing, setComparing] = useState(false);
  const myBounds = round
    ? boundsForm.mine.map(({ name }) => [name, intervalIn(round.bounds, name)] as const)
    : [];
  const differing = myBounds.filter(
    ([name, then]) => !sameInterval(then, intervalIn(view.round.bounds, name)),
  );

  function bringBack(): void {
    boundsForm.discard();
    // Everyone reads a reason, and this one would say what private bounds now are.
    const reason = view.privateBounds ? undefined : `Back to my bounds from round ${number}`;
    boundsForm.sendNow(Object.fromEntries(differing), reason);
    onOpen(null);
  }

  const actions = (
    <>
      <Button size="sm" onClick={() => setComparing(true)}>
        Compare
      </Button>
      {canAct && differing.length > 0 && (
        <Button size="sm" onClick={bringBack}>
          Bring back my bounds
        </Button>
      )}
      <Button size="sm" variant="primary" onClick={() => onOpen(null)}>
        Back to the present
      </Button>
    </>
  );
  return (
    <section aria-label="Earlier round">
      <RoundPicker label="Round on show" value={number} onChange={onOpen} />
      <Notice className="mb-3" icon={<History aria-hidden />} actions={actions}>
        {round && (
          <>
            {round.by !== null
              ? `Made by ${party(round.by).name}`
              : number > 0
                ? `Made by ${previous?.version === round.version ? 'the facilitator' : 'an amendment'}`
                : 'The start, with no bounds'}
            , <Time at={round.at} full />. {round.reason && `“${round.reason}”`}
            {round.version !== view.round.version && ' The problem has been amended since.'}
          </>
        )}
      </Notice>
      {error && <Notice tone="bad">{error}</Notice>}
      {round && (
        <div className="mt-2.5 space-y-1.5 empty:hidden">
          <RoundAsks round={round} />
        </div>
      )}
      {comparing && <CompareRounds from={number} onClose={() => setComparing(false)} />}
    </section>
  );
}
