import type { Frontier, FrontierSegments } from '@/lib/fgp/advice/types';
import type { Analysis, ByParty } from '@/lib/fgp/types';
import type { ShownSummary } from '@/lib/negotiation/types';
import type { Problem } from '@/lib/problem/types';
import { displayPartiesOf } from '@/lib/display/display-model';
import { outcomeAndSatisfaction } from '@/lib/display/figures';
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
  rounds?: ShownSummary[];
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

export function outcomeRows({ problem, analysis }: OutcomeData, values: ByParty): TooltipRow[] {
  return displayPartiesOf(problem.file, analysis).map((party) => [
    party.name,
    outcomeAndSatisfaction(party, values),
  ]);
}

export function pathLandmarks({ rounds = [] }: OutcomeData): Landmark[] {
  return rounds.flatMap(({ number, suggested }): Landmark[] =>
    suggested ? [{ name: `Round ${number}`, kind: 'round', values: suggested.values }] : [],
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
