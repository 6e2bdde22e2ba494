// Choosing a table's sets. No figure goes without a question first.
import { type ReactNode, useState } from 'react';
import { setNamed } from '@/app/_shared/problem/data-table';
import { ConfirmDialog } from '@/app/_shared/ui/confirm-dialog';
import type { Closable } from '@/app/_shared/ui/dialog';
import { Field, Select } from '@/app/_shared/ui/field';
import { formatCount } from '@/lib/common/format';
import { complaintAboutSize } from '@/lib/formats/data-table/changes';
import type { DataTable } from '@/lib/formats/data-table/table';
import { useForm } from './context';
import { isSameAlong, spreadOver, takenAt, withTable } from './set-edits';
import { SetPicker } from './set-picker';

interface LosingProps extends Closable {
  table: DataTable;
  /** The place of the set that goes. */
  k: number;
}

function LosingDialog({ table, k, onClose }: LosingProps): ReactNode {
  const { draft, change } = useForm();
  const { name, members } = table.sets[k];
  const [kept, setKept] = useState(members[0].id);
  const isLast = table.sets.length === 1;
  const after = isLast ? { ...table, sets: [], cells: new Map() } : takenAt(table, k, kept);
  const lost = formatCount(table.cells.size - after.cells.size, 'figure');
  return (
    <ConfirmDialog
      danger
      title={`Take ${name} off ${table.name}?`}
      description={
        isLast
          ? `That is its only set, so ${lost} will go.`
          : `Its figures differ from one ${name} to another, so ${lost} will go.`
      }
      confirm="Take it off"
      onConfirm={() => change(withTable(draft, after), { removed: `${lost} of ${table.name}` })}
      onClose={onClose}
    >
      {!isLast && (
        <Field label="Keep the figures of">
          {(control) => (
            <Select {...control} value={kept} onChange={({ target }) => setKept(target.value)}>
              {members.map(({ id, label }) => (
                <option key={id} value={id}>
                  {label}
                </option>
              ))}
            </Select>
          )}
        </Field>
      )}
    </ConfirmDialog>
  );
}

export function TableSets({ table }: { table: DataTable }): ReactNode {
  const { draft, change } = useForm();
  const [losing, setLosing] = useState<number>();
  const [complaint, setComplaint] = useState<string>();
  const over = table.sets.map(({ name }) => name);
  const hasFigures = table.cells.size > 0;

  function add(name: string): void {
    const set = setNamed(draft, name);
    const obstacle =
      hasFigures && set.members.length === 0
        ? `Give ${name} a member first, so that the figures have a place.`
        : complaintAboutSize([...table.sets, set]);
    setComplaint(obstacle);
    if (obstacle) return;
    const did = hasFigures ? `Copied each figure of ${table.name} to every ${name}` : undefined;
    change(withTable(draft, spreadOver(table, set)), { did });
  }

  function takeOff(k: number): void {
    setComplaint(undefined);
    if (hasFigures && (over.length === 1 || !isSameAlong(table, k))) setLosing(k);
    else change(withTable(draft, takenAt(table, k, table.sets[k].members.at(0)?.id)));
  }

  return (
    <div className="min-w-0 space-y-1">
      <SetPicker
        path={['parameters', table.name, 'over']}
        over={over}
        onToggle={(name) => (over.includes(name) ? takeOff(over.indexOf(name)) : add(name))}
      />
      {complaint && (
        <p role="alert" className="text-[13px] text-bad">
          {complaint}
        </p>
      )}
      {losing !== undefined && losing < over.length && (
        <LosingDialog table={table} k={losing} onClose={() => setLosing(undefined)} />
      )}
    </div>
  );
}
