import { type ReactNode, useMemo, useState } from 'react';
import type { GridCell } from '@/app/_shared/grid/cell';
import { PivotGrid } from '@/app/_shared/grid/pivot-grid';
import { Button } from '@/app/_shared/ui/button';
import { type Closable, Dialog } from '@/app/_shared/ui/dialog';
import { Notice } from '@/app/_shared/ui/feedback';
import { Checkbox } from '@/app/_shared/ui/field';
import { isolated } from '@/lib/common/bidi';
import { fieldText } from '@/lib/common/format';
import { count, list, quote, wholeNumber } from '@/lib/common/wording';
import {
  type CellChange,
  changesOf,
  complaintAboutSize,
  setAfter,
  type TableChanges,
  usualChoice,
} from '@/lib/formats/data-table/changes';
import type { TableReading } from '@/lib/formats/data-table/read';
import {
  cellKey,
  type DataTable,
  idsOf,
  labelsOf,
  type Member,
} from '@/lib/formats/data-table/table';
import { type Fallback, tableCell } from './table-cell';
import { MemberChoices } from './member-choice';

const MOST_CELLS_NAMED = 4;

function named(cells: Member[][]): string {
  const names = cells.map((members, k) =>
    k < MOST_CELLS_NAMED ? quote(isolated(labelsOf(members).join(', '))) : '',
  );
  return list(names, 'and', MOST_CELLS_NAMED);
}

const verb = (amount: number, one: string, many: string): string =>
  `${count(amount, 'cell')} ${amount === 1 ? one : many}`;

function summaryOf({ changed, kept, empty, leftOut }: TableChanges, fallback: Fallback): string[] {
  const unfilled = fallback === undefined ? 'will be empty' : 'will have the default';
  return [
    changed.length > 0 ? `${verb(changed.length, 'changes', 'change')}.` : 'No figure changes.',
    kept.length > 0 &&
      `${verb(kept.length, 'is', 'are')} not in your data, and will stay as before: ${named(kept)}.`,
    empty.length > 0 && `${count(empty.length, 'cell')} ${unfilled}: ${named(empty)}.`,
    leftOut > 0 &&
      `${wholeNumber(leftOut)} of your figures will be left out, with the new members.`,
  ].filter((sentence) => sentence !== false);
}

function withChange(cell: GridCell, change: CellChange | undefined): GridCell {
  if (!change || change.to === undefined) return cell;
  const { from, to } = change;
  if (from === undefined) return { ...cell, tint: 'var(--good-soft)', meaning: 'new' };
  const before = typeof from === 'number' ? fieldText(from) : from;
  return { ...cell, text: `${before} → ${fieldText(to)}`, tint: 'var(--accent-soft)' };
}

function Preview({ changes, fallback }: { changes: TableChanges; fallback: Fallback }): ReactNode {
  const { table, changed } = changes;
  const byKey = useMemo(
    () => new Map(changed.map((change) => [cellKey(idsOf(change.members)), change])),
    [changed],
  );
  return (
    <>
      <div role="status" className="space-y-0.5 font-medium *:not-first:font-normal">
        {summaryOf(changes, fallback).map((sentence) => (
          <p key={sentence}>{sentence}</p>
        ))}
      </div>
      <PivotGrid
        label={`${table.name} as it will be`}
        sets={table.sets}
        cellAt={(ids) => withChange(tableCell(table, ids, fallback), byKey.get(cellKey(ids)))}
      />
    </>
  );
}

interface ChangesDialogProps extends Closable {
  table: DataTable;
  fallback: Fallback;
  reading: TableReading;
  onApply: (table: DataTable) => void;
}

/** Says what some data would do to a table and its sets, before anything is changed. */
export function ChangesDialog({
  table,
  fallback,
  reading,
  onApply,
  onClose,
}: ChangesDialogProps): ReactNode {
  const { found, layout, notes } = reading;
  const [choices, setChoices] = useState(() =>
    table.sets.map((set, k) => usualChoice(set, found[k])),
  );
  const [emptiesRest, setEmptiesRest] = useState(false);
  const { complaint, changes } = useMemo(() => {
    const sets = table.sets.map((set, k) => setAfter(set, found[k], choices[k]));
    const complaint = complaintAboutSize(sets);
    return {
      complaint,
      changes: complaint ? undefined : changesOf(table, reading, sets, emptiesRest),
    };
  }, [table, reading, found, choices, emptiesRest]);

  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={!changes} onClick={() => onApply(changes!.table)}>
        Use this data
      </Button>
    </>
  );
  return (
    <Dialog
      wide
      title={`New data for ${table.name}`}
      description={[layout, ...notes].join(' ')}
      actions={actions}
      onClose={onClose}
    >
      <div className="space-y-3">
        {table.sets.map((set, k) => (
          <MemberChoices
            key={k}
            set={set}
            found={found[k]}
            choice={choices[k]}
            onChange={(choice) => setChoices(choices.with(k, choice))}
          />
        ))}
        {changes ? (
          <Preview changes={changes} fallback={fallback} />
        ) : (
          <Notice tone="bad">{complaint}</Notice>
        )}
        {changes && (emptiesRest || changes.kept.length > 0) && (
          <Checkbox
            label="Empty the cells that are not in my data"
            checked={emptiesRest}
            onChange={({ target }) => setEmptiesRest(target.checked)}
          />
        )}
      </div>
    </Dialog>
  );
}
