import type { ReactNode } from 'react';
import { PartyName } from '@/app/_shared/ui/party';
import type { FrontierSegments } from '@/lib/fgp/advice/types';
import { fullName, type Landmark } from '../landmarks';
import { frameAround, isInside, pinInside, type Position } from '../plot/geometry';
import { Key, type PathStyle } from '../plot/key';
import { Trace } from '../plot/layers';
import type { Mark } from '../plot/marks';
import { Plane, type Axis } from '../plot/plane';
import {
  frontierLandmarks,
  namedLandmarks,
  NAMES,
  outcomeRows,
  PATH_STYLE,
  pathLandmarks,
  type OutcomeData,
} from './outcome-data';
import { membershipSpan } from '@/lib/fgp/score';
import { atIdealOf, type Outcome, outcomeOf } from '@/lib/display/outcomes';
import type { DisplayGoal } from '@/lib/display/display-model';
import type { KnownOutcomes } from '@/lib/negotiation/types';

const WHOLE_STYLE: PathStyle = { stroke: 'var(--ink)', strokeWidth: 1.5 };
const ALLOWED_STYLE: PathStyle = {
  stroke: 'var(--good)',
  strokeWidth: 8,
  strokeOpacity: 0.4,
  strokeLinecap: 'round',
};

/** The axis of a hidden goal is its satisfaction, in percent. */
function coordinateOf(outcome: Outcome): number {
  return outcome.kind === 'open' ? outcome.value : 100 * outcome.satisfaction;
}

function axisOf(goal: DisplayGoal, span: Axis['span']): Axis {
  const unit = goal.kind === 'open' ? goal.unit : '% satisfaction';
  const name = `Better for ${goal.name}${unit ? ` (${unit})` : ''}`;
  return {
    span,
    title: <PartyName index={goal.party.mark} name={name} />,
    reversed: goal.kind === 'open' && goal.sense === 'minimize',
  };
}

/** A chart spans at least this share of each goal's scale, so that the solver's rounding never looks like a difference. */
const NARROWEST = 0.01;
/** Of more plans than this, the rest are named only when they are pointed at. */
const MOST_LABELLED = 7;

function leastReach(goal: DisplayGoal): number {
  return (NARROWEST / 2) * (goal.kind === 'open' ? Math.abs(membershipSpan(goal, goal)) : 100);
}

interface OutcomePlaneProps extends OutcomeData {
  /** A point of the frontier to mark. */
  chosen?: KnownOutcomes;
  onChoose?: (point: KnownOutcomes) => void;
}

/** Two goals' outcomes against each other. A minimised outcome runs backwards, so better is always up and right. */
export function OutcomePlane({ chosen, onChoose, ...data }: OutcomePlaneProps): ReactNode {
  const { goals, frontier, landmarks, isCloseUp } = data;
  const [first, second] = goals;
  const position = (plan: KnownOutcomes): Position => [
    coordinateOf(outcomeOf(first, plan)),
    coordinateOf(outcomeOf(second, plan)),
  ];
  const lines = (segments: FrontierSegments = []): Position[][] =>
    segments.map((segment) => segment.map(position));

  const named = namedLandmarks(data);
  const path = pathLandmarks(data);
  const curve = frontierLandmarks(data);
  const essential = (
    isCloseUp && frontier
      ? [...landmarks.slice(0, 1), ...curve]
      : named.filter(({ kind }) => kind !== 'no-agreement')
  ).map(position);
  const [x, y] = essential[0] ?? position(atIdealOf(first, goals));
  const [across, up] = goals.map(leastReach);
  const frame = frameAround(
    [...essential, [x - across, y - up], [x + across, y + up]],
    [...named, ...path, ...curve].map(position),
  );
  const mark = (landmark: Landmark, label?: string): Mark => ({
    ...pinInside(frame, position(landmark), label),
    kind: landmark.kind,
    name: fullName(landmark),
    tooltipRows: outcomeRows(data, landmark),
  });
  const inView = (landmark: Landmark): boolean => isInside(frame, position(landmark));
  const marks = [
    ...named.map((landmark, i) =>
      mark(landmark, i < MOST_LABELLED || landmark.kind !== 'proposal' ? landmark.name : undefined),
    ),
    ...(chosen ? [mark({ ...chosen, name: 'My choice', kind: 'chosen' }, 'My choice')] : []),
    ...path
      .filter(inView)
      .map((round) => mark(round, round === path[0] && path.length > 1 ? round.name : undefined)),
    ...curve.filter(inView).map((point) => ({ ...mark(point), onClick: () => onChoose?.(point) })),
  ];

  return (
    <>
      <Plane
        name="Outcome plane"
        x={axisOf(first, frame.x)}
        y={axisOf(second, frame.y)}
        marks={marks}
      >
        <Trace lines={lines(frontier?.allowed)} pathStyle={ALLOWED_STYLE} />
        <Trace lines={lines(frontier?.whole)} pathStyle={WHOLE_STYLE} />
        <Trace
          lines={lines(frontier?.whole).filter((line) => line.length === 1)}
          pathStyle={{ ...WHOLE_STYLE, strokeWidth: 4 }}
        />
        <Trace lines={[path.map(position)]} pathStyle={PATH_STYLE} />
      </Plane>
      <Key
        entries={[
          frontier !== undefined && { name: `${NAMES.whole} (Pareto frontier)`, line: WHOLE_STYLE },
          Boolean(frontier?.allowed.length) && { name: NAMES.allowed, line: ALLOWED_STYLE },
          landmarks.some(({ kind }) => kind === 'suggested') && {
            name: 'Suggested plan',
            mark: 'suggested',
          },
          path.length > 1 && { name: NAMES.path, line: PATH_STYLE, mark: 'round' },
        ]}
      />
    </>
  );
}
