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
import { formatTick } from '@/lib/common/format';
import { TERMS } from '@/app/_shared/ui/terms';
import { partySatisfactionOf, partySatisfactionText } from '@/lib/display/party-satisfaction';
import type { ShownFigures, ShownSummary } from '@/lib/negotiation/types';
import type { DisplayGoal } from '@/lib/display/display-model';
import { distanceText } from '@/lib/display/figures';
import { PartyName } from '@/app/_shared/ui/party';
import { Figure } from '../plot/figure';
import { roundTicks, type Span } from '../plot/geometry';
import { Key, partyLine } from '../plot/key';
import { AXIS_STYLE, Labels, type Label } from '../plot/layers';
import { MarkShape, TooltipCard, type TooltipRow, type MarkKind } from '../plot/marks';
import { KEYBOARD_HELP } from '../plot/plane';
import { satisfactionAxis, type SatisfactionAxis } from '../plot/satisfaction-axis';
import { inBrief, partiesByNeed } from '@/lib/display/foremost';

/** With more rounds than this, a mark on each would hide the lines. */
const MOST_MARKED = 25;
/** In pixels, for the parties' names at the ends of their lines. */
const LABEL_ROOM = 108;

interface RoundsChartProps {
  goals: DisplayGoal[];
  /** The viewer's. Of many parties, its own and the worst-served are drawn. */
  seat?: string | null;
  /** Oldest first. */
  rounds: ShownSummary[];
  /** An earlier round to point out. */
  shown?: number;
  note?: ReactNode;
}

interface Series {
  name: string;
  kind: MarkKind;
  pathStyle: ReturnType<typeof partyLine>;
  value: (round: ShownSummary) => number | undefined;
  text: (figures: ShownFigures, round: ShownSummary) => string;
}

export function RoundsChart({ goals, seat, rounds, shown, note }: RoundsChartProps): ReactNode {
  const latest = rounds.findLast(({ suggested }) => suggested);
  const parties = partiesByNeed(
    [...new Set(goals.map(({ party }) => party))],
    seat,
    latest?.suggested,
    latest?.priorities,
  );
  const satisfactions = parties.map((party): Series => ({
    name: party.name,
    kind: party.mark,
    pathStyle: partyLine(party.mark),
    value: ({ suggested, priorities }) =>
      suggested ? Math.min(1, partySatisfactionOf(party, suggested, priorities)) : undefined,
    text: (plan, { priorities }) => partySatisfactionText(party, plan, priorities),
  }));
  const distance: Series = {
    name: TERMS.distance.name,
    kind: 'round',
    pathStyle: { stroke: 'var(--ink)', strokeWidth: 2 },
    value: ({ suggested }) => suggested?.l2,
    text: distanceText,
  };
  const all = [...satisfactions, distance];
  const drawn = inBrief(satisfactions);
  const figuresOf = (round: ShownSummary, series: Series[]): TooltipRow[] =>
    series.map(({ name, text }) => [
      name,
      round.suggested ? text(round.suggested, round) : 'Deadlock',
    ]);
  const tooltipRows = (round: ShownSummary): TooltipRow[] => figuresOf(round, [...drawn, distance]);
  const panel = { rounds, shown, tooltipRows };
  // The suggested plan evens out satisfaction, so more than two lines in one panel would lie on each other.
  const together = parties.length === 2;
  const reached = drawn.flatMap(({ value }) => rounds.flatMap((round) => value(round) ?? []));
  const axis = satisfactionAxis([0, 1, ...reached], together ? 4 : 2);

  return (
    <Figure
      title="Round by round"
      howToRead="Each round’s suggested plan, or the agreed one: higher satisfaction is better for that party, and a lower distance is better overall."
      table={() => ({
        columns: ['Round', ...all.map(({ name }) => name)],
        rows: rounds.map((round) => [
          `Round ${round.number}`,
          ...figuresOf(round, all).map(([, text]) => text),
        ]),
      })}
      note={
        <>
          {rounds.some(({ suggested }) => !suggested) && (
            <p>A break in the lines is a deadlock, which has no proposal.</p>
          )}
          {drawn.length < parties.length && (
            <p>
              Of the {parties.length} parties, the worst-served are drawn. The table has them all.
            </p>
          )}
          {note}
        </>
      }
    >
      <div className="@container text-xs">
        <p>↑ {TERMS.satisfaction.name}</p>
        {together ? (
          <Panel
            {...panel}
            name={TERMS.satisfaction.name}
            series={satisfactions}
            height={210}
            axis={axis}
            labelled
          />
        ) : (
          <div className="my-2 grid grid-cols-2 gap-x-2 gap-y-3 @2xl:grid-cols-[repeat(auto-fit,minmax(11rem,1fr))]">
            {drawn.map((series, index) => (
              <div key={index} className="flex min-w-0 flex-col justify-between">
                <PartyName
                  index={parties[index].mark}
                  name={series.name}
                  className="font-semibold"
                />
                <Panel
                  {...panel}
                  name={`Satisfaction of ${series.name}`}
                  series={[series]}
                  height={120}
                  axis={axis}
                />
              </div>
            ))}
          </div>
        )}
        <p>↑ {TERMS.distance.name}</p>
        <Panel
          {...panel}
          name={TERMS.distance.name}
          series={[distance]}
          height={115}
          labelled={together}
        />
        <p className="text-right">Round →</p>
      </div>
      {together && (
        <Key
          entries={satisfactions.map(({ name, pathStyle, kind }) => ({
            name,
            line: pathStyle,
            mark: kind,
          }))}
        />
      )}
    </Figure>
  );
}

interface PanelProps extends Pick<RoundsChartProps, 'rounds' | 'shown'> {
  name: string;
  series: Series[];
  tooltipRows: (round: ShownSummary) => TooltipRow[];
  height: number;
  /** Left out for the distance. */
  axis?: SatisfactionAxis;
  /** It leaves room on the right, where each line of satisfaction is named. */
  labelled?: boolean;
}

function Panel({
  name,
  rounds,
  shown,
  series,
  tooltipRows,
  height,
  axis,
  labelled,
}: PanelProps): ReactNode {
  const first = rounds[0]?.number ?? 0;
  const span: Span = [first, Math.max(first + 1, rounds.at(-1)?.number ?? 0)];
  const last = rounds.findLast(({ suggested }) => suggested);
  const labels: Label[] =
    axis && labelled && last
      ? series.map(({ name, value, pathStyle }) => ({
          at: [last.number, axis.place(value(last)!)],
          text: name,
          colour: pathStyle.stroke,
        }))
      : [];
  const marked = (i: number): boolean =>
    rounds.length <= MOST_MARKED || !rounds[i + 1]?.suggested || !rounds[i - 1]?.suggested;
  const dot = (kind: MarkKind, { cx, cy, index }: DotItemDotProps): ReactNode =>
    rounds[index]?.suggested &&
    marked(index) && (
      <g transform={`translate(${cx} ${cy})`}>
        <MarkShape kind={kind} />
      </g>
    );

  return (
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
        ticks={roundTicks(span, labelled ? 6 : 3).filter(Number.isInteger)}
        height={22}
        padding={{ left: 12, right: labelled ? LABEL_ROOM : 12 }}
      />
      <YAxis
        {...AXIS_STYLE}
        width={42}
        padding={{ top: 8, bottom: 8 }}
        {...(axis
          ? {
              domain: axis.span,
              ticks: axis.ticks,
              tickFormatter: axis.format,
              interval: 0,
              allowDataOverflow: true,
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
          strokeDasharray={series.length > 1 ? pathStyle.strokeDasharray : undefined}
          dataKey={(round: ShownSummary) => {
            const figure = value(round);
            return axis && figure !== undefined ? axis.place(figure) : figure;
          }}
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
  );
}
