import { Trash2 } from 'lucide-react';
import { memo, type ReactNode, useCallback, useEffect, useMemo, useRef } from 'react';
import { dataTableOf, emptyCellsIn, tablesIn } from '@/app/_shared/problem/data-table';
import { Button } from '@/app/_shared/ui/button';
import { Badge } from '@/app/_shared/ui/feedback';
import { Input } from '@/app/_shared/ui/field';
import { formatCount, formatNumber } from '@/lib/common/format';
import { LIMITS } from '@/lib/common/limits';
import { listAll } from '@/lib/common/wording';
import type { DataTable } from '@/lib/formats/data-table/table';
import { nameMaker } from '@/lib/language/names';
import type { DraftTable } from '@/lib/problem/draft';
import type { Path } from '@/lib/problem/faults';
import { TableEditor } from '../table/table-editor';
import { fieldId, isWithin, useForm } from './context';
import {
  AddButton,
  Comment,
  Disclosure,
  FaultsWithin,
  Labelled,
  NAME_FONT,
  Section,
} from './controls';
import { namesTakenIn } from './edits';
import { type Figure, FigureInput, FigureNote } from './figure';
import { Fold } from './fold';
import { useNameOf } from './renaming';
import { figuresLost, withoutNamed, withParameter, withTable } from './set-edits';
import { TableSets } from './table-sets';

const HINT = 'Your figures. Type them in, paste them from a spreadsheet, or bring a file.';

/** Typing elsewhere in the form doesn't draw a grid again. */
const Grid = memo(TableEditor);

/** A larger table may not be in view all at once. */
const FEW_CELLS = 30;

const valuesPath = (table: string): Path => ['parameters', table, 'values'];

interface TableProps {
  written: DraftTable;
  table: DataTable;
}

function Figures({ written, table }: TableProps): ReactNode {
  const form = useForm();
  const latest = useRef(form);
  useEffect(() => void (latest.current = form));
  const onChange = useCallback((changed: DataTable, replaced?: string) => {
    const { draft, change } = latest.current;
    const after = withTable(draft, changed);
    const lost = after.sets === draft.sets ? 0 : figuresLost(draft, after, changed.name);
    const also = lost > 0 ? `, and ${formatCount(lost, 'figure')} in other tables` : '';
    change(after, { removed: replaced && replaced + also });
  }, []);
  const { target } = form;
  const { name } = table;
  const sought = useMemo(
    () =>
      target && isWithin(target.path, valuesPath(name))
        ? target.path.slice(3).map(String)
        : undefined,
    [target, name],
  );
  return (
    <Grid
      id={fieldId(valuesPath(name))}
      sought={sought}
      table={table}
      fallback={written.default ?? undefined}
      onChange={onChange}
    />
  );
}

function Settings({ written, table }: TableProps): ReactNode {
  const { draft, change } = useForm();
  const { name } = table;
  const renaming = useNameOf('parameters', name);
  const fallback: Figure = {
    path: ['parameters', name, 'default'],
    value: written.default,
    onChange: (value) => change(withParameter(draft, name, { ...written, default: value })),
  };
  return (
    <Disclosure
      summary={`Name, sets and default${written.default == null ? '' : ` (${written.default})`}`}
      holds={[fallback.path, ['parameters', name, 'over']]}
      startsOpen={table.cells.size === 0}
    >
      <div className="flex flex-wrap items-start gap-x-3 gap-y-2">
        <Labelled label="Name" className="w-40 @max-lg:flex-1">
          <Input
            compact
            id={fieldId(['parameters', name, 'name'])}
            className={NAME_FONT}
            {...renaming.input}
          />
        </Labelled>
        <Labelled label="Default, if empty" className="w-28 @2xl:order-1">
          <FigureInput {...fallback} isPlain className="text-right" placeholder="none" />
        </Labelled>
        <TableSets table={table} />
        <Button
          size="sm"
          variant="ghost"
          className="order-2 ml-auto self-end"
          onClick={() => change(withoutNamed(draft, 'parameters', name), { removed: name })}
        >
          <Trash2 aria-hidden /> Remove the table
        </Button>
      </div>
      {renaming.note}
      <FigureNote {...fallback} />
    </Disclosure>
  );
}

function TableRow({ name, written }: { name: string; written: DraftTable }): ReactNode {
  const { draft, change, faultsWithin, secretTables } = useForm();
  const { sets } = draft;
  const table = useMemo(() => dataTableOf({ sets }, name, written), [sets, name, written]);
  const path = ['parameters', name];
  const { over } = written;
  const isSecret = secretTables.includes(name);
  const toFill = isSecret ? 0 : emptyCellsIn(written, table);
  const gap = faultsWithin(valuesPath(name)).find(({ missing }) => missing);
  const summary = (
    <>
      <span className="font-medium">{name}</span>{' '}
      <span className="mx-1 text-[13px] text-muted">
        {over.length > 0 && `for each ${listAll(over)}`}
      </span>{' '}
      {toFill > 0 && <Badge tone="warn">{formatNumber(toFill)} to fill</Badge>}
      {isSecret && <Badge>partly private</Badge>}
      <Comment on={path} />
    </>
  );
  return (
    <div role="group" aria-label={`Table ${name}`} id={fieldId(path)} tabIndex={-1}>
      <Fold path={path} summary={summary} needsWork={toFill > 0 || faultsWithin(path).length > 0}>
        {isSecret && (
          <p className="text-[13px] text-muted">
            Figures that are private to others are empty here. Leave them so, and they stay as they
            are.
          </p>
        )}
        <Settings written={written} table={table} />
        {over.length > 0 ? (
          <Figures written={written} table={table} />
        ) : (
          <p className="text-[13px] text-muted">Tick the sets that its figures differ by.</p>
        )}
        {gap && toFill > 0 && table.cells.size > FEW_CELLS && (
          <Button size="sm" onClick={() => change(draft, { focus: gap.path })}>
            Go to the first empty cell
          </Button>
        )}
        <FaultsWithin
          path={path}
          except={({ missing, path }) => missing || path[2] === 'default' || over.length === 0}
        />
      </Fold>
    </div>
  );
}

export function Tables(): ReactNode {
  const { draft, change } = useForm();
  const tables = tablesIn(draft);

  function add(): void {
    const name = nameMaker(namesTakenIn(draft))('table');
    const sets = Object.keys(draft.sets ?? {});
    change(withParameter(draft, name, { over: sets.length === 1 ? sets : [], values: {} }), {
      focus: ['parameters', name, 'name'],
    });
  }

  return (
    <Section title="Tables" hint={HINT}>
      <div className="divide-y border-y empty:hidden">
        {tables.map(([name, written], index) => (
          <TableRow key={index} name={name} written={written} />
        ))}
      </div>
      <AddButton
        disabled={Object.keys(draft.parameters ?? {}).length >= LIMITS.parameters}
        onClick={add}
      >
        Add a table
      </AddButton>
    </Section>
  );
}
