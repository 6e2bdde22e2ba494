import type { ReactNode } from 'react';
import { Figure } from '@/app/_features/charts/plot/figure';
import {
  isInside,
  pinInside,
  type Frame,
  type Position,
} from '@/app/_features/charts/plot/geometry';
import { Key, type PathStyle } from '@/app/_features/charts/plot/key';
import { Trace } from '@/app/_features/charts/plot/layers';
import type { Mark, MarkKind } from '@/app/_features/charts/plot/marks';
import { Plane, type Axis } from '@/app/_features/charts/plot/plane';
import { PartyName } from '@/app/_shared/ui/party';
import { hasAutomatedSeat } from '@/lib/workshop/results';
import type { Debrief, DebriefTable } from '@/lib/workshop/types';
import {
  satisfactionAxis,
  type SatisfactionAxis,
} from '@/app/_features/charts/plot/satisfaction-axis';
import { dealAt, labelOf, loneliestRow, nameOf, sharedDeals, type Deal } from './deals';
import { PATH_STYLE } from '@/app/_features/charts/outcomes/outcome-data';
import { type DisplayGoal, displayModelOf, hasSeveralGoals } from '@/lib/display/display-model';
import { noDealIn } from '@/lib/display/outcomes';

const FRONTIER: PathStyle = { stroke: 'var(--good)', strokeWidth: 3 };
const AGREED: PathStyle = { stroke: 'var(--edge)', strokeWidth: 1.25 };
const MISSED: PathStyle = { stroke: 'var(--warn)', strokeWidth: 1.5, strokeDasharray: '2 4' };
const CHOSEN: PathStyle = { stroke: 'var(--party-0)', strokeOpacity: 0.3 };
/** With three or more goals, more lines than this are a tangle, so only the chosen one is drawn. */
const MOST_LINES = 6;
const MOST_LABELS = 30;
const MOST_WIDE_ROWS = 12;

interface Layout {
  x: Axis;
  y: Axis;
  place: (shares: number[]) => Position[];
}

/**
 * Two goals get a plane, where a deal is a point. More get a row each, where a deal is a line.
 * Either closes in on `deals`.
 */
function layoutOf(goals: DisplayGoal[], deals: Deal[]): Layout {
  const axisFor = (shares: number[]): SatisfactionAxis =>
    satisfactionAxis(shares.length > 0 ? shares : [0, 1]);
  if (goals.length === 2) {
    const [x, y] = goals.map(({ index, name, party }) => ({
      ...axisFor(deals.map(({ shares }) => shares[index])),
      title: <PartyName index={party.mark} name={`Satisfaction of ${name}`} />,
    }));
    return { x, y, place: ([first, second]) => [[x.place(first), y.place(second)]] };
  }
  const x = { ...axisFor(deals.flatMap(({ shares }) => shares)), title: 'Satisfaction' };
  return {
    x,
    y: {
      span: [-0.5, goals.length - 0.5],
      reversed: true,
      ticks: [...goals.keys()],
      format: (row) => goals[row].name,
      width: goals.some(({ party }) => hasSeveralGoals(party)) ? 140 : 76,
    },
    place: (shares) => shares.map((share, row) => [x.place(share), row]),
  };
}

function tableRow(name: string, { tooltipRows }: Deal): string[] {
  return [name, ...tooltipRows.map(([, text]) => text)];
}

export function AgreementsChart({
  debrief,
  chosen,
}: {
  debrief: Debrief;
  chosen?: DebriefTable;
}): ReactNode {
  const { problem, analysis, frontier, tables } = debrief;
  const { goals } = displayModelOf(problem, analysis);
  const plane = goals.length === 2;
  const deals = sharedDeals(goals, tables);
  const picked = deals.filter((deal) => chosen && deal.tables.includes(chosen));
  const noDealPlan = noDealIn(debrief);
  const noDeal = noDealPlan && dealAt(goals, noDealPlan);
  const advice = debrief.hiddenAdvice && dealAt(goals, debrief.hiddenAdvice);
  const steps =
    plane && chosen ? [...chosen.path, ...(chosen.agreement ? [chosen.agreement] : [])] : [];
  const path = steps.map((plan) => dealAt(goals, plan));
  const { x, y, place } = layoutOf(goals, [
    ...deals.flatMap((deal) => (deal.better ? [deal, deal.better] : [deal])),
    ...path,
    ...(advice ? [advice] : []),
  ]);
  const joined = deals.length <= MOST_LINES ? deals : picked;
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
        (plane && deals.length <= MOST_LABELS) || joined.includes(deal) ? labelOf(deal) : undefined;
      return marksFor(
        deal,
        deal.automated ? 'proposal' : 'agreement',
        nameOf(deal),
        label,
        plane ? 0 : loneliestRow(deal, deals),
      );
    }),
    ...(advice
      ? marksFor(advice, 'suggested', 'Balanced, which the tables were not shown', 'Balanced')
      : []),
    ...(chosen?.path ?? []).flatMap(({ round }, k) =>
      plane ? marksFor(path[k], 'round', `Round ${round}`) : [],
    ),
    // In the rows, a mark pinned to the edge would have no label to say so.
    ...(noDeal && (plane || place(noDeal.shares).every((at) => isInside(frame, at)))
      ? marksFor(noDeal, 'no-agreement', 'With no agreement', 'No deal')
      : []),
  ];
  const best = frontier.whole.map((segment) =>
    segment.flatMap((plan) => place(dealAt(goals, plan).shares)),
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
          : 'Each agreement has a mark in every goal’s row, and further right is better. Choose a table to follow it and see what it missed.'
      }
      table={() => ({
        columns: ['Outcome (satisfaction)', ...goals.map(({ name }) => name)],
        rows: [
          ...deals.map((deal) => tableRow(nameOf(deal), deal)),
          ...(advice ? [tableRow('Balanced, not shown to the tables', advice)] : []),
          ...(noDeal ? [tableRow('With no agreement', noDeal)] : []),
        ],
      })}
      note={
        unproved && 'A search stopped early. These deals can be reached, but better ones may exist.'
      }
    >
      <Plane
        name="Agreements"
        x={x}
        y={y}
        height={
          plane ? 330 : Math.max(260, (goals.length > MOST_WIDE_ROWS ? 24 : 46) * goals.length)
        }
        marks={marks}
      >
        {plane && <Trace lines={best} pathStyle={FRONTIER} />}
        {plane && (
          <Trace
            lines={best.filter(({ length }) => length === 1)}
            pathStyle={{ ...FRONTIER, strokeWidth: 6 }}
          />
        )}
        <Trace
          lines={picked.map(({ shares }) => place(shares))}
          pathStyle={{ ...CHOSEN, strokeWidth: plane ? 34 : 12 }}
        />
        <Trace lines={[path.flatMap(({ shares }) => place(shares))]} pathStyle={PATH_STYLE} />
        <Trace lines={missed} pathStyle={{ ...MISSED, strokeWidth: plane ? 1.5 : 2.5 }} />
        {!plane && <Trace lines={joined.map(({ shares }) => place(shares))} pathStyle={AGREED} />}
      </Plane>
      <Key
        entries={[
          { name: 'Agreement', mark: 'agreement' },
          tables.some((table) => table.agreement && hasAutomatedSeat(table)) && {
            name: '* With an automated seat',
            mark: 'proposal',
          },
          path.length > 1 && { name: 'The table’s path', line: PATH_STYLE, mark: 'round' },
          plane && { name: 'Pareto frontier', line: FRONTIER },
          missed.length > 0 && {
            name: plane ? 'Left on the table' : 'The better deal',
            line: MISSED,
          },
        ]}
      />
    </Figure>
  );
}
