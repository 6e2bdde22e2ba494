// Plans side by side, or one to edit, as grids with their totals. Things with no sets are left to the caller.
import clsx from 'clsx';
import { type ReactNode, useMemo, useState } from 'react';
import type { GridCell } from '@/app/_shared/grid/cell';
import { PivotGrid } from '@/app/_shared/grid/pivot-grid';
import { isolated } from '@/lib/common/bidi';
import { labelWithUnit } from '@/lib/common/wording';
import type { DisplayVariable } from '@/lib/display/display-model';
import { ALL } from '@/lib/display/parts/part';
import { cellKey, type MemberSet } from '@/lib/formats/data-table/table';
import { expanded } from '@/lib/problem/expanded';
import { membersOf } from '@/lib/problem/sets';
import type { Point } from '@/lib/problem/types';
import { useRoom } from './context';
import { valueCell } from './plan/cells';
import { SheetSelect } from './plan/sheet-select';
import { firstSheet, PLAIN, type Sheet } from './plan/sheets';
import { useSheetPaste } from './plan/use-sheet-paste';
import { useSheets } from './plan/use-sheets';

/** No set can have this name, since it has a space. */
const FIGURES_SET = 'figures of';

interface VariableGrid {
  name: string;
  label: string;
  sets: MemberSet[];
  /** By `cellKey`. */
  decisions: Map<string, DisplayVariable>;
}

/** The variables that have sets, and the decisions that have none. */
export function useDecisions(): { grids: VariableGrid[]; singles: DisplayVariable[] } {
  const { view, variable } = useRoom();
  const { problem } = view;
  return useMemo(() => {
    const grids = problem.variables.map(
      ({ name, label = name, unit, over = [] }): VariableGrid => ({
        name,
        label: labelWithUnit(isolated(label), unit && isolated(unit)),
        sets: over.map((set) => ({ name: set, members: membersOf(problem, set) })),
        decisions: new Map(),
      }),
    );
    const singles: DisplayVariable[] = [];
    for (const { name, entry, at = {} } of expanded(problem).variables) {
      const { sets, decisions } = grids[entry];
      if (sets.length === 0) singles.push(variable(name));
      else decisions.set(cellKey(sets.map((set) => at[set.name])), variable(name));
    }
    return { grids: grids.filter(({ decisions }) => decisions.size > 0), singles };
  }, [problem, variable]);
}

/** One kind of figure for every decision: a plan, or a round's bounds. */
export interface Figures {
  name: string;
  /** Gives the totals, the measures and the use of limits. */
  point?: Point;
  /** For a decision, in place of its figure in `point`. */
  cellOf?: (variable: DisplayVariable) => GridCell;
}

export function pointFigures(name: string, point: Point): Figures {
  return { name, point };
}

interface PlanGridsProps {
  /** Several are one more set, so that they can be set side by side. */
  figures: Figures[];
  /** Makes the grids editable. */
  onEdit?: (edits: [name: string, text: string][]) => void;
  /** A decision whose grid is shown first, in place of one of my own. */
  opensAt?: DisplayVariable;
  className?: string;
}

function OneGrid({ sheet, figures, onEdit }: PlanGridsProps & { sheet: Sheet }): ReactNode {
  const { me } = useRoom();
  const { label, sets } = sheet;
  const { paste, feedback } = useSheetPaste((edits) => onEdit!(edits));
  const kinds = {
    name: FIGURES_SET,
    members: figures.map(({ name }, k) => ({ id: String(k), label: name })),
  };
  const ownSet = sets.find(({ members }) => members.some(({ id }) => id === me?.id));
  const [sought] = useState(() => sets.map((set) => (set === ownSet ? me!.id : set.members[0].id)));

  function cellAt(ids: string[]): GridCell | undefined {
    const figure = sheet.figureAt(ids);
    const { point, cellOf } = figures[Number(ids[sets.length] ?? 0)];
    if (figure?.decision && cellOf) return cellOf(figure.decision);
    if (!figure || !point) return undefined;
    const look = ids.includes(ALL) ? 'strong' : undefined;
    return { ...valueCell(figure, point), look, isFixed: true };
  }

  const edit = (cells: string[][], text: string): void =>
    onEdit!(cells.map((ids) => [sheet.figureAt(ids)!.decision!.name, text]));
  return (
    <>
      <PivotGrid
        label={label}
        sets={figures.length > 1 ? [...sets, kinds] : sets}
        sought={figures.length > 1 ? undefined : sought}
        cellAt={cellAt}
        onEdit={onEdit && edit}
        onPaste={onEdit && ((text, target) => paste(text, { sheet, target }))}
      />
      {feedback}
    </>
  );
}

/** One part at a time, starting with one that I decide. Nothing, where no variable has sets. */
export function PlanGrids({ opensAt, className, ...props }: PlanGridsProps): ReactNode {
  const { me, variables } = useRoom();
  const hasPlan = props.figures.some(({ point }) => point);
  const all = useSheets();
  const sheets = all.filter(({ kind }) => (hasPlan ? kind !== PLAIN : kind === 'variable'));
  const [chosen, choose] = useState(
    () => firstSheet(all, opensAt ? [opensAt] : variables, me?.id).key,
  );
  if (sheets.at(0)?.kind !== 'variable') return null;
  const sheet = sheets.find(({ key }) => key === chosen) ?? sheets[0];
  return (
    <div className={clsx('min-w-0 space-y-2', className)}>
      {sheets.length > 1 ? (
        <SheetSelect sheets={sheets} value={sheet} onChange={choose} />
      ) : (
        <p className="font-medium">{sheet.label}</p>
      )}
      <OneGrid key={sheet.key} sheet={sheet} {...props} />
    </div>
  );
}
