// The limits at which a plan has nothing to spare.
import { formatNumber } from '@/lib/common/format';
import { groupBy } from '@/lib/common/group-by';
import type { DisplayModel } from '@/lib/display/display-model';
import type { PartFigure, PlanPart } from '@/lib/display/parts/part';
import { cellsOf, partsOf } from '@/lib/display/parts/plan-parts';
import { expanded } from '@/lib/problem/expanded';
import type { Point, ProblemFile } from '@/lib/problem/types';

export interface UsedLimit {
  label: string;
  /** Such as "in 12 of 48". It is empty where the label says which. */
  where: string;
}

function usedIn(part: PlanPart, isUsedUp: (cell: PartFigure) => boolean, remark = ''): UsedLimit[] {
  const cells = cellsOf(part);
  const used = cells.filter(isUsedUp);
  if (used.length === 0) return [];
  if (used.length === 1) return [{ label: used[0].label + remark, where: '' }];
  const share = used.length < cells.length ? `${formatNumber(used.length)} of` : 'all';
  return [{ label: part.label + remark, where: `in ${share} ${formatNumber(cells.length)}` }];
}

/** The constraints, and then the decisions that are at their most. An equation always holds exactly, so it is no news. */
export function usedLimits(problem: ProblemFile, display: DisplayModel, plan: Point): UsedLimit[] {
  const mosts = new Map(
    expanded(problem).variables.flatMap(({ name, type, min, max }) =>
      type !== 'binary' && max != null && max !== (min ?? 0) ? [[name, max]] : [],
    ),
  );
  const isAtMost = ({ decision, text, valueAt }: PartFigure): boolean =>
    mosts.has(decision!.name) && text(valueAt(plan)!) === text(mosts.get(decision!.name)!);
  const parts = groupBy(partsOf({ problem }, display), ({ kind }) => kind);
  return [
    ...(parts.get('constraint') ?? []).flatMap((part) =>
      usedIn(part, ({ stateAt }) => stateAt?.(plan) !== undefined),
    ),
    ...parts.get('variable')!.flatMap((part) => usedIn(part, isAtMost, ', at its most')),
  ];
}
