// What a sheet's cells hold. With no set across it, there is room for the plan, the one it is compared with, and the change.
import type { GridCell } from '@/app/_shared/grid/cell';
import type { Placing } from '@/app/_shared/grid/pivot';
import type { CellSource } from '@/app/_shared/grid/pivot-layout';
import { withoutBidiControls } from '@/lib/common/bidi';
import { formatNumber } from '@/lib/common/format';
import { ALL, type PartFigure, type PlanPart } from '@/lib/display/parts/part';
import type { MemberSet } from '@/lib/formats/data-table/table';
import { expanded } from '@/lib/problem/expanded';
import type { Point, ProblemFile } from '@/lib/problem/types';
import { changeCell, valueCell, withAsk, withMove } from './cells';
import { PLAIN, type Sheet } from './sheets';
import type { Reading, Reference } from './use-reading';

export const PLAN_COLUMN = { id: 'plan', label: 'Plan' };

const NO_PLAN: Point = {};
/** No set can have this name, since it has a space. */
const COLUMNS_SET = 'kinds of figure';

export function columnsOf({ kind }: Sheet, { reference, show }: Reading): MemberSet {
  const compared = reference && [
    { id: 'reference', label: reference.heading },
    { id: 'change', label: 'Change' },
  ];
  const details = [
    { id: 'owner', label: 'Decided by' },
    { id: 'limits', label: 'Limits' },
  ];
  const plan = show === 'today' ? { ...PLAN_COLUMN, label: 'Today' } : PLAN_COLUMN;
  return {
    name: COLUMNS_SET,
    members: [plan, ...(compared ?? []), ...(kind === PLAIN ? details : [])],
  };
}

const prose = (text: string): GridCell => ({
  value: withoutBidiControls(text),
  text,
  runsOn: 0,
  look: 'quiet',
});

function ownerCell({ kind }: PlanPart, { decision }: PartFigure): GridCell {
  return prose(decision?.owner.name ?? `(${kind})`);
}

/** A decision's least and most, or a constraint as it was written. */
function limitsText(problem: ProblemFile, { kind, name }: PlanPart): string {
  const isIt = (each: { name?: string }): boolean => each.name === name;
  if (kind === 'constraint') return problem.constraints.find(isIt)!.rule;
  if (kind === 'measure') return '';
  const { min = 0, max = null, type } = expanded(problem).variables.find(isIt)!;
  if (type === 'binary') return 'yes or no';
  if (max === null) return min === null ? 'none' : `at least ${formatNumber(min)}`;
  return min === null
    ? `at most ${formatNumber(max)}`
    : `${formatNumber(min)} to ${formatNumber(max)}`;
}

interface Shown {
  problem: ProblemFile;
  sheet: Sheet;
  reading: Reading & { point: Point };
  /** Where a set is held at its total, no cell stands out for that. */
  placings: Placing[];
  askOn(on: string): { isMine: boolean; text: string } | undefined;
}

/** Its ids may end with one of `columnsOf`. Each cell is worked out once, however often it is scrolled past. */
export function cellSource({ problem, sheet, reading, placings, askOn }: Shown): CellSource {
  const { point, showsChange, reference, before } = reading;

  function cellOf(ids: string[], figure: PartFigure): GridCell {
    const part = sheet.partAt(ids);
    const hasUnit = sheet.kind === PLAIN && part.kind === 'constraint';
    const pointOf = (other?: Reference): Point | undefined =>
      other?.isDecisionsOnly && part.kind !== 'variable' ? undefined : other?.point;
    const column = ids[sheet.sets.length];
    if (column === 'owner') return ownerCell(part, figure);
    if (column === 'limits') return prose(limitsText(problem, part));
    if (column === 'reference') return valueCell(figure, pointOf(reference) ?? NO_PLAN, hasUnit);
    if (column === 'change') return changeCell(figure, pointOf(reference), point);

    let cell =
      showsChange && !column
        ? changeCell(figure, pointOf(reference), point)
        : valueCell(figure, point, hasUnit);
    if (before) cell = withMove(cell, figure, pointOf(before), point, before.name);
    const ask = askOn(figure.on) ?? (figure.decision && askOn(figure.decision.name));
    return ask ? withAsk(cell, ask) : cell;
  }

  const known = new Map<string, GridCell | undefined>();
  return (ids) => {
    const key = ids.join();
    if (!known.has(key)) {
      const figure = sheet.figureAt(ids);
      const cell = figure && cellOf(ids, figure);
      const isTotal = ids.some((id, k) => id === ALL && typeof placings[k] !== 'object');
      known.set(key, cell && isTotal ? { look: 'strong', ...cell } : cell);
    }
    return known.get(key);
  };
}
