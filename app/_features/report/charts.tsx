'use client';
import { useMemo, type ReactNode } from 'react';
import { leftOutText, problemOf } from '@/app/_shared/display/from-view';
import { noAgreementLandmarks, planLandmarks } from '@/app/_features/charts/landmarks';
import { OutcomeChart, whyNoTradeOffs } from '@/app/_features/charts/outcomes/outcome-chart';
import { RegionChart } from '@/app/_features/charts/region/region-chart';
import { RoundsChart } from '@/app/_features/charts/rounds/rounds-chart';
import type { Frontier } from '@/lib/fgp/advice/types';
import type { ShownSummary, View } from '@/lib/negotiation/types';
import { displayModelOf } from '@/lib/display/display-model';
import { followingAgreement } from '@/lib/display/offers';
import { Section } from './parts';

/** A longer path hides the rest of the chart. */
const LONGEST_PATH = 12;

interface Props extends Pick<
  View,
  'problem' | 'analysis' | 'stackelberg' | 'agreement' | 'acceptances' | 'round' | 'workshop'
> {
  frontier?: Frontier;
  summaries: ShownSummary[];
  hidesBounds: boolean;
}

export function ReportCharts(props: Props): ReactNode {
  const { round, frontier, hidesBounds } = props;
  const problem = problemOf(props);
  const display = useMemo(
    () => displayModelOf(props.problem, props.analysis),
    [props.problem, props.analysis],
  );
  const plans = planLandmarks(round, display, props);
  const summaries = props.summaries.map((summary) => followingAgreement(summary, props));
  const landmarks = [...plans, ...noAgreementLandmarks(props)];
  const leftOut = leftOutText(display);
  const hidden = hidesBounds && (
    <p>This leaves out the private bounds that are hidden in this copy.</p>
  );
  return (
    <Section title="Charts">
      <div className="space-y-6">
        <OutcomeChart
          goals={display.goals}
          landmarks={landmarks}
          frontier={
            frontier && round.status === 'deadlock' ? { ...frontier, allowed: [] } : frontier
          }
          rounds={summaries.slice(-LONGEST_PATH)}
          note={
            frontier
              ? hidden
              : !props.workshop?.hideAdvice && (
                  <p>
                    {leftOut
                      ? whyNoTradeOffs(leftOut)
                      : 'The best possible trade-offs were not ready in time. Reload to try again.'}
                  </p>
                )
          }
        />
        {summaries.length > 1 && (
          <RoundsChart
            goals={display.goals}
            rounds={summaries}
            note={summaries[0].number > 0 && <p>These are the last {summaries.length} rounds.</p>}
          />
        )}
        {problem.variables.length === 2 && (
          <RegionChart
            {...{ problem, display, landmarks }}
            bounds={round.bounds}
            demands={round.demands}
            note={hidden}
          />
        )}
      </div>
    </Section>
  );
}
