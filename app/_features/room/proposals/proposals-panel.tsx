import clsx from 'clsx';
import { EyeOff, Table2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Badge, Notice, Spinner } from '@/app/_shared/ui/feedback';
import { Segmented } from '@/app/_shared/ui/tabs';

import type { ShownRound } from '@/lib/negotiation/types';
import type { WhatIf } from '../bounds/use-what-if';
import { WhatIfWithoutGoals } from '../bounds/what-if-without-goals';
import { useRoom } from '../context';
import { useRound } from '../history/use-round';
import type { PositionForms } from '../position/use-position-forms';
import { Accept } from './accept';
import { AllFigures } from './all-figures';
import { DeadlockCard } from './deadlock';
import { RoundResult } from './round-result';
import { hiddenPositions } from '@/app/_shared/display/from-view';
import { ProposeButton } from '../own-plan/propose-button';
import { hidesPositions, visibilityOf } from '@/lib/negotiation/privacy/visibility';

interface ProposalsHeadingProps {
  title: ReactNode;
  round: ShownRound | undefined;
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

interface WhatIfProps {
  forms: PositionForms;
  whatIf: WhatIf;
}

const UNSENT = (
  <Badge tone="warn">
    <EyeOff aria-hidden /> Not sent: only you see this
  </Badge>
);

const scoredRound = ({ preview }: WhatIf): ShownRound | undefined =>
  preview?.leftOut ? undefined : preview?.round;

function WhatIfResult({ forms, whatIf }: WhatIfProps): ReactNode {
  const { view } = useRoom();
  const { preview, error, upToDate } = whatIf;
  if (error) return <Notice tone="bad">{error}</Notice>;
  if (!preview) return null;
  if (preview.leftOut && !preview.round.deadlock)
    return <WhatIfWithoutGoals {...preview} upToDate={upToDate} />;

  return (
    <div
      aria-busy={!upToDate}
      className={clsx('space-y-2', forms.boundsForm.faulty.length > 0 && 'grayscale')}
    >
      {preview.baseline && hidesPositions(visibilityOf(view), view.round) && (
        <Notice tone="neutral">
          This leaves out the others’ {hiddenPositions(view)}, which are private, so the real round
          may differ. It is compared with the bounds that you have sent, worked out in the same way.
        </Notice>
      )}
      {preview.leftOut ? (
        <DeadlockCard
          round={preview.round}
          deadlock={preview.round.deadlock!}
          unsent
          onWiden={forms.fill}
        />
      ) : (
        <RoundResult
          round={preview.round}
          since={
            preview.baseline
              ? { label: 'Against my sent bounds', round: preview.baseline }
              : { label: `Against round ${view.round.number}`, round: view.round }
          }
          unsent
          onWiden={forms.fill}
        />
      )}
    </div>
  );
}

/** For one column, where it goes under the form so that nothing moves while I type or drag. */
export function WhatIfPanel({ forms, whatIf }: WhatIfProps): ReactNode {
  const { connected } = useRoom();
  if (!connected || !(whatIf.preview ?? whatIf.error)) return null;
  return (
    <section aria-label="What-if">
      <ProposalsHeading title="What if I send this?" round={scoredRound(whatIf)} unsent>
        <span className="order-last w-full">{UNSENT}</span>
      </ProposalsHeading>
      <WhatIfResult forms={forms} whatIf={whatIf} />
    </section>
  );
}

/** The present round, or in its place what my unsent bounds would make of it. */
export function ProposalsPanel({
  forms,
  whatIf,
}: {
  forms: PositionForms;
  whatIf: WhatIf | null;
}): ReactNode {
  const { view, connected } = useRoom();
  const { round } = view;
  const { boundsForm } = forms;
  const previous = useRound(round.number - 1).data;
  // Looking back at the real round lasts until I next change a bound.
  const edits = JSON.stringify(boundsForm.changes);
  const [lookingBackAt, setLookingBackAt] = useState<string | null>(null);
  if (lookingBackAt !== null && lookingBackAt !== edits) setLookingBackAt(null);
  const answered = whatIf !== null && connected && (whatIf.preview ?? whatIf.error) !== undefined;
  const trying = answered && lookingBackAt === null;

  const choices = [
    { id: 'round', label: `Round ${round.number}` },
    { id: 'what-if', label: 'My what-if' },
  ];
  return (
    <section aria-label={trying ? 'What-if' : 'Proposals'}>
      <ProposalsHeading
        title={trying ? 'What if I send this?' : 'Proposals'}
        round={trying ? scoredRound(whatIf) : round}
        unsent={trying}
      >
        {answered && (
          <Segmented
            label="Show"
            options={choices}
            value={trying ? 'what-if' : 'round'}
            onChange={(id) => setLookingBackAt(id === 'round' ? edits : null)}
          />
        )}
        {trying ? UNSENT : <ProposeButton />}
        {view.status === 'open' && boundsForm.mine.length > 0 && (
          <a href="#bounds" className="link flex min-h-6 items-center text-[13px] lg:hidden">
            Change my bounds
          </a>
        )}
        {whatIf && connected && !whatIf.upToDate && boundsForm.faulty.length === 0 && (
          <Spinner>
            <span className="sr-only">Working out your what-if</span>
          </Spinner>
        )}
      </ProposalsHeading>
      {trying ? (
        <WhatIfResult forms={forms} whatIf={whatIf} />
      ) : (
        <RoundResult
          round={round}
          acceptances={view.acceptances}
          since={{ label: 'Since last round', round: previous }}
          footer={
            view.status === 'open'
              ? (offer, inFull) => <Accept key={round.number} offer={offer} inFull={inFull} />
              : undefined
          }
          onWiden={view.status === 'open' ? forms.sendNow : undefined}
        />
      )}
    </section>
  );
}
