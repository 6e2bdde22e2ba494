'use client';
import type { ReactNode } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import { Spinner } from '@/app/_shared/ui/feedback';
import { askedIn } from '@/lib/display/demands';
import type { Frontier } from '@/lib/fgp/advice/types';
import type { ShownRound, View } from '@/lib/negotiation/types';
import { hidesAdvice, hidesBounds, leftOutText, problemOf } from '@/app/_shared/display/from-view';
import { noAgreementLandmarks, planLandmarks } from './landmarks';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import type { DisplayModel } from '@/lib/display/display-model';
import { followingAgreement } from '@/lib/display/offers';
import { OutcomeChart, whyNoTradeOffs } from './outcomes/outcome-chart';
import { RegionChart } from './region/region-chart';
import { RoundsChart } from './rounds/rounds-chart';
import { MOST_ROUNDS, useRounds } from './rounds/use-rounds';

const LONGEST_PATH = 20;

/** Fetches what the charts need. Each chart is a pure component, which a report can draw from its own data. */
export function Charts({
  view,
  display,
  round,
}: {
  view: View;
  display: DisplayModel;
  round: ShownRound;
}): ReactNode {
  const { negotiationId } = view;
  const { goals } = display;
  const problem = problemOf(view);
  const leftOut = leftOutText(display);
  const frontier = useApi<Frontier>(
    hidesAdvice(view) || leftOut
      ? null
      : `/api/negotiations/${negotiationId}/frontier?round=${round.number}`,
  );
  const history = useRounds(view);
  // Each version of the problem has its own scales.
  const rounds = history.rounds
    .filter(({ version = 0 }) => version === round.version)
    .map((summary) => followingAgreement(summary, view));

  const plans = planLandmarks(round, display, round.number === view.round.number ? view : {});
  const landmarks = [...plans, ...noAgreementLandmarks(view)];
  const deadlock = round.status === 'deadlock';
  // Until this round's answer is in, the last one's whole frontier still holds, but its allowed part does not.
  const current = !frontier.loading && !frontier.error && !deadlock;
  const caveats = (
    <>
      {deadlock && <p>Round {round.number} is a deadlock, so it has no proposals to show.</p>}
      {hidesAdvice(view) && <p>The best possible trade-offs are kept for the debrief.</p>}
      {hidesBounds(view) && <p>Bounds are private, so this leaves out those that you can’t see.</p>}
    </>
  );

  return (
    <div className="@container space-y-3">
      <LoadFailure what="The best possible trade-offs" {...frontier} />
      <LoadFailure what="The earlier rounds" {...history} />
      <div className="grid gap-8 @3xl:grid-cols-2">
        <div className={problem.variables.length === 2 ? 'min-w-0' : 'min-w-0 @3xl:col-span-2'}>
          <OutcomeChart
            goals={goals}
            seat={view.you.seat}
            frontier={
              frontier.data && (current ? frontier.data : { ...frontier.data, allowed: [] })
            }
            landmarks={landmarks}
            rounds={rounds.filter(
              ({ number }) => number <= round.number && number > round.number - LONGEST_PATH,
            )}
            note={
              <>
                {caveats}
                {frontier.data && askedIn(round) !== 'bounds' && (
                  <p>Demands count as bounds here.</p>
                )}
                {leftOut && <p>{whyNoTradeOffs(leftOut)}</p>}
                <div className="h-4">
                  {frontier.loading && <Spinner>Tracing the trade-offs…</Spinner>}
                </div>
              </>
            }
          />
        </div>
        {problem.variables.length === 2 && (
          <RegionChart
            problem={problem}
            display={display}
            bounds={round.bounds}
            landmarks={landmarks}
            note={
              <>
                {caveats}
                {askedIn(round) !== 'bounds' && (
                  <p>Demands narrow the plans further, and aren’t drawn.</p>
                )}
              </>
            }
          />
        )}
        <div className="min-w-0 @3xl:col-span-2">
          <RoundsChart
            goals={goals}
            seat={view.you.seat}
            rounds={rounds}
            shown={round.number < view.round.number ? round.number : undefined}
            note={
              view.round.version ? (
                <p>These rounds are of one version of the problem.</p>
              ) : (
                view.round.number >= MOST_ROUNDS && <p>These are the last {MOST_ROUNDS} rounds.</p>
              )
            }
          />
        </div>
      </div>
    </div>
  );
}
