import type { ReactNode } from 'react';
import { asSeat } from '@/app/_shared/client/as-seat';
import { api } from '@/app/_shared/client/api';
import { useApi } from '@/app/_shared/client/use-api';
import { hidesAdvice } from '@/app/_shared/display/from-view';
import { Spinner } from '@/app/_shared/ui/feedback';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import type { DisplayModel } from '@/lib/display/display-model';
import type { PlanFigure } from '@/lib/display/plan-figures';
import { explain } from '@/lib/display/why';
import { hidesPositions, visibilityOf } from '@/lib/negotiation/privacy/visibility';
import type { ShownWhy, View } from '@/lib/negotiation/types';

interface WhyProps {
  view: View;
  display: DisplayModel;
  figure: PlanFigure;
}

/** Which limits and whose asks hold a figure where it is, in the present round's suggested plan. */
export function Why({ view, display, figure }: WhyProps): ReactNode {
  const { negotiationId, round } = view;
  const subject = figure.kind === 'goal' ? { goal: figure.goal.id } : { on: figure.on };
  const body = { ...subject, round: round.number };
  const isOffered = round.status !== 'deadlock' && !hidesAdvice(view);
  const answer = useApi<ShownWhy>(
    isOffered ? asSeat(`/api/negotiations/${negotiationId}/why`, view.forSeat) : null,
    {
      version: JSON.stringify(body),
      read: (path) => api(path, { body }),
    },
  );
  if (!isOffered) return null;
  if (answer.error) return <LoadFailure what="The reason for this figure" {...answer} />;
  return (
    <div aria-live="polite" className="space-y-1.5 text-[13px]">
      {/* An answer about another figure or round must not be read as this one's. */}
      {answer.loading || !answer.data ? (
        <Spinner>Finding out what holds it…</Spinner>
      ) : (
        <Reasons view={view} display={display} figure={figure} answer={answer.data} />
      )}
    </div>
  );
}

function Reasons({ view, display, figure, answer }: WhyProps & { answer: ShownWhy }): ReactNode {
  const { problem, round, you } = view;
  const hidden = {
    goals: answer.leftOut !== undefined,
    asks: hidesPositions(visibilityOf(view), round),
  };
  const setting = { problem, display, bounds: round.bounds, me: you.seat, hidden };
  const explanations = explain(answer, figure, setting);
  const withMore = explanations.filter(({ details }) => details.length > 0);
  return (
    <>
      {explanations.map(({ sentence }) => (
        <p key={sentence} className="wrap-anywhere">
          {sentence}
        </p>
      ))}
      {withMore.length > 0 && (
        <details>
          <summary className="min-h-6 w-fit cursor-pointer text-muted">All that holds it</summary>
          {withMore.map(({ heading, details }) => (
            <div key={heading} className="mt-1 text-xs">
              <p className="font-medium">{heading}</p>
              <ul className="list-disc pl-4 wrap-anywhere text-muted">
                {details.map((detail, i) => (
                  <li key={i}>{detail}</li>
                ))}
              </ul>
            </div>
          ))}
        </details>
      )}
    </>
  );
}
