'use client';
import type { ReactNode } from 'react';
import {
  CartesianGrid,
  Line,
  LineChart,
  ReferenceLine,
  Tooltip,
  XAxis,
  YAxis,
  type DotItemDotProps,
} from 'recharts';
import { formatPercent, formatTick, formatDistance } from '@/lib/common/format';
import { TERMS } from '@/app/_shared/ui/terms';
import type { RoundSummary } from '@/lib/negotiation/types';
import type { Problem } from '@/lib/problem/types';
import { Figure } from '../plot/figure';
import { roundTicks, type Span } from '../plot/geometry';
import { Key, partyLine } from '../plot/key';
import { AXIS_STYLE, Labels, type Label } from '../plot/layers';
import { MarkShape, TooltipCard, type TooltipRow, type MarkKind } from '../plot/marks';
import { KEYBOARD_HELP } from '../plot/plane';

/** With more rounds than this, a mark on each would hide the lines. */
const MOST_MARKED = 25;
/** In pixels, for the parties' names at the ends of their lines. */
const LABEL_ROOM = 108;

interface RoundsChartProps {
  problem: Problem;
  /** Oldest first. */
  rounds: RoundSummary[];
  /** An earlier round to point out. */
  shown?: number;
  note?: ReactNode;
}

interface Series {
  name: string;
  kind: MarkKind;
  pathStyle: ReturnType<typeof partyLine>;
  value: (round: RoundSummary) => number | undefined;
  format: (value: number) => string;
}

export function RoundsChart({ problem, rounds, shown, note }: RoundsChartProps): ReactNode {
  const satisfactions = problem.parties.map(({ id, name }, i): Series => ({
    name,
    kind: i,
    pathStyle: partyLine(i),
    value: ({ outcome }) => outcome?.memberships[id],
    format: (share) => formatPercent(share),
  }));
  const distance: Series = {
    name: TERMS.distance.name,
    kind: 'round',
    pathStyle: { stroke: 'var(--ink)', strokeWidth: 2 },
    value: ({ outcome }) => outcome?.l2,
    format: (l2) => formatDistance(l2),
  };
  const all = [...satisfactions, distance];
  const tooltipRows = (round: RoundSummary): TooltipRow[] =>
    all.map(({ name, value, format }) => [
      name,
      round.outcome ? format(value(round)!) : 'Deadlock',
    ]);
  const panel = { rounds, shown, tooltipRows };

  return (
    <Figure
      title="Round by round"
      howToRead="Each round’s recommended proposal: higher satisfaction is better for that party, and a lower distance is better overall."
      table={() => ({
        columns: ['Round', ...all.map(({ name }) => name)],
        rows: rounds.map((round) => [
          `Round ${round.number}`,
          ...tooltipRows(round).map(([, text]) => text),
        ]),
      })}
      note={
        <>
          {rounds.some(({ outcome }) => !outcome) && (
            <p>A break in the lines is a deadlock, which has no proposal.</p>
          )}
          {note}
        </>
      }
    >
      <div className="text-xs">
        <Panel
          {...panel}
          name={TERMS.satisfaction.name}
          series={satisfactions}
          height={210}
          shares
        />
        <Panel {...panel} name={TERMS.distance.name} series={[distance]} height={115} />
        <p className="text-right">Round →</p>
      </div>
      <Key
        entries={satisfactions.map(({ name, pathStyle, kind }) => ({
          name,
          line: pathStyle,
          mark: kind,
        }))}
      />
    </Figure>
  );
}

interface PanelProps extends Pick<RoundsChartProps, 'rounds' | 'shown'> {
  name: string;
  series: Series[];
  tooltipRows: (round: RoundSummary) => TooltipRow[];
  height: number;
  /** The values run from 0 to 1, and each line is labelled. */
  shares?: boolean;
}

function Panel({
  name,
  rounds,
  shown,
  series,
  tooltipRows,
  height,
  shares,
}: PanelProps): ReactNode {
  const first = rounds[0]?.number ?? 0;
  const span: Span = [first, Math.max(first + 1, rounds.at(-1)?.number ?? 0)];
  const last = rounds.findLast(({ outcome }) => outcome);
  const labels: Label[] =
    shares && last
      ? series.map(({ name, value, pathStyle }) => ({
          at: [last.number, value(last)!],
          text: name,
          colour: pathStyle.stroke,
        }))
      : [];
  const marked = (i: number): boolean =>
    rounds.length <= MOST_MARKED || !rounds[i + 1]?.outcome || !rounds[i - 1]?.outcome;
  const dot = (kind: MarkKind, { cx, cy, index }: DotItemDotProps): ReactNode =>
    rounds[index]?.outcome &&
    marked(index) && (
      <g transform={`translate(${cx} ${cy})`}>
        <MarkShape kind={kind} />
      </g>
    );

  return (
    <>
      <p>↑ {name}</p>
      <LineChart
        responsive
        width="100%"
        height={height}
        data={rounds}
        aria-label={`${name} by round. ${KEYBOARD_HELP}`}
      >
        <CartesianGrid stroke="var(--line)" vertical={false} />
        <XAxis
          {...AXIS_STYLE}
          type="number"
          dataKey="number"
          domain={span}
          ticks={roundTicks(span, 6).filter(Number.isInteger)}
          height={22}
          padding={{ left: 12, right: LABEL_ROOM }}
        />
        <YAxis
          {...AXIS_STYLE}
          width={48}
          padding={{ top: 8, bottom: 8 }}
          {...(shares
            ? {
                domain: [0, 1],
                ticks: [0, 0.25, 0.5, 0.75, 1],
                tickFormatter: (tick: number) => formatPercent(tick),
              }
            : { tickCount: 3, tickFormatter: formatTick })}
        />
        {shown !== undefined && (
          <ReferenceLine x={shown} stroke="var(--edge)" strokeDasharray="4 3" />
        )}
        {series.map(({ kind, pathStyle, value }, i) => (
          <Line
            key={i}
            {...pathStyle}
            dataKey={value}
            dot={(props) => dot(kind, props)}
            activeDot={false}
            isAnimationActive={false}
          />
        ))}
        <Labels stacked labels={labels} />
        <Tooltip
          isAnimationActive={false}
          filterNull={false}
          cursor={{ stroke: 'var(--edge)' }}
          content={({ active, label }) => {
            const round = active ? rounds.find(({ number }) => number === label) : undefined;
            return (
              <TooltipCard
                name={round && `Round ${round.number}`}
                tooltipRows={round && tooltipRows(round)}
              />
            );
          }}
        />
      </LineChart>
    </>
  );
}
