'use client';
import clsx from 'clsx';
import { useMemo, type ReactNode } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import { displayModelOf } from '@/app/_shared/display/display-model';
import { Notice, Spinner } from '@/app/_shared/ui/feedback';
import { formatCount } from '@/lib/common/format';
import type { Sensitivity } from '@/lib/fgp/advice/types';
import type { View } from '@/lib/negotiation/types';
import type { Bounds } from '@/lib/problem/types';
import { hidesBounds } from '@/app/_shared/display/from-view';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { LooseningCard } from './loosening-card';

/** Which of my bounds hold the recommended proposal back. `onTry` puts looser ones in my form, unsent. */
export function HoldingBack({
  view,
  onTry,
}: {
  view: View;
  onTry: (bounds: Bounds) => void;
}): ReactNode {
  const { negotiationId, problem, analysis, round, you } = view;
  const display = useMemo(() => displayModelOf(problem, analysis), [problem, analysis]);
  const mine = display.variables.filter(({ owner }) => owner.id === you.seat);
  const asks = mine.length > 0 && round.status !== 'deadlock';
  const advice = useApi<Sensitivity>(
    asks ? `/api/negotiations/${negotiationId}/sensitivity?round=${round.number}` : null,
  );

  if (mine.length === 0)
    return (
      <Notice tone="neutral">You set no decision here, so you have no bounds to loosen.</Notice>
    );
  if (!asks) {
    return (
      <Notice tone="neutral">
        The bounds clash, so there is no proposal to hold back. The way out is shown above.
      </Notice>
    );
  }
  if (advice.error) return <LoadFailure what="The advice on your bounds" {...advice} />;
  if (!advice.data?.now) return <Spinner>Trying each of your bounds…</Spinner>;

  const { now, held, together, untried } = advice.data;
  const loosenings = [...held, ...(together ? [together] : [])];
  const partial = hidesBounds(view);
  return (
    <div aria-busy={advice.loading} className="space-y-3">
      {advice.loading && <Spinner>Updating for round {round.number}…</Spinner>}
      {partial && (
        <Notice tone="neutral">
          Bounds are private, so this is worked out from yours alone. With everyone’s, the effect
          may be different.
        </Notice>
      )}
      {loosenings.length === 0 ? (
        <Notice tone="good" title="Nothing of yours is in the way.">
          Loosening your bounds would not make the recommended proposal better for anyone.
        </Notice>
      ) : (
        <>
          <p className="text-[13px] text-muted">
            What loosening a bound would do to each party’s outcome and satisfaction in the
            recommended proposal. Trying one only fills in your form: nothing is sent.
          </p>
          <ul className={clsx('grid gap-3 md:grid-cols-2', advice.loading && 'invisible')}>
            {loosenings.map((loosening, i) => (
              <LooseningCard
                key={i}
                display={display}
                now={now}
                loosening={loosening}
                onTry={view.status === 'open' ? () => onTry(loosening.bounds) : undefined}
              />
            ))}
          </ul>
        </>
      )}
      {untried > 0 && (
        <p className="text-xs text-muted">
          The proposals also sit on {formatCount(untried, 'bound')} of yours that looked less
          promising. Those were tried only together with the rest.
        </p>
      )}
    </div>
  );
}
