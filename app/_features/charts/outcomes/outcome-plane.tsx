import type { ReactNode } from 'react';
import { PartyName } from '@/app/_shared/ui/party';
import type { FrontierSegments } from '@/lib/fgp/advice/types';
import { fullName, idealLandmarks, type Landmark } from '../landmarks';
import { frameAround, isInside, pinInside, type Position } from '../plot/geometry';
import { Key, type PathStyle } from '../plot/key';
import { Trace } from '../plot/layers';
import type { Mark } from '../plot/marks';
import { Plane, type Axis } from '../plot/plane';
import {
  frontierLandmarks,
  NAMES,
  outcomeRows,
  PATH_STYLE,
  pathLandmarks,
  type OutcomeData,
} from './outcome-data';
import { type Outcome, outcomeOf } from '@/lib/display/outcomes';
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

/** Two goals' outcomes against each other. A minimised outcome runs backwards, so better is always up and right. */
export function OutcomePlane(data: OutcomeData): ReactNode {
  const { goals, frontier, landmarks } = data;
  const [first, second] = goals;
  const position = (plan: KnownOutcomes): Position => [
    coordinateOf(outcomeOf(first, plan)),
    coordinateOf(outcomeOf(second, plan)),
  ];
  const lines = (segments: FrontierSegments = []): Position[][] =>
    segments.map((segment) => segment.map(position));

  const named = [...landmarks, ...idealLandmarks(goals)];
  const path = pathLandmarks(data);
  const frame = frameAround(
    named.filter(({ kind }) => kind !== 'no-agreement').map(position),
    [...named, ...path, ...frontierLandmarks(data)].map(position),
  );
  const mark = (landmark: Landmark, label?: string): Mark => ({
    ...pinInside(frame, position(landmark), label),
    kind: landmark.kind,
    name: fullName(landmark),
    tooltipRows: outcomeRows(data, landmark),
  });
  const inView = (landmark: Landmark): boolean => isInside(frame, position(landmark));
  const marks = [
    ...named.map((landmark) => mark(landmark, landmark.name)),
    ...path
      .filter(inView)
      .map((round) => mark(round, round === path[0] && path.length > 1 ? round.name : undefined)),
    ...frontierLandmarks(data)
      .filter(inView)
      .map((point) => mark(point)),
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
