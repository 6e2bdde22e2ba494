// A plan's variables over sets, each as a grid in place of a row for every decision.
import clsx from 'clsx';
import { type ReactNode, useMemo, useState } from 'react';
import type { GridCell } from '@/app/_shared/grid/cell';
import { PivotGrid } from '@/app/_shared/grid/pivot-grid';
import { Select } from '@/app/_shared/ui/field';
import { isolated } from '@/lib/common/bidi';
import { ParleyError } from '@/lib/common/errors';
import { fieldText } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import { labelWithUnit, list } from '@/lib/common/wording';
import type { DisplayVariable } from '@/lib/display/display-model';
import { decisionText, withoutUnit } from '@/lib/display/figures';
import { cellKey, type MemberSet } from '@/lib/formats/data-table/table';
import { expanded } from '@/lib/problem/expanded';
import { membersOf } from '@/lib/problem/sets';
import type { Point } from '@/lib/problem/types';
import { useRoom } from './context';
import { usePlanPaste } from './use-plan-paste';

/** No set can have this name, since it has a space. */
const FIGURES_SET = 'figures of';
const MOST_OWNERS_NAMED = 4;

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
  cellOf: (variable: DisplayVariable) => GridCell;
}

export function pointFigures(name: string, point: Point): Figures {
  return {
    name,
    cellOf(variable) {
      const value = own(point, variable.name);
      return {
        value,
        text: value === undefined ? '–' : decisionText(withoutUnit(variable), value),
      };
    },
  };
}

interface PlanGridsProps {
  /** Several are one more set, so that they can be set side by side. */
  figures: Figures[];
  /** Makes the grids editable. */
  onEdit?: (edits: [name: string, text: string][]) => void;
  className?: string;
}

function OneGrid({ grid, figures, onEdit }: PlanGridsProps & { grid: VariableGrid }): ReactNode {
  const { name, label, sets, decisions } = grid;
  const kinds = {
    name: FIGURES_SET,
    members: figures.map(({ name }, k) => ({ id: String(k), label: name })),
  };
  const decisionAt = (ids: string[]): DisplayVariable | undefined =>
    decisions.get(cellKey(ids.slice(0, sets.length)));
  const { paste, feedback } = usePlanPaste({ name, sets }, (cells) => {
    const [absent] = cells.find(([ids, value]) => value && !decisionAt(ids)) ?? [];
    if (absent)
      throw new ParleyError(
        'invalid',
        `There is no decision ${name}[${cellKey(absent)}], so it can only be 0.`,
      );
    onEdit!(
      cells
        .filter(([ids]) => decisionAt(ids))
        .map(([ids, value]) => [decisionAt(ids)!.name, fieldText(value ?? null)]),
    );
  });
  return (
    <>
      <PivotGrid
        label={label}
        sets={figures.length > 1 ? [...sets, kinds] : sets}
        firstPlacings={sets.length > 1 ? new Map([[FIGURES_SET, { member: '0' }]]) : undefined}
        cellAt={(ids) => {
          const decision = decisionAt(ids);
          return decision && figures[Number(ids[sets.length] ?? 0)].cellOf(decision);
        }}
        onEdit={
          onEdit && ((cells, text) => onEdit(cells.map((ids) => [decisionAt(ids)!.name, text])))
        }
        onPaste={onEdit && paste}
      />
      {feedback}
    </>
  );
}

/** One variable at a time, starting with one that I decide. Nothing, for a problem with no sets. */
export function PlanGrids({ className, ...props }: PlanGridsProps): ReactNode {
  const { me } = useRoom();
  const { grids } = useDecisions();
  const [chosen, choose] = useState<string>();
  const grid =
    grids.find(({ name }) => name === chosen) ??
    grids.find(({ decisions }) => [...decisions.values()].some(({ owner }) => owner === me)) ??
    grids.at(0);
  if (!grid) return null;
  const owners = new Set([...grid.decisions.values()].map(({ owner }) => owner.name));
  return (
    <div className={clsx('min-w-0 space-y-2', className)}>
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        {grids.length > 1 ? (
          <Select
            compact
            aria-label="Part of the plan"
            className="w-auto! max-w-full font-medium"
            value={grid.name}
            onChange={({ target }) => choose(target.value)}
          >
            {grids.map(({ name, label }, index) => (
              <option key={name} value={name}>
                {index + 1} of {grids.length}: {label}
              </option>
            ))}
          </Select>
        ) : (
          <p className="font-medium">{grid.label}</p>
        )}
        <p className="text-[13px] text-muted">
          Decided by {list([...owners], 'and', MOST_OWNERS_NAMED)}
        </p>
      </div>
      <OneGrid key={grid.name} grid={grid} {...props} />
    </div>
  );
}
