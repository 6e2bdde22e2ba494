import type { Frontier, FrontierSegments } from '@/lib/fgp/advice/types';
import type { KnownOutcomes, ShownSummary } from '@/lib/negotiation/types';
import type { DisplayGoal } from '@/lib/display/display-model';
import { outcomeAndSatisfaction } from '@/lib/display/figures';
import { fullName, idealLandmarks, type Landmark } from '../landmarks';
import type { TableData } from '../plot/figure';
import type { PathStyle } from '../plot/key';
import type { TooltipRow } from '../plot/marks';

export interface OutcomeData {
  goals: DisplayGoal[];
  /** The viewer's. Of many goals, its own come first. */
  seat?: string | null;
  /** Left out while it loads. With `allowed` empty, only the whole frontier is drawn. */
  frontier?: Frontier;
  /** Proposals, agreements and the no-agreement point. */
  landmarks: Landmark[];
  /** For two goals among more: the chart spans their frontier, and leaves out the ideals, which may be far from it. */
  isCloseUp?: boolean;
  /** The path to draw, oldest first. */
  rounds?: ShownSummary[];
}

export const NAMES = {
  whole: 'Best with no asks',
  allowed: 'Best within the asks',
  path: 'Path of the rounds',
};

export const PATH_STYLE: PathStyle = {
  stroke: 'var(--muted)',
  strokeWidth: 1.25,
  strokeDasharray: '1 4',
};

export function outcomeRows({ goals }: OutcomeData, plan: KnownOutcomes): TooltipRow[] {
  return goals.map((goal) => [goal.name, outcomeAndSatisfaction(goal, plan)]);
}

export function namedLandmarks({ goals, landmarks, isCloseUp }: OutcomeData): Landmark[] {
  return isCloseUp ? landmarks : [...landmarks, ...idealLandmarks(goals)];
}

export function pathLandmarks({ rounds = [] }: OutcomeData): Landmark[] {
  return rounds.flatMap(({ number, suggested }): Landmark[] =>
    suggested ? [{ ...suggested, name: `Round ${number}`, kind: 'round' }] : [],
  );
}

export function frontierLandmarks({ frontier }: OutcomeData): Landmark[] {
  const along = (name: string, segments: FrontierSegments = []): Landmark[] => {
    const broken = segments.length > 1 && segments.some((segment) => segment.length > 1);
    return segments.flatMap((segment, piece) =>
      segment.map((point) => ({
        ...point,
        name: broken ? `${name}, piece ${piece + 1}` : name,
        kind: 'invisible',
      })),
    );
  };
  return [...along(NAMES.allowed, frontier?.allowed), ...along(NAMES.whole, frontier?.whole)];
}

export function outcomeTable(data: OutcomeData): TableData {
  const { goals } = data;
  const all = [...namedLandmarks(data), ...pathLandmarks(data), ...frontierLandmarks(data)];
  return {
    columns: ['Outcome (satisfaction)', ...goals.map(({ name }) => name)],
    rows: all.map((landmark) => [
      fullName(landmark),
      ...outcomeRows(data, landmark).map(([, text]) => text),
    ]),
  };
}
