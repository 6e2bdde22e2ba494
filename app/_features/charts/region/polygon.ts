import { rowsOf } from '@/lib/problem/rules';
import { own } from '@/lib/common/own-keys';
import { sum } from '@/lib/common/arithmetic';
import type { LinearTerm } from '@/lib/common/quadratic';
import { excessOver } from '@/lib/common/ratio';
import type { Demands } from '@/lib/fgp/types';
import { withColumnsForCells } from '@/lib/problem/demand-columns';
import { demandReaderOf } from '@/lib/problem/demands';
import type { Bounds, Problem } from '@/lib/problem/types';
import { rectangle, type Frame, type Position } from '../plot/geometry';

/** `a x + b y <= limit` */
type HalfPlane = [a: number, b: number, limit: number];

/** `a x + b y + c` */
type Affine = [a: number, b: number, c: number];

interface Row {
  terms: LinearTerm[];
  lower: number;
  upper: number;
}

/** A part of the plane in which each max and min keeps to one argument, so that every column is affine. */
interface Cell {
  corners: Position[];
  columns: Affine[];
}

/**
 * What a two-variable problem allows within `frame`, as convex pieces, each with its corners in order. An equation leaves
 * just two. There is one piece, unless a rule has a max, a min or an abs.
 */
export function feasiblePolygons(problem: Problem, frame: Frame): Position[][] {
  const limits = problem.variables.map(({ min, max }, j) => between(j, min, max));
  return polygonsUnder([...limits, ...problem.constraints.flatMap(rowsOf)], problem, frame);
}

/** The same for what the bounds and demands allow, whatever the constraints. */
export function askedPolygons(
  problem: Problem,
  bounds: Bounds,
  demands: Demands,
  frame: Frame,
): Position[][] {
  const box = problem.variables.map(({ name }, j) => {
    const [low, high] = own(bounds, name) ?? [];
    return between(j, low ?? -Infinity, high ?? Infinity);
  });
  const read = Object.entries(demands)
    .flatMap(([party, theirs]) =>
      theirs.map((it) => demandReaderOf(problem.file).inspect(it, party)),
    )
    .filter((found) => 'demand' in found)
    .map(({ demand, cells }) => ({ ...demand, cells }));
  const extended = withColumnsForCells(problem, read);
  // A divisor is above 0, so N / D ≥ least is N − least × D ≥ 0.
  const rows = read.flatMap(({ min, max }, k) =>
    extended.cells[k].flatMap(({ quantity }) =>
      [min, max].flatMap((level, side): Row[] => {
        if (level === undefined) return [];
        const { linear: terms, constant } = excessOver(quantity, level);
        return [{ terms, lower: side ? -Infinity : -constant, upper: side ? -constant : Infinity }];
      }),
    ),
  );
  return polygonsUnder([...box, ...rows], extended.problem, frame);
}

function between(variable: number, lower: number, upper: number): Row {
  return { terms: [{ variable, coefficient: 1 }], lower, upper };
}

function polygonsUnder(rows: Row[], problem: Problem, frame: Frame): Position[][] {
  const { length } = problem.variables;
  const isBent = rows.some(({ terms }) => terms.some(({ variable }) => variable >= length));
  const whole: Cell = {
    corners: rectangle(frame),
    columns: [
      [1, 0, 0],
      [0, 1, 0],
    ],
  };
  const cells = (isBent ? problem.extremes : []).reduce(
    (cells, extreme) => cells.flatMap((cell) => split(cell, extreme, frame)),
    [whole],
  );
  return cells
    .map(({ corners, columns }) => {
      const sides = rows.flatMap(({ terms, lower, upper }): HalfPlane[] => {
        const [a, b, c] = affineOf(terms, 0, columns);
        return [
          [a, b, upper - c],
          [-a, -b, c - lower],
        ];
      });
      return within(corners, sides, frame);
    })
    .filter((corners) => corners.length > 0);
}

function affineOf(terms: LinearTerm[], constant: number, columns: Affine[]): Affine {
  const part = (k: number): number =>
    sum(terms.map(({ variable, coefficient }) => coefficient * columns[variable][k]));
  return [part(0), part(1), part(2) + constant];
}

/** One cell for each argument that counts somewhere in it. */
function split(
  { corners, columns }: Cell,
  { kind, of }: Problem['extremes'][number],
  frame: Frame,
): Cell[] {
  const sign = kind === 'max' ? 1 : -1;
  const parts = of.map(({ linear, constant }) => affineOf(linear, constant, columns));
  return parts
    .map((part) => {
      const [a, b, c] = part;
      const unbeaten = parts.map(([p, q, r]): HalfPlane => [
        sign * (p - a),
        sign * (q - b),
        sign * (c - r),
      ]);
      return { corners: within(corners, unbeaten, frame), columns: [...columns, part] };
    })
    .filter((cell) => cell.corners.length > 2);
}

function within(polygon: Position[], sides: HalfPlane[], frame: Frame): Position[] {
  const corners = sides
    .filter(([, , limit]) => Number.isFinite(limit))
    .reduce((rest, side) => clip(rest, side, frame), polygon);
  return corners.filter(
    (corner, i) => !corners.slice(0, i).some((earlier) => coincide(corner, earlier, frame)),
  );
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
