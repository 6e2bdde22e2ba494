// How a figure of the plan looks in a grid. Whatever a tint says, a sign or an icon says too.
import { ArrowDownToLine, ArrowUpToLine, Flag, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { GridCell } from '@/app/_shared/grid/cell';
import { yesOrNo } from '@/lib/common/format';
import type { PartFigure } from '@/lib/display/parts/part';
import { changeText } from '@/lib/display/parts/plan-parts';
import type { LimitState } from '@/lib/problem/totals/limits';
import type { Point } from '@/lib/problem/types';

const ICON = 'size-3 shrink-0';
const NO_VALUE = '–';

const STATES: Record<LimitState, GridCell> = {
  'at its limit': {
    tint: 'var(--warn-soft)',
    icon: <ArrowUpToLine aria-hidden className={ICON} />,
  },
  'at its minimum': {
    tint: 'var(--warn-soft)',
    icon: <ArrowDownToLine aria-hidden className={ICON} />,
  },
  broken: {
    tint: 'var(--bad-soft)',
    icon: <TriangleAlert aria-hidden className={`${ICON} text-bad`} />,
  },
};

function marked(cell: GridCell, icon: ReactNode, meaning: string): GridCell {
  return {
    ...cell,
    icon: (
      <>
        {cell.icon}
        {icon}
      </>
    ),
    meaning: cell.meaning ? `${cell.meaning}, ${meaning}` : meaning,
  };
}

export function valueCell(figure: PartFigure, point: Point, hasUnit = false): GridCell {
  const value = figure.valueAt(point);
  const state = figure.stateAt?.(point);
  const look = state && { ...STATES[state], meaning: state };
  if (value === undefined) return { ...look, text: NO_VALUE };
  return {
    ...look,
    value: figure.decision?.type === 'binary' ? yesOrNo(value) : value,
    text: hasUnit ? figure.text(value) : figure.bareText(value),
  };
}

/** Undefined where either plan has no value for it. There is no `text` where the two look the same. */
function changeIn(
  figure: PartFigure,
  from: Point | undefined,
  to: Point,
): { value: number; text?: string } | undefined {
  const [before, after] = [from && figure.valueAt(from), figure.valueAt(to)];
  if (before === undefined || after === undefined) return undefined;
  return { value: after - before, text: changeText(figure, before, after) };
}

/** More is not always better, so neither tint is that of good or bad. */
export function changeCell(figure: PartFigure, from: Point | undefined, to: Point): GridCell {
  const change = changeIn(figure, from, to);
  if (!change) return { text: NO_VALUE };
  if (!change.text) return { ...change, text: '0', look: 'quiet' };
  return { ...change, tint: change.value > 0 ? 'var(--accent-soft)' : 'var(--warn-soft)' };
}

/** With an arrowhead where it differs from the plan called `name`. */
export function withMove(
  cell: GridCell,
  figure: PartFigure,
  from: Point | undefined,
  to: Point,
  name: string,
): GridCell {
  const change = changeIn(figure, from, to);
  if (!change?.text) return cell;
  const arrow = (
    <span
      aria-hidden
      className={`text-[8px] text-accent ${change.value > 0 ? "before:content-['▲']" : "before:content-['▼']"}`}
    />
  );
  return marked(cell, arrow, `${change.text} on ${name}`);
}

export function withAsk(
  cell: GridCell,
  { isMine, text }: { isMine: boolean; text: string },
): GridCell {
  const look = isMine ? 'fill-accent text-accent' : 'text-muted';
  return marked(cell, <Flag aria-hidden className={`${ICON} ${look}`} />, text);
}
