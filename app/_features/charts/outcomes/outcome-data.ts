import { formatPercent, formatQuantity } from '@/lib/common/format';
import type { Frontier, FrontierSegments } from '@/lib/fgp/advice/types';
import { membership } from '@/lib/fgp/score';
import type { Analysis, ByParty } from '@/lib/fgp/types';
import type { RoundSummary } from '@/lib/negotiation/types';
import type { Problem } from '@/lib/problem/types';
import { fullName, idealLandmarks, type Landmark } from '../landmarks';
import type { TableData } from '../plot/figure';
import type { PathStyle } from '../plot/key';
import type { TooltipRow } from '../plot/marks';

export interface OutcomeData {
  problem: Problem;
  analysis: Analysis;
  /** Left out while it loads. With `allowed` empty, only the whole frontier is drawn. */
  frontier?: Frontier;
  /** Proposals, agreements and the no-agreement point. The ideals are always shown. */
  landmarks: Landmark[];
  /** The path to draw, oldest first. */
  rounds?: RoundSummary[];
}

export const NAMES = {
  whole: 'Best possible trade-offs',
  allowed: 'Best within the bounds',
  path: 'Path of the rounds',
};

export const PATH_STYLE: PathStyle = {
  stroke: 'var(--muted)',
  strokeWidth: 1.25,
  strokeDasharray: '1 4',
};

/** Each party's true satisfaction, unclipped. */
export function satisfactions({ problem, analysis }: OutcomeData, values: ByParty): number[] {
  return problem.parties.map((party, i) =>
    membership(party, analysis.parties[i], values[party.id]),
  );
}

export function outcomeRows(data: OutcomeData, values: ByParty): TooltipRow[] {
  const shares = satisfactions(data, values).map((share) =>
    formatPercent(Math.min(1, Math.max(0, share))),
  );
  return data.problem.parties.map(({ id, name, unit }, i) => [
    name,
    `${formatQuantity(values[id], unit)} (${shares[i]})`,
  ]);
}

export function pathLandmarks({ rounds = [] }: OutcomeData): Landmark[] {
  return rounds.flatMap(({ number, outcome }): Landmark[] =>
    outcome ? [{ name: `Round ${number}`, kind: 'round', values: outcome.values }] : [],
  );
}

export function frontierLandmarks({ frontier }: OutcomeData): Landmark[] {
  const along = (name: string, segments: FrontierSegments = []): Landmark[] => {
    const broken = segments.length > 1 && segments.some((segment) => segment.length > 1);
    return segments.flatMap((segment, piece) =>
      segment.map(({ values }) => ({
        name: broken ? `${name}, piece ${piece + 1}` : name,
        kind: 'invisible',
        values,
      })),
    );
  };
  return [...along(NAMES.allowed, frontier?.allowed), ...along(NAMES.whole, frontier?.whole)];
}

export function outcomeTable(data: OutcomeData): TableData {
  const { problem, analysis, landmarks } = data;
  const all = [
    ...landmarks,
    ...idealLandmarks(problem, analysis),
    ...pathLandmarks(data),
    ...frontierLandmarks(data),
  ];
  return {
    columns: ['Outcome (satisfaction)', ...problem.parties.map(({ name }) => name)],
    rows: all.map((landmark) => [
      fullName(landmark),
      ...outcomeRows(data, landmark.values).map(([, text]) => text),
    ]),
  };
}
