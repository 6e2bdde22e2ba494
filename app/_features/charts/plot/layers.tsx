// Drawings inside a Recharts chart, placed by its axes.
import { useId, type ReactNode } from 'react';
import { DefaultZIndexes, usePlotArea, useXAxisScale, useYAxisScale, ZIndexLayer } from 'recharts';
import type { Frame, Position } from './geometry';
import type { PathStyle } from './key';
import { placeLabels, stackLabels } from './place-labels';

/** In letters. */
const LONGEST_LABEL = { free: 34, stacked: 15 };

export const AXIS_STYLE = {
  stroke: 'var(--edge)',
  tick: { fill: 'var(--muted)', fontSize: 11 },
  tickSize: 4,
};

/** Null until the chart has been measured. */
function usePixels(): { toPixels: (position: Position) => Position; area: Frame } | null {
  const xScale = useXAxisScale();
  const yScale = useYAxisScale();
  const plot = usePlotArea();
  if (!xScale || !yScale || !plot) return null;
  return {
    toPixels: ([x, y]) => [xScale(x) ?? 0, yScale(y) ?? 0],
    area: { x: [plot.x, plot.x + plot.width], y: [plot.y, plot.y + plot.height] },
  };
}

/** Separate lines in one style. With round caps, a line of one point is a dot. */
export function Trace({
  lines,
  closed,
  pathStyle,
}: {
  lines: Position[][];
  closed?: boolean;
  pathStyle: PathStyle;
}): ReactNode {
  const pixels = usePixels();
  const clipId = useId();
  if (!pixels) return null;
  const { x, y } = pixels.area;
  const path = lines
    .filter((line) => line.length > 0)
    .map(
      (line) => `M${line.map(pixels.toPixels).join('L')}${closed || line.length === 1 ? 'Z' : ''}`,
    );
  return (
    <>
      <clipPath id={clipId}>
        <rect x={x[0]} y={y[0]} width={x[1] - x[0]} height={y[1] - y[0]} />
      </clipPath>
      <path
        d={path.join('')}
        clipPath={`url(#${clipId})`}
        fill="none"
        strokeLinecap="round"
        strokeLinejoin="round"
        {...pathStyle}
      />
    </>
  );
}

export interface Label {
  at: Position;
  text: string;
  colour: string;
  /** Written over the position, as on a contour, and not beside it. */
  onLine?: boolean;
}

/** Earlier labels get the better places, unless they are `stacked` in a column, as at the ends of lines. */
export function Labels({ labels, stacked }: { labels: Label[]; stacked?: boolean }): ReactNode {
  const pixels = usePixels();
  if (!pixels) return null;
  const longest = stacked ? LONGEST_LABEL.stacked : LONGEST_LABEL.free;
  const marks = labels.map(({ at, text, onLine }) => ({
    onLine,
    at: pixels.toPixels(at),
    text: text.length > longest ? `${text.slice(0, longest - 1)}…` : text,
  }));
  return (
    <ZIndexLayer zIndex={DefaultZIndexes.label}>
      {(stacked ? stackLabels : placeLabels)(marks, pixels.area).map(
        ({ centre, tether }, i) =>
          marks[i].text !== '' && (
            <g key={i} pointerEvents="none">
              {tether && (
                <path
                  d={`M${marks[i].at}L${tether}`}
                  stroke={labels[i].colour}
                  strokeWidth={0.75}
                />
              )}
              <text
                x={centre[0]}
                y={centre[1]}
                textAnchor="middle"
                dominantBaseline="central"
                fill={labels[i].colour}
                className="stroke-surface stroke-3 text-xs font-medium [paint-order:stroke] [stroke-linejoin:round]"
              >
                {marks[i].text}
              </text>
            </g>
          ),
      )}
    </ZIndexLayer>
  );
}
