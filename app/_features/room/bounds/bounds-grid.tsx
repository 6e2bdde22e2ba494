// My bounds on one variable over sets, as a grid for the least or for the most.
import type { ReactNode } from 'react';
import { CellNote, type GridCell, wrongCell } from '@/app/_shared/grid/cell';
import { PivotGrid } from '@/app/_shared/grid/pivot-grid';
import { ParleyError } from '@/lib/common/errors';
import { fieldText } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import { labelWithUnit } from '@/lib/common/wording';
import { decisionText, withoutUnit } from '@/lib/display/figures';
import { cellKey, type MemberSet } from '@/lib/formats/data-table/table';
import { readNumberField } from '@/lib/language/numbers';
import { expanded } from '@/lib/problem/expanded';
import { membersOf } from '@/lib/problem/sets';
import type { ProblemFile } from '@/lib/problem/types';
import { useAsks } from '../asks/asks-context';
import { intervalOn } from '../asks/draft';
import type { OwnVariable } from '../asks/use-my-asks';
import type { RoomState } from '../context';
import { usePlanPaste } from '../use-plan-paste';
import { CROSSED, END_NAMES, entryAt, typedAt, usePointOnShow } from './bound-rows';
import { areCrossed, type End } from './edits';

export interface OwnTable {
  name: string;
  label: string;
  sets: MemberSet[];
  /** Just mine, by `cellKey`. */
  decisions: Map<string, OwnVariable>;
}

/** The variables over sets of which I decide a part. */
export function ownTables(
  problem: ProblemFile,
  tables: RoomState['tables'],
  decisions: OwnVariable[],
): OwnTable[] {
  const mine = new Map(decisions.map((decision) => [decision.name, decision]));
  const { variables } = expanded(problem);
  return problem.variables.flatMap(({ name, over = [] }, index) => {
    const cells = variables.filter(
      (each) => each.entry === index && each.at && mine.has(each.name),
    );
    if (cells.length === 0) return [];
    const { label, unit } = tables.find((table) => table.name === name)!;
    return {
      name,
      label: labelWithUnit(label, unit),
      sets: over.map((set) => ({ name: set, members: membersOf(problem, set) })),
      decisions: new Map(
        cells.map((cell) => [cellKey(over.map((set) => cell.at![set])), mine.get(cell.name)!]),
      ),
    };
  });
}

/** A set of which just one member is mine starts at that member. */
function placingsOf({ sets, decisions }: OwnTable): Map<string, { member: string }> {
  const cells = [...decisions.keys()].map((key) => key.split(','));
  return new Map(
    sets.flatMap(({ name }, k) =>
      sets.length > 1 && cells.every((ids) => ids[k] === cells[0][k])
        ? [[name, { member: cells[0][k] }]]
        : [],
    ),
  );
}

export function BoundsGrid({ table, end }: { table: OwnTable; end: End }): ReactNode {
  const { name, label, sets, decisions } = table;
  const { mine } = useAsks();
  const point = usePointOnShow() ?? {};
  const decisionAt = (ids: string[]): OwnVariable | undefined => decisions.get(cellKey(ids));

  function type(cells: [ids: string[], text: string][]): void {
    mine.edit(
      cells.flatMap(([ids, text]) => {
        const decision = decisionAt(ids);
        return decision ? typedAt(decision, end, text, mine.mode) : [];
      }),
    );
  }
  const { paste, feedback } = usePlanPaste({ name, sets }, (cells) => {
    const [stranger] = cells.find(([ids, value]) => value && !decisionAt(ids)) ?? [];
    if (stranger)
      throw new ParleyError(
        'invalid',
        `${name}[${cellKey(stranger)}] is no decision of yours, so you can’t bound it.`,
      );
    type(cells.map(([ids, value]) => [ids, fieldText(value ?? null)]));
  });

  function cellOf(decision: OwnVariable): GridCell {
    const subject = { kind: 'bound', on: decision.name } as const;
    const ends = mine.ends(subject);
    const text = entryAt(decision, end, mine).value;
    const reading = readNumberField(text);
    if ('error' in reading) return wrongCell(text, reading.error);
    if (areCrossed(ends)) return wrongCell(text, CROSSED);
    const isUnsent = ends[end].limit !== intervalOn(subject, mine.sent)[end];
    const unsent = isUnsent && { tint: 'var(--warn-soft)', meaning: 'not sent' };
    if (reading.value !== null) return { value: reading.value, look: 'strong', ...unsent };
    const guide = mine.mode === 'values' ? own(point, decision.name) : undefined;
    return {
      text: guide === undefined ? '' : decisionText(withoutUnit(decision), guide),
      look: 'faint',
      meaning: 'no bound',
      ...unsent,
    };
  }

  const faulty = new Set(mine.faulty.map(({ on }) => on));
  const unread = [...decisions.values()].find(
    (decision) =>
      faulty.has(decision.name) && 'error' in readNumberField(entryAt(decision, end, mine).value),
  );
  return (
    <div className="space-y-2">
      <PivotGrid
        label={`${label}: ${END_NAMES[mine.mode][end].toLowerCase()}`}
        sets={sets}
        firstPlacings={placingsOf(table)}
        cellAt={(ids) => {
          const decision = decisionAt(ids);
          return decision && cellOf(decision);
        }}
        onEdit={(cells, text) => type(cells.map((ids) => [ids, text]))}
        onPaste={paste}
      />
      {unread && <CellNote label={unread.label} {...entryAt(unread, end, mine)} />}
      {feedback}
      <p className="text-xs text-muted">
        Type into a cell, or paste from Excel.{' '}
        {mine.mode === 'values' && 'A grey figure is the plan’s, where you have no bound.'}
      </p>
    </div>
  );
}
