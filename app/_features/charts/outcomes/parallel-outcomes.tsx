import type { ReactNode } from 'react';
import { formatPercent } from '@/lib/common/format';
import type { ByParty } from '@/lib/fgp/types';
import { fullName, idealLandmarks, type Landmark } from '../landmarks';
import { pinInside, type Frame, type Position } from '../plot/geometry';
import { Key, type PathStyle } from '../plot/key';
import { Trace } from '../plot/layers';
import { markColour, type Mark } from '../plot/marks';
import { Plane } from '../plot/plane';
import {
  NAMES,
  outcomeRows,
  PATH_STYLE,
  pathLandmarks,
  satisfactions,
  type OutcomeData,
} from './outcome-data';

const WHOLE_STYLE: PathStyle = { stroke: 'var(--edge)', strokeWidth: 0.75, strokeOpacity: 0.4 };
const ALLOWED_STYLE: PathStyle = { stroke: 'var(--good)', strokeWidth: 4, strokeOpacity: 0.16 };
const DASHES = ['9 5', '3 4', '8 4 1 4', '1 3'];
/** With more lines than this, their dashes repeat and a key would not tell them apart. */
const MOST_KEYED = 5;
const EARLIER_ROUNDS = 3;
/** Satisfaction further below 0 than this is pinned to the edge. */
const LOWEST_SHOWN = -1;

/** Parallel coordinates: a row for each party's satisfaction, and a line down the rows for each outcome. */
export function ParallelOutcomes(data: OutcomeData): ReactNode {
  const { problem, analysis, frontier, landmarks } = data;
  const { parties } = problem;
  const line = ({ values }: { values: ByParty }): Position[] =>
    satisfactions(data, values).map((share, row) => [share, row]);
  const lines = landmarks.map(line);
  const earlier = pathLandmarks(data).slice(-EARLIER_ROUNDS - 1, -1);

  const lowest = Math.max(LOWEST_SHOWN, Math.min(0, ...lines.flat().map(([share]) => share)));
  const frame: Frame = { x: [lowest - 0.05, 1.05], y: [-0.5, parties.length - 0.5] };
  const mark = (landmark: Landmark, at: Position, label?: string): Mark => ({
    ...pinInside(frame, at, label),
    kind: landmark.kind,
    name: fullName(landmark),
    tooltipRows: outcomeRows(data, landmark.values),
  });
  const marks = [
    ...landmarks.flatMap((landmark, k) =>
      lines[k].map((at, row) =>
        mark(landmark, at, row === clearestRow(lines, k) ? landmark.name : undefined),
      ),
    ),
    ...idealLandmarks(problem, analysis).map((ideal, row) => mark(ideal, [1, row])),
  ];
  const styleOf = ({ kind }: Landmark, k: number): PathStyle => ({
    stroke: markColour(kind),
    strokeWidth: kind === 'recommended' ? 2.5 : 1.5,
    strokeDasharray: kind === 'proposal' ? DASHES[k % DASHES.length] : undefined,
  });

  return (
    <>
      <Plane
        name="Outcomes by party"
        height={60 + 70 * parties.length}
        x={{
          span: frame.x,
          title: 'Satisfaction (μ), where 100% is that party’s ideal',
          ticks: [-1, -0.5, 0, 0.25, 0.5, 0.75, 1].filter((tick) => tick >= frame.x[0]),
          format: (tick) => formatPercent(tick),
        }}
        y={{
          span: frame.y,
          reversed: true,
          ticks: [...parties.keys()],
          format: (i) => parties[i].name,
          width: 76,
        }}
        marks={marks}
      >
        <Trace lines={frontier?.whole.flat().map(line) ?? []} pathStyle={WHOLE_STYLE} />
        <Trace lines={frontier?.allowed.flat().map(line) ?? []} pathStyle={ALLOWED_STYLE} />
        <Trace lines={earlier.map(line)} pathStyle={PATH_STYLE} />
        {landmarks.map((landmark, k) => (
          <Trace key={k} lines={[lines[k]]} pathStyle={styleOf(landmark, k)} />
        ))}
      </Plane>
      <Key
        entries={[
          ...landmarks.map(
            (landmark, k) =>
              landmarks.length <= MOST_KEYED && {
                name: fullName(landmark),
                line: styleOf(landmark, k),
              },
          ),
          { name: `${NAMES.whole} (a sample)`, line: WHOLE_STYLE },
          Boolean(frontier?.allowed.length) && { name: NAMES.allowed, line: ALLOWED_STYLE },
          earlier.length > 0 && { name: 'The last few rounds', line: PATH_STYLE },
        ]}
      />
    </>
  );
}

/** The row on which line `k` is furthest from every other, so that its label can't be mistaken for theirs. */
function clearestRow(lines: Position[][], k: number): number {
  const room = lines[k].map(([share], row) =>
    Math.min(
      ...lines.filter((_, other) => other !== k).map((line) => Math.abs(line[row][0] - share)),
    ),
  );
  return room.indexOf(Math.max(...room));
}
