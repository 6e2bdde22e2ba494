import type { ReactNode } from 'react';
import { Figure } from '@/app/_features/charts/plot/figure';
import {
  pinInside,
  type Frame,
  type Position,
  type Span,
} from '@/app/_features/charts/plot/geometry';
import { Key, type PathStyle } from '@/app/_features/charts/plot/key';
import { Trace } from '@/app/_features/charts/plot/layers';
import type { Mark, MarkKind } from '@/app/_features/charts/plot/marks';
import { Plane, type Axis } from '@/app/_features/charts/plot/plane';
import { formatPercent } from '@/lib/common/format';
import { PartyName } from '@/app/_shared/ui/party';
import { hasAutomatedSeat } from '@/lib/workshop/results';
import type { Debrief, DebriefTable } from '@/lib/workshop/types';
import { dealAt, labelOf, loneliestRow, nameOf, sharedDeals, type Deal } from './deals';

const FRONTIER: PathStyle = { stroke: 'var(--good)', strokeWidth: 3 };
const FRONTIER_SAMPLE: PathStyle = { stroke: 'var(--good)', strokeWidth: 1, strokeOpacity: 0.22 };
const AGREED: PathStyle = { stroke: 'var(--ink)', strokeWidth: 1.5 };
const MISSED: PathStyle = { stroke: 'var(--warn)', strokeWidth: 1.5, strokeDasharray: '2 4' };
const CHOSEN: PathStyle = { stroke: 'var(--party-0)', strokeOpacity: 0.3 };
/** Satisfaction further below 0 than this is pinned to the edge. */
const LOWEST_SHOWN = -1;
const MOST_LABELS = 30;

interface Layout {
  x: Axis;
  y: Axis;
  place: (shares: number[]) => Position[];
}

function spanOf(shares: number[]): Span {
  return [Math.max(LOWEST_SHOWN, Math.min(0, ...shares)) - 0.05, 1.05];
}

/** Two parties get a plane, where a deal is a point. More get parallel rows, where a deal is a line. */
function layoutOf({ problem: { parties } }: Debrief, deals: Deal[]): Layout {
  const format = (tick: number): string => formatPercent(tick);
  if (parties.length === 2) {
    const [x, y] = parties.map(({ id, name = id }, index) => ({
      span: spanOf(deals.map(({ shares }) => shares[index])),
      title: <PartyName index={index} name={`Satisfaction of ${name}`} />,
      format,
    }));
    return { x, y, place: ([first, second]) => [[first, second]] };
  }
  const nameOfRow = (row: number): string => parties[row].name ?? parties[row].id;
  return {
    x: { span: spanOf(deals.flatMap(({ shares }) => shares)), title: 'Satisfaction', format },
    y: {
      span: [-0.3, parties.length - 0.7],
      reversed: true,
      ticks: [...parties.keys()],
      format: nameOfRow,
      width: 76,
    },
    place: (shares) => shares.map((share, row) => [share, row]),
  };
}

export function AgreementsChart({
  debrief,
  chosen,
}: {
  debrief: Debrief;
  chosen?: DebriefTable;
}): ReactNode {
  const { problem, frontier, stackelberg, tables } = debrief;
  const plane = problem.parties.length === 2;
  const deals = sharedDeals(debrief);
  const picked = deals.filter((deal) => chosen && deal.tables.includes(chosen));
  const noDeal = stackelberg?.values && dealAt(debrief, stackelberg.values);
  const { x, y, place } = layoutOf(debrief, deals);
  const frame: Frame = { x: x.span, y: y.span };

  function marksFor(
    { shares, tooltipRows }: Deal,
    kind: MarkKind,
    name: string,
    label?: string,
    row = 0,
  ): Mark[] {
    return place(shares).map((at, i) => ({
      ...pinInside(frame, at, i === row ? label : undefined),
      kind,
      name,
      tooltipRows,
    }));
  }
  const marks = [
    ...deals.flatMap((deal) => {
      const label =
        deals.length <= MOST_LABELS || picked.includes(deal) ? labelOf(deal) : undefined;
      return marksFor(
        deal,
        deal.automated ? 'proposal' : 'recommended',
        nameOf(deal),
        label,
        plane ? 0 : loneliestRow(deal, deals),
      );
    }),
    ...(noDeal ? marksFor(noDeal, 'no-agreement', 'With no agreement', 'No deal') : []),
  ];
  const best = frontier.whole.map((segment) =>
    segment.flatMap(({ values }) => place(dealAt(debrief, values).shares)),
  );
  const missed = (plane ? deals : picked).flatMap(({ shares, better }) =>
    better ? [[...(plane ? place(shares) : []), ...place(better.shares)]] : [],
  );
  const unproved =
    !frontier.proved || tables.some(({ agreement }) => agreement?.forgone?.proved === false);

  return (
    <Figure
      title="Every agreement against the best that was possible"
      howToRead={
        plane
          ? 'Up and to the right is better for both. Choose a table to see what it missed.'
          : 'Each dark line is a deal, and further right is better. Choose a table to see what it missed.'
      }
      table={() => ({
        columns: ['Outcome (satisfaction)', ...problem.parties.map(({ id, name = id }) => name)],
        rows: [
          ...new Map(
            marks.map(({ name, tooltipRows }) => [
              name,
              [name, ...tooltipRows.map(([, text]) => text)],
            ]),
          ).values(),
        ],
      })}
      note={
        unproved &&
        'A search stopped at its limit. These deals can be reached, but better ones may exist.'
      }
    >
      <Plane
        name="Agreements"
        x={x}
        y={y}
        height={plane ? 330 : Math.max(330, 50 * problem.parties.length)}
        marks={marks}
      >
        <Trace lines={best} pathStyle={plane ? FRONTIER : FRONTIER_SAMPLE} />
        <Trace
          lines={picked.map(({ shares }) => place(shares))}
          pathStyle={{ ...CHOSEN, strokeWidth: plane ? 34 : 12 }}
        />
        <Trace lines={missed} pathStyle={{ ...MISSED, strokeWidth: plane ? 1.5 : 2.5 }} />
        {!plane && <Trace lines={deals.map(({ shares }) => place(shares))} pathStyle={AGREED} />}
      </Plane>
      <Key
        entries={[
          { name: 'Agreement', mark: 'recommended' },
          tables.some((table) => table.agreement && hasAutomatedSeat(table)) && {
            name: '* With an automated seat',
            mark: 'proposal',
          },
          {
            name: plane ? 'Pareto frontier' : 'Pareto frontier (a sample)',
            line: plane ? FRONTIER : FRONTIER_SAMPLE,
          },
          missed.length > 0 && {
            name: plane ? 'Left on the table' : 'The better deal',
            line: MISSED,
          },
        ]}
      />
    </Figure>
  );
}
