import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { hidesBounds, leftOutText } from '@/app/_shared/display/from-view';
import { Gain } from '@/app/_shared/display/gain';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import { listAll } from '@/lib/common/wording';
import { outcomeAndSatisfaction } from '@/lib/display/figures';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { KnownOutcomes, Preview, TrialProposal } from '@/lib/negotiation/types';
import type { WhatIf } from '../bounds/use-what-if';
import { useRoom } from '../context';
import { ByPartyList } from '../proposals/by-party-list';
import { DeadlockSummary } from '../proposals/deadlock';
import type { Loosening } from './use-position-forms';

/** What the suggested plan would give each goal, beside what it gives without the change. */
export function SuggestedOutcomes({
  before,
  after,
  than,
}: {
  before: KnownOutcomes | undefined;
  after: KnownOutcomes;
  than: string;
}): ReactNode {
  return (
    <ByPartyList
      plan={after}
      figure={(goal) => (
        <>
          {outcomeAndSatisfaction(goal, after)}
          {before && goal.kind === 'open' && (
            <span className="block text-xs">
              <Gain goal={goal} from={before} to={after} than={than} />
            </span>
          )}
        </>
      )}
    />
  );
}

interface IfSentProps {
  whatIf: WhatIf | null;
  onWiden?: (looser: Loosening) => void;
}

function Foreseen({
  preview,
  onWiden,
}: { preview: Preview } & Pick<IfSentProps, 'onWiden'>): ReactNode {
  const { view, goals } = useRoom();
  const { round, baseline, leftOut } = preview;
  const without = [
    ...(leftOut ? [leftOutText({ goals })] : []),
    ...(hidesBounds(view) ? ['the others’ private bounds and demands'] : []),
  ];
  return (
    <>
      {round.deadlock ? (
        <DeadlockSummary round={round} deadlock={round.deadlock} widening={onWiden && 'fill'} />
      ) : (
        <>
          <h3 className="text-[13px] font-medium text-muted">
            If you send this, the suggested plan gives
          </h3>
          <SuggestedOutcomes
            before={suggestedIn<TrialProposal>(baseline ?? view.round)}
            after={suggestedIn<TrialProposal>(round)!}
            than="now"
          />
        </>
      )}
      {without.length > 0 && (
        <p className="text-xs text-muted">
          This is worked out without {listAll(without)}, so the real round may differ.
        </p>
      )}
    </>
  );
}

/** A what-if in brief, for a dialog. */
export function IfSent({ whatIf, onWiden }: IfSentProps): ReactNode {
  const { connected } = useRoom();
  if (!whatIf || !connected) return null;
  const { preview, error, upToDate } = whatIf;
  if (error) return <Notice tone="bad">{error}</Notice>;
  if (!preview) return <Spinner>Working out what this would do…</Spinner>;
  return (
    <div
      role="status"
      aria-label="If sent"
      aria-busy={!upToDate}
      className={clsx('space-y-1.5', !upToDate && 'grayscale')}
    >
      <Foreseen preview={preview} onWiden={onWiden} />
    </div>
  );
}
