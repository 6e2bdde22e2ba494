import { clamp, type Frame, type Position } from './geometry';

const LINE_HEIGHT = 14;
/** Of 12 px text, on the generous side, because a server cannot measure it. */
const LETTER_WIDTH = 6.3;
const MARK_RADIUS = 7;
/** Eight directions from the mark, the most natural for a label first. */
const DIRECTIONS: Position[] = [
  [1, -1],
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [-1, 1],
  [1, 1],
  [-1, -1],
];
const DISTANCES = [11, 26, 44];

export interface PlacedLabel {
  centre: Position;
  /** The spot on the label's edge to draw a line to, when it had to move away from its mark. */
  tether: Position | null;
}

/** Puts each label beside its mark, inside `area` and clear of the marks and the labels before it. All in pixels. */
export function placeLabels(
  marks: { at: Position; text: string; onLine?: boolean }[],
  area: Frame,
): PlacedLabel[] {
  const taken = marks
    .filter(({ onLine }) => !onLine)
    .map(({ at }) => boxAround(at, MARK_RADIUS, MARK_RADIUS));
  return marks.map(({ at, text, onLine }) => {
    const halfWidth = (text.length * LETTER_WIDTH) / 2;
    const halfHeight = LINE_HEIGHT / 2;
    const options = (onLine ? [0, ...DISTANCES] : DISTANCES).flatMap((distance, ring) =>
      DIRECTIONS.map(([dx, dy]) => {
        const reach = distance / Math.hypot(dx, dy);
        const edge: Position = [at[0] + dx * reach, at[1] + dy * reach];
        const centre: Position = [
          clamp(
            edge[0] + dx * Math.sign(distance) * halfWidth,
            area.x[0] + halfWidth,
            area.x[1] - halfWidth,
          ),
          clamp(
            edge[1] + dy * Math.sign(distance) * halfHeight,
            area.y[0] + halfHeight,
            area.y[1] - halfHeight,
          ),
        ];
        const box = boxAround(centre, halfWidth, halfHeight);
        const covered = taken.reduce((total, other) => total + overlap(box, other), 0);
        return { centre, tether: ring > 0 ? edge : null, box, covered };
      }),
    );
    const { centre, tether, box } = options.reduce((best, option) =>
      option.covered < best.covered ? option : best,
    );
    taken.push(box);
    return { centre, tether };
  });
}

/** Puts the labels in a column to the right of their marks, in the marks' order from top to bottom. */
export function stackLabels(marks: { at: Position; text: string }[], area: Frame): PlacedLabel[] {
  const downwards = marks.toSorted((a, b) => a.at[1] - b.at[1]);
  const heights: number[] = [];
  downwards.forEach(({ at }, i) => {
    const lowest = area.y[1] - (downwards.length - i - 0.5) * LINE_HEIGHT;
    heights.push(clamp(at[1], (heights[i - 1] ?? -Infinity) + LINE_HEIGHT, lowest));
  });
  return marks.map((mark) => {
    const [left, y] = [mark.at[0] + 14, heights[downwards.indexOf(mark)]];
    return { centre: [left + (mark.text.length * LETTER_WIDTH) / 2, y], tether: [left, y] };
  });
}

function boxAround([x, y]: Position, halfWidth: number, halfHeight: number): Frame {
  return { x: [x - halfWidth, x + halfWidth], y: [y - halfHeight, y + halfHeight] };
}

function overlap(a: Frame, b: Frame): number {
  const shared = (axis: 'x' | 'y'): number =>
    Math.max(0, Math.min(a[axis][1], b[axis][1]) - Math.max(a[axis][0], b[axis][0]));
  return shared('x') * shared('y');
}
