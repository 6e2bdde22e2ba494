// Variables and measures over sets, each as a grid.
import { labelWithUnit } from '@/lib/common/wording';
import { bandsOf, cellsByEntry, crossTable } from '@/lib/problem/cross-table';
import { expanded } from '@/lib/problem/expanded';
import { measuresIn } from '@/lib/problem/quantities';
import type { Point, Problem, ProblemFile, SingleMeasure } from '@/lib/problem/types';
import { type Cell, decisionCell, textTable } from './text-table';

const MOST_COLUMNS = 12;
/** Less than this share of a grid's largest figure is the solver's rounding. */
const NOISE = 1e-11;

interface Plan {
  name: string;
  point: Point;
}

interface Figure extends Pick<SingleMeasure, 'entry' | 'at'> {
  cellIn(point: Point): Cell;
}

/** With one set, the plans go across. With more, each has its own rows. */
function grid(file: ProblemFile, figures: Figure[], plans: Plan[]): string[] {
  const values = plans.map(
    ({ point }) => new Map(figures.map((each) => [each, each.cellIn(point)])),
  );
  const largest = values
    .flatMap((inPlan) => [...inPlan.values()])
    .reduce<number>((most, value) => Math.max(most, Math.abs(Number(value)) || 0), 0);
  function shown(figure: Figure | undefined, plan: number): Cell {
    const value = figure ? values[plan].get(figure)! : '';
    return typeof value === 'number' && Math.abs(value) < NOISE * largest ? 0 : value;
  }
  return bandsOf(crossTable(file, figures, MOST_COLUMNS), MOST_COLUMNS).map(
    ({ down, across, rows }) => {
      const labels = rows.map(({ members }) => members.map(({ label }) => label));
      if (across.length === 0)
        return textTable(
          [...down, ...plans.map(({ name }) => name)],
          rows.map(({ cells }, r) => [...labels[r], ...plans.map((_, k) => shown(cells[0], k))]),
        );
      const side = plans.length > 1 ? ['Goal', ...down] : down;
      const lines = plans.flatMap(({ name }, k) =>
        rows.map(({ cells }, r) => [
          ...(plans.length > 1 ? [name] : []),
          ...labels[r],
          ...across.map((_, column) => shown(cells[column], k)),
        ]),
      );
      return textTable([...side, ...across.map(({ label }) => label)], lines, side.length);
    },
  );
}

/** `caption` follows each one's name, and says what the plans are. */
export function gridsOf({ file }: Problem, caption: string, plans: Plan[]): string[] {
  const decisions = expanded(file).variables.map((variable) => ({
    ...variable,
    cellIn: (point: Point) => decisionCell(variable, point),
  }));
  const measures = measuresIn(file).map((measure) => ({
    ...measure,
    cellIn: (point: Point) => measure.valueAt(point) ?? 'no value',
  }));
  const grids = (figures: Figure[], entries: { name: string; unit?: string }[] = []): string[] =>
    [...cellsByEntry(figures)].flatMap(([entry, cells]) => [
      '',
      `${labelWithUnit(entries[entry].name, entries[entry].unit)}, ${caption}:`,
      ...grid(file, cells, plans),
    ]);
  return [...grids(decisions, file.variables), ...grids(measures, file.measures)];
}
