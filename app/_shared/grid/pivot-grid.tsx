import { type ReactNode, useState } from 'react';
import { useNarrowerThan } from '@/app/_shared/client/use-screen';
import { CopyButton } from '@/app/_shared/ui/copy-button';
import { Select } from '@/app/_shared/ui/field';
import { clamp } from '@/lib/common/arithmetic';
import {
  combinationAt,
  combinations,
  idsOf,
  labelsOf,
  type MemberSet,
} from '@/lib/formats/data-table/table';
import { CELL_PADDING, type GridCell, shownText } from './cell';
import { copiedText } from './clipboard';
import { DataGrid } from './data-grid';
import type { Headings } from './headings';
import type { PasteTarget } from './paste';
import { type Pivot, pivotOf, placeOf, type Placing, type Placings } from './pivot';
import { blockOf, only, type Position, positionsIn, type Selection, within } from './selection';

/** In pixels. */
const PER_LETTER = { figure: 8.5, heading: 7.5 };
const COLUMN = { narrowest: 60, widest: 176 };
/** For all the headings at the left together. */
const HEADINGS_WIDTH = { phone: 150, wider: 360 };
const SAMPLED = { rows: 40, columns: 24 };
const VALUE_HEADING = 'Value';
const NO_CELL: GridCell = { isFixed: true, tint: 'var(--sunken)', meaning: 'does not apply' };

interface PivotGridProps {
  label: string;
  id?: string;
  /** At least one. The last goes across at first, and those before it go down. */
  sets: MemberSet[];
  /** Where sets start, if not there. */
  firstPlacings?: Placings;
  /** From a member's id for each set, in order. Undefined where there is no such cell. */
  cellAt: (ids: string[]) => GridCell | undefined;
  /** A cell to select and bring into view, whenever this is a new list. */
  sought?: string[];
  /** Makes it editable. Delete gives each selected cell an empty text. */
  onEdit?: (cells: string[][], text: string) => void;
  onPaste?: (text: string, target: PasteTarget) => void;
  /** More buttons, beside Copy. There is no target while a set has no members. */
  actions?: (target: () => PasteTarget | undefined) => ReactNode;
}

function widthFor(texts: string[], perLetter: number): number {
  const letters = texts.reduce((most, { length }) => Math.max(most, length), 0);
  return clamp(Math.ceil(letters * perLetter) + CELL_PADDING, COLUMN.narrowest, COLUMN.widest);
}

function headingsOf({ down, across }: Pivot, room: number): Headings {
  const corner = down.map(({ name, members }) => ({
    name,
    width: Math.min(
      widthFor([name, ...labelsOf(members)], PER_LETTER.heading),
      Math.floor(room / down.length),
    ),
  }));
  return {
    corner,
    depth: Math.max(1, across.length),
    ofRow: (row) => labelsOf(combinationAt(down, row)),
    ofColumn: (column) =>
      across.length > 0 ? labelsOf(combinationAt(across, column)) : [VALUE_HEADING],
  };
}

/** At most `most` of the indexes below `length`, evenly from the first to the last. */
function spread(length: number, most: number): number[] {
  const step = Math.max(1, (length - 1) / (most - 1));
  return Array.from({ length: Math.min(length, most) }, (_, k) => Math.round(k * step));
}

/** One width for all, so that figures can be compared across a row. */
function widthsOf(pivot: Pivot, cellAt: (position: Position) => GridCell): number[] {
  const columns = spread(pivot.columns, SAMPLED.columns);
  const sample = spread(pivot.rows, SAMPLED.rows).flatMap((row) =>
    columns.map((column) => ({ row, column })),
  );
  const width = Math.max(
    widthFor(sample.map(cellAt).map(shownText), PER_LETTER.figure),
    widthFor(
      pivot.across.flatMap(({ members }) => labelsOf(members)),
      PER_LETTER.heading,
    ),
  );
  return Array<number>(pivot.columns).fill(width);
}

/** Every cell with its headings, in a form that can be pasted back. Sets that are held go down too. */
function wholeTable(
  sets: MemberSet[],
  { across }: Pivot,
  cellAt: PivotGridProps['cellAt'],
): string {
  const whole = pivotOf(
    sets,
    new Map(sets.map((set) => [set.name, across.includes(set) ? 'columns' : 'rows'])),
  );
  const { corner, depth, ofColumn } = headingsOf(whole, 0);
  const columns = Array.from({ length: whole.columns }, (_, column) => column);
  const top = Array.from({ length: depth }, (_, level) => [
    ...corner.map(({ name }) => (level === depth - 1 ? name : '')),
    ...columns.map((column) => ofColumn(column)[level]),
  ]);
  const body = combinations(whole.down).map((members, row) => [
    ...labelsOf(members),
    ...columns.map((column) => cellAt(idsOf(whole.membersAt({ row, column })))?.value),
  ]);
  return copiedText([...top, ...body]);
}

interface PlacingSelectProps {
  set: MemberSet;
  placing: Placing;
  onChange: (placing: Placing) => void;
}

function PlacingSelect({
  set: { name, members },
  placing,
  onChange,
}: PlacingSelectProps): ReactNode {
  const options: Placing[] = ['rows', 'columns', ...members.map(({ id }) => ({ member: id }))];
  const value =
    typeof placing === 'object'
      ? 2 + idsOf(members).indexOf(placing.member)
      : options.indexOf(placing);
  return (
    <label className="flex max-w-full gap-x-1.5 text-xs text-muted max-sm:w-32 max-sm:flex-col sm:items-center">
      <span className="truncate">{name}</span>
      <Select
        compact
        className="sm:w-auto! sm:max-w-36"
        value={value}
        onChange={({ target }) => onChange(options[Number(target.value)])}
      >
        <option value={0}>In rows</option>
        <option value={1}>In columns</option>
        <optgroup label="Only">
          {members.map(({ label }, index) => (
            <option key={index} value={index + 2}>
              {label}
            </option>
          ))}
        </optgroup>
      </Select>
    </label>
  );
}

function Pivoted({
  label,
  id,
  sets,
  firstPlacings,
  cellAt,
  sought,
  onEdit,
  onPaste,
  actions,
}: PivotGridProps): ReactNode {
  const [placings, setPlacings] = useState<Placings>(new Map());
  const [wanted, select] = useState<Selection>(only({ row: 0, column: 0 }));
  const isPhone = useNarrowerThan('sm');
  const pivot = pivotOf(sets, firstPlacings, placings);
  const [found, setFound] = useState<string[]>();
  if (sought && sought !== found) {
    const { position, held } = placeOf(sought, sets, pivot);
    setFound(sought);
    setPlacings(new Map([...placings, ...held]));
    select(only(position));
  }
  // The sets may have lost members since it was made.
  const selection = { anchor: within(wanted.anchor, pivot), active: within(wanted.active, pivot) };
  const idsAt = (position: Position): string[] => idsOf(pivot.membersAt(position));
  const shownAt = (position: Position): GridCell => cellAt(idsAt(position)) ?? NO_CELL;

  function target(): PasteTarget {
    const block = blockOf(selection);
    return {
      selected: positionsIn(block).flat().map(idsAt),
      room: { rows: pivot.rows - block.top, columns: pivot.columns - block.left },
      idsAt: (down, across) => idsAt({ row: block.top + down, column: block.left + across }),
      held: new Map(
        pivot.placings.flatMap((placing, k) =>
          typeof placing === 'object' ? [[sets[k].name, placing.member] as const] : [],
        ),
      ),
    };
  }

  function edit(positions: Position[], text: string): void {
    onEdit!(positions.filter((at) => !shownAt(at).isFixed).map(idsAt), text);
  }

  return (
    <div className="min-w-0 space-y-2">
      <div
        role="group"
        aria-label={`Layout of ${label}`}
        className="flex flex-wrap items-end gap-x-3 gap-y-1.5"
      >
        {sets.length > 1 &&
          sets.map((set, k) => (
            <PlacingSelect
              key={k}
              set={set}
              placing={pivot.placings[k]}
              onChange={(placing) => setPlacings(new Map(placings).set(set.name, placing))}
            />
          ))}
        <div className="-mx-1 flex flex-wrap">
          {actions?.(target)}
          <CopyButton variant="ghost" size="sm" text={() => wholeTable(sets, pivot, cellAt)} />
        </div>
      </div>
      <DataGrid
        id={id}
        label={label}
        className="max-h-[min(26rem,50dvh)] w-fit max-w-full"
        rows={pivot.rows}
        widths={widthsOf(pivot, shownAt)}
        headings={headingsOf(pivot, isPhone ? HEADINGS_WIDTH.phone : HEADINGS_WIDTH.wider)}
        cellAt={shownAt}
        selection={selection}
        onSelect={select}
        onType={onEdit && edit}
        onPaste={onPaste && ((text) => onPaste(text, target()))}
      />
    </div>
  );
}

/** Anything over sets, as a grid. Its viewer chooses which sets go in rows and in columns, and a member of each other. */
export function PivotGrid(props: PivotGridProps): ReactNode {
  const empty = props.sets.find(({ members }) => members.length === 0);
  if (!empty) return <Pivoted {...props} />;
  return (
    <div className="flex flex-wrap items-center gap-x-2">
      <p className="text-[13px] text-muted">The set “{empty.name}” has no members yet.</p>
      {props.actions?.(() => undefined)}
    </div>
  );
}
