'use client';
import { useMemo, type ReactNode } from 'react';
import { formatPercent, formatQuantity } from '@/lib/common/format';
import { partyColour, PartyName } from '@/app/_shared/ui/party';
import { own } from '@/lib/common/own-keys';
import { valueOf } from '@/lib/common/quadratic';
import { membership } from '@/lib/fgp/score';
import { settled } from '@/lib/problem/hidden-columns';
import type { Bounds, Interval, Problem } from '@/lib/problem/types';
import {
  type DisplayGoal,
  type DisplayModel,
  hasSeveralGoals,
  isOpenGoal,
  type OpenGoal,
} from '@/lib/display/display-model';
import type { Demands } from '@/lib/fgp/types';
import { askedIn, demandText } from '@/lib/display/demands';
import { decisionText } from '@/lib/display/figures';
import { fullName, idealLandmarks, type Landmark } from '../landmarks';
import { Figure, type TableData } from '../plot/figure';
import {
  closeUp,
  frameAround,
  pinInside,
  rectangle,
  type Frame,
  type Position,
  type Span,
} from '../plot/geometry';
import { Key, partyLine, type PathStyle } from '../plot/key';
import { Trace, type Label } from '../plot/layers';
import type { TooltipRow } from '../plot/marks';
import { Plane, type Axis } from '../plot/plane';
import { contourLines } from './contours';
import { askedPolygons, feasiblePolygons } from './polygon';

const REGION_STYLE: PathStyle = {
  fill: 'var(--edge)',
  fillOpacity: 0.2,
  stroke: 'var(--edge)',
  strokeWidth: 2,
};
const BOX_STYLE: PathStyle = {
  fill: 'var(--good)',
  fillOpacity: 0.1,
  stroke: 'var(--good)',
  strokeWidth: 2,
};
const LEVELS = [0, 0.5, 0.9];

interface RegionChartProps {
  /** Must have exactly two variables. */
  problem: Problem;
  display: DisplayModel;
  bounds: Bounds;
  demands?: Demands;
  /** The ideals are always shown. */
  landmarks: Landmark[];
  note?: ReactNode;
}

/** The seams between its pieces are no edges, but a piece that is a line has nothing else to show. */
function Area({ pieces, pathStyle }: { pieces: Position[][]; pathStyle: PathStyle }): ReactNode {
  if (pieces.length < 2) return <Trace closed lines={pieces} pathStyle={pathStyle} />;
  return (
    <>
      <Trace closed lines={pieces} pathStyle={{ ...pathStyle, stroke: 'none' }} />
      <Trace lines={pieces.filter(({ length }) => length < 3)} pathStyle={pathStyle} />
    </>
  );
}

export function RegionChart({
  problem,
  display,
  bounds,
  demands = {},
  landmarks,
  note,
}: RegionChartProps): ReactNode {
  const { goals, variables } = display;
  const isWhole = variables.some(({ type }) => type);
  const named = [...landmarks, ...idealLandmarks(goals)].flatMap((landmark) => {
    const { point } = landmark;
    return point ? [{ landmark, at: variables.map(({ name }) => point[name]) as Position }] : [];
  });
  const intervals = variables.map(({ name }): Interval => own(bounds, name) ?? [null, null]);
  const [[left, right], [bottom, top]] = variables.map(({ range }, j) =>
    closeUp(range, [
      ...named.map(({ at }) => at[j]),
      ...intervals[j].filter((end) => end !== null),
    ]),
  );
  const { frame, region, contours } = useMemo(
    () => backdrop(problem, goals, { x: [left, right], y: [bottom, top] }),
    [problem, goals, left, right, bottom, top],
  );
  const tooltipRows = (at: Position): TooltipRow[] =>
    variables.map((variable, j) => [variable.label, decisionText(variable, at[j])]);
  const marks = named.map(({ landmark, at }) => ({
    ...pinInside(frame, at, landmark.name),
    kind: landmark.kind,
    name: fullName(landmark),
    tooltipRows: tooltipRows(at),
  }));

  const asked = askedIn({ demands });
  const isAsked = asked !== 'bounds' || intervals.flat().some((end) => end !== null);
  // An open side runs just off the chart, where its edge is not seen.
  const allowed = askedPolygons(problem, bounds, demands, frameAround(rectangle(frame)));

  const axis = (j: number, span: Span): Axis => {
    const { label, unit, owner } = variables[j];
    const title = `${label}${unit ? ` (${unit})` : ''}, set by ${owner.name}`;
    return { span, title: <PartyName index={owner.mark} name={title} /> };
  };
  const table = (): TableData => {
    const row = (name: string, at: Position): string[] => [
      name,
      ...tooltipRows(at).map(([, text]) => text),
    ];
    const boundRow = (name: string, end: number): string[] => [
      name,
      ...intervals.map((ends, j) =>
        ends[end] === null ? 'None' : formatQuantity(ends[end], variables[j].unit),
      ),
    ];
    return {
      columns: ['Plan', ...variables.map(({ label }) => label)],
      rows: [
        ...named.map(({ landmark, at }) => row(fullName(landmark), at)),
        boundRow('Low bound', 0),
        boundRow('High bound', 1),
        ...Object.values(demands)
          .flat()
          .map((demand) => [`Demand: ${demandText(demand, display)}`, '', '']),
        ...(isWhole || region.length > 1 ? [] : region.flat()).map((corner, i) =>
          row(`Corner ${i + 1} of the area shown`, corner),
        ),
      ],
    };
  };

  return (
    <Figure
      title="What can be decided"
      howToRead={`A plan must lie in the grey area${isWhole ? ', on whole numbers,' : ''} and within the ${asked}, and along each coloured curve that ${display.parties.some(hasSeveralGoals) ? 'goal' : 'party'} is equally satisfied.`}
      table={table}
      note={note}
    >
      <Plane
        name="Feasible region"
        x={axis(0, frame.x)}
        y={axis(1, frame.y)}
        marks={marks}
        labels={levelLabels(goals, contours)}
      >
        <Area pieces={region} pathStyle={REGION_STYLE} />
        {isAsked && <Area pieces={allowed} pathStyle={BOX_STYLE} />}
        {contours.map((levels, i) => (
          <Trace
            key={i}
            lines={levels.flat()}
            pathStyle={{
              ...partyLine(goals[i].party.mark, i),
              strokeWidth: 1,
              strokeOpacity: 0.8,
            }}
          />
        ))}
      </Plane>
      <Key
        entries={[
          { name: 'Allowed by the constraints', area: REGION_STYLE },
          isAsked && { name: `Within the ${asked}`, area: BOX_STYLE },
          ...goals.filter(isOpenGoal).map(({ name, party, index }) => ({
            name: `Satisfaction of ${name}`,
            line: partyLine(party.mark, index),
          })),
        ]}
      />
    </Figure>
  );
}

/** By goal, then by level. */
type Contours = Position[][][][];

/** NaN where a ratio's divisor is not above 0, which is outside what the constraints allow. */
function satisfactionAt(problem: Problem, goal: OpenGoal, at: Position): number {
  const { objective } = problem.goals[goal.index];
  const { divisor } = objective.ratio;
  const x = settled(problem, at);
  return divisor && valueOf(divisor, x) <= 0 ? NaN : membership(goal, goal, objective.valueAt(x));
}

function backdrop(
  problem: Problem,
  goals: DisplayGoal[],
  shown: Frame,
): { frame: Frame; region: Position[][]; contours: Contours } {
  const frame = frameAround(rectangle(shown));
  const contours = goals.map((goal) =>
    goal.kind === 'hidden'
      ? []
      : contourLines((at) => satisfactionAt(problem, goal, at), LEVELS, frame),
  );
  return { frame, region: feasiblePolygons(problem, frame), contours };
}

/** Each goal's are at a different share of the way along, to keep them apart. */
function levelLabels(goals: DisplayGoal[], contours: Contours): Label[] {
  return contours.flatMap((levels, i) =>
    levels.flatMap((lines, level) => {
      const positions = lines.flat();
      const at = positions[Math.floor(positions.length * ((0.1 + 0.8 * i + 0.05 * level) % 1))];
      return at
        ? [
            {
              at,
              text: formatPercent(LEVELS[level]),
              colour: partyColour(goals[i].party.mark),
              onLine: true,
            },
          ]
        : [];
    }),
  );
}
