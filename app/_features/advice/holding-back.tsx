'use client';
import type { ReactNode } from 'react';
import { asSeat } from '@/app/_shared/client/as-seat';
import { useApi } from '@/app/_shared/client/use-api';
import { hidesAdvice } from '@/app/_shared/display/from-view';
import { Spinner } from '@/app/_shared/ui/feedback';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { formatCount } from '@/lib/common/format';
import { effectsOf, hasAsks } from '@/lib/display/ask-costs';
import type { DisplayModel } from '@/lib/display/display-model';
import type { Remedy } from '@/lib/fgp/advice/types';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { ShownHoldingBack, View } from '@/lib/negotiation/types';
import { leftOutOfTrials } from './left-out';
import { OthersAsks } from './others-asks';
import { RemedyItem } from './remedy-item';

interface HoldingBackProps {
  view: View;
  display: DisplayModel;
  /** Makes looser asks my unsent changes. */
  onTry: (remedy: Remedy) => void;
}

/** Whose asks keep the suggested plan from being fairer. It costs many solves, so it is shown only on request. */
export function HoldingBack(props: HoldingBackProps): ReactNode {
  const { view, display } = props;
  const { negotiationId, round, you } = view;
  const isParty = display.parties.some(({ id }) => id === you.seat);
  const isOffered = isParty && round.status !== 'deadlock' && !hidesAdvice(view);
  const advice = useApi<ShownHoldingBack>(
    isOffered
      ? asSeat(
          `/api/negotiations/${negotiationId}/holding-back?round=${round.number}`,
          view.forSeat,
        )
      : null,
  );
  if (!isOffered) return null;
  return (
    <section aria-label="What holds the plan back" className="space-y-2 text-[13px]">
      <h3 className="sr-only">What holds the plan back</h3>
      {advice.error ? (
        <LoadFailure what="The advice on your asks" {...advice} />
      ) : // An earlier round's answer must not be read as this one's.
      advice.loading || !advice.data ? (
        <Spinner>Trying round {round.number} with looser asks…</Spinner>
      ) : (
        <Findings {...props} advice={advice.data} />
      )}
    </section>
  );
}

function Findings({
  view,
  display,
  onTry,
  advice,
}: HoldingBackProps & { advice: ShownHoldingBack }): ReactNode {
  const { now, held, heldDemands = [], together, untried, others } = advice;
  const remedies = [...held, ...heldDemands, ...(together ? [together] : [])];
  const comparison = { view, display, from: { values: now! } };
  const leftOut = leftOutOfTrials(view, display);
  const matchesRound = effectsOf(display, comparison.from, suggestedIn(view.round)!).length === 0;
  return (
    <>
      {leftOut && (
        <p className="text-muted">
          This is worked out without {leftOut}.{' '}
          {matchesRound
            ? 'The next round may differ.'
            : 'That gives another plan than the round’s, so something private shapes the round, and this is only a hint.'}
        </p>
      )}
      {remedies.length > 0 ? (
        <>
          <p className="text-muted">
            Each of these would make the suggested plan fairer, if nobody else moves, though perhaps
            not better for you. Trying one sends nothing.
          </p>
          <ul className="divide-y">
            {remedies.map((remedy, i) => (
              <RemedyItem
                key={i}
                {...comparison}
                remedy={remedy}
                onTry={view.status === 'open' ? () => onTry(remedy) : undefined}
              />
            ))}
          </ul>
        </>
      ) : (
        !others?.withMine && (
          <p>
            {hasAsks(view.round, display, view.you.seat!)
              ? 'Nothing of yours: loosening your asks would not make the suggested plan fairer.'
              : 'Nothing of yours, since you have asked for nothing.'}
          </p>
        )
      )}
      {untried > 0 && (
        <p className="text-xs text-muted">
          Tried only together with the rest: {formatCount(untried, 'more ask')} of yours that looked
          less promising.
        </p>
      )}
      {others && <OthersAsks {...comparison} others={others} />}
    </>
  );
}
