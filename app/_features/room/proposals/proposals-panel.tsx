import clsx from 'clsx';
import { EyeOff, Table2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Badge, Notice, Spinner } from '@/app/_shared/ui/feedback';
import { Segmented } from '@/app/_shared/ui/tabs';

import type { Round } from '@/lib/negotiation/types';
import type { BoundsForm } from '../bounds/use-bounds-form';
import type { WhatIf } from '../bounds/use-what-if';
import { useRoom } from '../context';
import { useRound } from '../history/use-round';
import { Accept } from './accept';
import { AllFigures } from './all-figures';
import { RoundResult } from './round-result';

interface ProposalsHeadingProps {
  title: ReactNode;
  round: Round | undefined;
  unsent?: boolean;
  children?: ReactNode;
}

export function ProposalsHeading({
  title,
  round,
  unsent,
  children,
}: ProposalsHeadingProps): ReactNode {
  const [showingAll, setShowingAll] = useState(false);
  return (
    <div className="mb-2 flex min-h-8 flex-wrap items-center gap-x-3 gap-y-1.5 pl-1">
      <h2 className="text-[15px] font-semibold">{title}</h2>
      {children}

      <Button
        variant="ghost"
        size="sm"
        className="ml-auto"
        disabled={!round}
        onClick={() => setShowingAll(true)}
      >
        <Table2 aria-hidden /> All figures
      </Button>
      {showingAll && round && (
        <AllFigures round={round} unsent={unsent} onClose={() => setShowingAll(false)} />
      )}
    </div>
  );
}

function WhatIfResult({
  boundsForm,
  whatIf: { round, error, upToDate },
}: {
  boundsForm: BoundsForm;
  whatIf: WhatIf;
}): ReactNode {
  const { view } = useRoom();
  if (error) return <Notice tone="bad">{error}</Notice>;
  return (
    <div aria-busy={!upToDate} className="space-y-2">
      {view.privateBounds && (
        <Notice tone="neutral">
          This leaves out the others’ bounds, which are private, so the real round may differ.
        </Notice>
      )}
      {round && (
        <RoundResult
          round={round}
          since={{ label: `Against round ${view.round.number}`, round: view.round }}
          unsent
          onWiden={boundsForm.fill}
        />
      )}
    </div>
  );
}

/** The present round, or in its place what my unsent bounds would make of it. */
export function ProposalsPanel({
  boundsForm,
  whatIf,
}: {
  boundsForm: BoundsForm;
  whatIf: WhatIf | null;
}): ReactNode {
  const { view, connected } = useRoom();
  const { round } = view;
  const previous = useRound(round.number - 1).data;
  // Looking back at the real round lasts until I next change a bound.
  const edits = JSON.stringify(boundsForm.changes);
  const [setAside, setSetAside] = useState<string | null>(null);
  if (setAside !== null && setAside !== edits) setSetAside(null);
  const answered = whatIf !== null && connected && (whatIf.round ?? whatIf.error) !== undefined;
  const trying = answered && setAside === null;

  const choices = [
    { id: 'round', label: `Round ${round.number}` },
    { id: 'what-if', label: 'My what-if' },
  ];
  return (
    <section aria-label={trying ? 'What-if' : 'Proposals'}>
      <ProposalsHeading
        title={trying ? 'What if I send this?' : 'Proposals'}
        round={trying ? whatIf.round : round}
        unsent={trying}
      >
        {answered && (
          <Segmented
            label="Show"
            options={choices}
            value={trying ? 'what-if' : 'round'}
            onChange={(id) => setSetAside(id === 'round' ? edits : null)}
          />
        )}
        {trying && (
          <Badge tone="warn">
            <EyeOff aria-hidden /> Not sent: only you see this
          </Badge>
        )}
        {whatIf && connected && !whatIf.upToDate && boundsForm.faulty.length === 0 && (
          <Spinner>
            <span className="sr-only">Working out your what-if</span>
          </Spinner>
        )}
      </ProposalsHeading>
      <div className={clsx(trying && boundsForm.faulty.length > 0 && 'grayscale')}>
        {trying ? (
          <WhatIfResult boundsForm={boundsForm} whatIf={whatIf} />
        ) : (
          <RoundResult
            round={round}
            since={{ label: 'Since last round', round: previous }}
            footer={
              view.status === 'open'
                ? (offer) => <Accept key={round.number} offer={offer} />
                : undefined
            }
            onWiden={view.status === 'open' ? boundsForm.sendNow : undefined}
          />
        )}
      </div>
    </section>
  );
}
