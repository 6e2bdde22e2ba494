import type { Problem } from '@/lib/problem/types';
import { rectangle, type Frame, type Position } from '../plot/geometry';

/** `a x + b y <= limit` */
type HalfPlane = [a: number, b: number, limit: number];

/** The corners, in order, of what a two-variable problem allows within `frame`. An equation leaves just two. */
export function feasiblePolygon(problem: Problem, frame: Frame): Position[] {
  const corners = halfPlanes(problem).reduce(
    (polygon, side) => clip(polygon, side, frame),
    rectangle(frame),
  );
  return corners.filter(
    (corner, i) => !corners.slice(0, i).some((earlier) => coincide(corner, earlier, frame)),
  );
}

function halfPlanes({ variables, constraints }: Problem): HalfPlane[] {
  const limits = variables.map(({ min, max }, variable) => ({
    terms: [{ variable, coefficient: 1 }],
    lower: min,
    upper: max,
  }));
  return [...limits, ...constraints]
    .flatMap(({ terms, lower, upper }): HalfPlane[] => {
      const [a, b] = [0, 1].map(
        (j) => terms.find(({ variable }) => variable === j)?.coefficient ?? 0,
      );
      return [
        [a, b, upper],
        [-a, -b, -lower],
      ];
    })
    .filter(([, , limit]) => Number.isFinite(limit));
}

/** One pass of Sutherland–Hodgman. The tolerance keeps an equation's line from being rounded away. */
function clip(polygon: Position[], [a, b, limit]: HalfPlane, { x, y }: Frame): Position[] {
  const tolerance = 1e-9 * (Math.abs(a) * (x[1] - x[0]) + Math.abs(b) * (y[1] - y[0]));
  const excess = (position: Position): number => a * position[0] + b * position[1] - limit;
  return polygon.flatMap((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const fromInside = excess(from) <= tolerance;
    const kept = fromInside ? [from] : [];
    if (fromInside === excess(to) <= tolerance) return kept;
    const share = excess(from) / (excess(from) - excess(to));
    const crossing: Position = [
      from[0] + share * (to[0] - from[0]),
      from[1] + share * (to[1] - from[1]),
    ];
    return [...kept, crossing];
  });
}

function coincide(p: Position, q: Position, { x, y }: Frame): boolean {
  return (
    Math.abs(p[0] - q[0]) <= 1e-7 * (x[1] - x[0]) && Math.abs(p[1] - q[1]) <= 1e-7 * (y[1] - y[0])
  );
}
