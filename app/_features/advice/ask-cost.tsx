import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { effectsOf } from '@/lib/display/ask-costs';
import type { DisplayModel } from '@/lib/display/display-model';
import type { View } from '@/lib/negotiation/types';
import { leftOutOfTrials } from './left-out';
import { OutcomeChanges } from './outcome-changes';
import type { AskCost } from './use-ask-costs';

/** A few words beside an ask. It holds no control. With `inFull`, it adds what the ask does to another party. */
export function AskCostNote({ cost, inFull }: { cost?: AskCost; inFull?: boolean }): ReactNode {
  if (!cost) return null;
  const whole = cost.phrases.join(', ');
  return (
    <span className="text-xs text-muted tabular-nums" title={whole}>
      {inFull ? whole : cost.phrases[0]}
    </span>
  );
}

interface AskCostDetailProps {
  view: View;
  display: DisplayModel;
  cost?: AskCost;
}

/** What an ask does to each goal, against the round without it. */
export function AskCostDetail({ view, display, cost }: AskCostDetailProps): ReactNode {
  if (!cost) return null;
  return (
    <div aria-live="polite" className="space-y-1.5 text-[13px]">
      {cost.state === 'slack' && (
        <p className="text-muted">
          It costs nobody anything: the suggested plan has room to spare.
        </p>
      )}
      {cost.state === 'trying' && <p className="text-muted">Solving the round without it…</p>}
      {cost.state === 'untried' && <Untried cost={cost} />}
      {cost.state === 'tried' && <Tried view={view} display={display} cost={cost} />}
    </div>
  );
}

function Untried({ cost }: { cost: AskCost & { state: 'untried' } }): ReactNode {
  const standing = cost.isReached
    ? 'The suggested plan is right up against it.'
    : 'The suggested plan has room to spare, but it may still rule out a quite different plan.';
  return (
    <>
      <p className={cost.error ? 'text-bad' : 'text-muted'}>{cost.error ?? standing}</p>
      <Button size="sm" onClick={cost.tryIt}>
        Work out its cost
      </Button>
    </>
  );
}

function Tried({
  view,
  display,
  cost,
}: AskCostDetailProps & { cost: AskCost & { state: 'tried' } }): ReactNode {
  const { now, without, proved, matchesRound } = cost;
  const leftOut = leftOutOfTrials(view, display);
  return (
    <>
      {leftOut && (
        <p className="text-muted">
          This is worked out without {leftOut}.{' '}
          {matchesRound
            ? 'The real round may differ.'
            : 'That gives another plan than the round’s, so take it only as a hint.'}
        </p>
      )}
      {effectsOf(display, without, now).length === 0 ? (
        <p className="text-muted">Without it, every outcome would be the same.</p>
      ) : (
        <>
          <p className="text-muted">What it does, against the round without it:</p>
          <OutcomeChanges view={view} display={display} from={without} to={now} />
        </>
      )}
      {!proved && (
        <p className="text-muted">A search stopped early, so these figures may be a little out.</p>
      )}
    </>
  );
}
