'use client';
import type { ReactNode } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import { plural } from '@/lib/common/wording';
import { askedIn, demandsOf } from '@/lib/display/demands';
import type { DisplayModel } from '@/lib/display/display-model';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import { formatCount } from '@/lib/common/format';
import type { Remedy } from '@/lib/fgp/advice/types';
import type { ShownHoldingBack, View } from '@/lib/negotiation/types';
import { hiddenPositions, leftOutText } from '@/app/_shared/display/from-view';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { HiddenBounds, OthersBounds } from './others-bounds';
import { RemedyCard } from './remedy-card';
import { hidesPositions, visibilityOf } from '@/lib/negotiation/privacy/visibility';

/** Whose bounds hold the suggested plan back. `onTry` puts looser ones of mine in my form, unsent. */
export function HoldingBack({
  view,
  display,
  onTry,
}: {
  view: View;
  display: DisplayModel;
  onTry: (remedy: Remedy) => void;
}): ReactNode {
  const { negotiationId, round, you } = view;

  const isParty = display.parties.some(({ id }) => id === you.seat);
  const asks = isParty && round.status !== 'deadlock';
  const advice = useApi<ShownHoldingBack>(
    asks ? `/api/negotiations/${negotiationId}/holding-back?round=${round.number}` : null,
  );

  if (!isParty)
    return (
      <Notice tone="neutral">You set no decision here, so you have no bounds to loosen.</Notice>
    );
  if (!asks) {
    return (
      <Notice tone="neutral">
        The {askedIn(round)} clash, so there is no plan to hold back. The way out is shown above.
      </Notice>
    );
  }
  if (advice.error) return <LoadFailure what="The advice on your bounds" {...advice} />;
  // An earlier round's answer must not be read as this one's.
  if (advice.loading || !advice.data?.now)
    return <Spinner>Trying the bounds of round {round.number}…</Spinner>;

  const { now, held, heldDemands = [], together, untried, others } = advice.data;
  const remedies = [...held, ...heldDemands, ...(together ? [together] : [])];
  const mine = demandsOf(round, you.seat!).length > 0 ? 'your bounds and demands' : 'your bounds';
  const comparison = { view, display, from: { values: now } };
  const partial = hidesPositions(visibilityOf(view), round);
  const leftOut = leftOutText(display);
  return (
    <div className="space-y-3">
      {leftOut ? (
        <Notice tone="neutral">
          This is worked out without {leftOut}
          {partial && `, and without the others’ private ${hiddenPositions(view)}`}. The suggested
          plan below is the one for the remaining goals, so it is not the round’s, and the next
          round will differ too.
        </Notice>
      ) : (
        partial && <HiddenBounds {...comparison} />
      )}
      {remedies.length === 0 && !others?.withMine && (
        <Notice
          tone="good"
          title={
            partial || leftOut
              ? `On their own, ${mine} are not in the way.`
              : 'Nothing of yours is in the way.'
          }
        >
          {partial
            ? `Without the others’ ${hiddenPositions(view)}, loosening ${mine}`
            : `Loosening ${mine}`}{' '}
          would not improve the suggested plan.
        </Notice>
      )}
      {remedies.length > 0 && (
        <>
          <p className="text-[13px] text-muted">
            What loosening {mine} would do to each party’s outcome and satisfaction in the suggested
            plan, if nobody else moves. Trying one only fills in your form: nothing is sent.
          </p>
          <ul className="grid gap-3 md:grid-cols-2">
            {remedies.map((remedy, i) => (
              <RemedyCard
                key={i}
                {...comparison}
                remedy={remedy}
                onTry={view.status === 'open' ? () => onTry(remedy) : undefined}
              />
            ))}
          </ul>
        </>
      )}
      {untried > 0 && (
        <p className="text-xs text-muted">
          Tried only together with the rest: {formatCount(untried, 'more bound')}
          {demandsOf(round, you.seat!).length > 0 && ` or ${plural(untried, 'demand')}`} of yours
          that looked less promising.
        </p>
      )}
      {others && <OthersBounds {...comparison} others={others} />}
    </div>
  );
}
