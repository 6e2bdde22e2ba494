import type { ReactNode } from 'react';
import {
  CartesianGrid,
  Scatter,
  ScatterChart,
  Tooltip,
  XAxis,
  YAxis,
  type ScatterShapeProps,
} from 'recharts';
import { digitsToTellApart, formatNumber, formatTick } from '@/lib/common/format';
import { roundTicks, type Span } from './geometry';
import { AXIS_STYLE, Labels, type Label } from './layers';
import { markColour, MarkShape, TooltipCard, type Mark } from './marks';

export interface Axis {
  span: Span;
  title?: ReactNode;
  reversed?: boolean;
  ticks?: number[];
  format?: (tick: number) => string;
  /** In pixels, for an upright axis whose ticks are words that may wrap. */
  width?: number;
}

interface PlaneProps {
  name: string;
  x: Axis;
  y: Axis;
  height?: number;
  /** In the order that the arrow keys visit them. */
  marks: Mark[];
  /** Beyond those of the marks. */
  labels?: Label[];
  /** Drawn under the marks. */
  children: ReactNode;
}

/** A minor mark within this share of the axes of a major one would cover it, and take its tooltip. */
const NEAR = 0.025;
const isMinor = ({ kind }: Mark): boolean => kind === 'round' || kind === 'invisible';

export const KEYBOARD_HELP = 'Use the left and right arrow keys to read each point.';

/** Two number axes, with labelled marks that have tooltips. */
export function Plane({
  name,
  x,
  y,
  height = 340,
  marks,
  labels = [],
  children,
}: PlaneProps): ReactNode {
  // An empty label keeps the others off its mark.
  const markLabels = marks
    .filter(({ kind }) => kind !== 'invisible')
    .map(({ at, kind, label = '' }) => ({ at, text: label, colour: markColour(kind) }));
  const isNear = (a: Mark, b: Mark): boolean =>
    [x, y].every(
      ({ span: [low, high] }, axis) => Math.abs(a.at[axis] - b.at[axis]) < NEAR * (high - low),
    );
  const major = marks.filter((mark) => !isMinor(mark));
  const data = marks.map((mark) => {
    const covered = isMinor(mark) && major.some((other) => isNear(mark, other));
    return { x: mark.at[0], y: mark.at[1], mark, covered };
  });
  return (
    <div className="text-xs">
      {y.title && <p>↑ {y.title}</p>}
      <ScatterChart
        responsive
        width="100%"
        height={height}
        aria-label={`${name}. ${KEYBOARD_HELP}`}
      >
        <CartesianGrid stroke="var(--line)" />
        <XAxis dataKey="x" height={22} {...axisProps(x)} />
        <YAxis dataKey="y" width={y.width ?? 'auto'} interval={0} {...axisProps(y)} />
        {children}
        <Scatter data={data} shape={FocusableMark} isAnimationActive={false} />
        <Labels labels={[...markLabels, ...labels]} />
        <Tooltip
          isAnimationActive={false}
          cursor={{ stroke: 'var(--edge)', strokeDasharray: '3 3' }}
          content={({ active, payload }) => (
            <TooltipCard {...(active ? payload[0]?.payload.mark : undefined)} />
          )}
        />
      </ScatterChart>
      {x.title && <p className="text-right">{x.title} →</p>}
    </div>
  );
}

function axisProps({ span, reversed, ticks = roundTicks(span, 5), format }: Axis): object {
  // Short ticks such as 1.2M would all look alike on a narrow span of large numbers.
  const alike = new Set(ticks.map(formatTick)).size < ticks.length || digitsToTellApart(ticks) > 4;
  const tickFormatter = format ?? (alike ? (tick: number) => formatNumber(tick, 10) : formatTick);
  return {
    ...AXIS_STYLE,
    type: 'number',
    domain: span,
    allowDataOverflow: true,
    reversed,
    ticks,
    tickFormatter,
  };
}

function FocusableMark({ cx = 0, cy = 0, payload }: ScatterShapeProps): ReactNode {
  const { mark, covered }: { mark: Mark; covered: boolean } = payload;
  return (
    <g transform={`translate(${cx} ${cy})`} onClick={mark.onClick}>
      {!covered && <circle r={isMinor(mark) ? 5 : 11} fill="transparent" />}
      {!covered && <MarkShape kind={mark.kind} />}
    </g>
  );
}
