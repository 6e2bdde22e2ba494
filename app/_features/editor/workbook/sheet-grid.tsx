import { type ComponentProps, type ReactNode, useMemo } from 'react';
import type { GridCell } from '@/app/_shared/grid/cell';
import { DataGrid } from '@/app/_shared/grid/data-grid';
import { blockOf, type Position, type Selection } from '@/app/_shared/grid/selection';
import { formatNumber } from '@/lib/common/format';
import type { SheetValues } from '@/lib/formats/workbook/outline';
import { type Place, SHEET_SIZE } from '@/lib/spreadsheet/areas';
import { columnLetters } from '@/lib/spreadsheet/cells';
import type { CellMark } from './cell-marks';
import { MarkSymbol, tintOf } from './mark-symbol';

/** In pixels. */
const NUMBERS_WIDTH = 56;
const COLUMN = { narrowest: 84, widest: 240, perLetter: 7.5, padding: 14 };
/** Empty cells past the last, since a decision cell may be empty. */
const MARGIN = { rows: 30, columns: 10 };
const SAMPLED_ROWS = 200;
const MOST_CELLS_RUN_OVER = 8;
const SHOWN_DIGITS = 6;

/** A column is as wide as its texts that have no empty cell to run on into. */
function widthsOf({ values }: SheetValues, columns: number): number[] {
  const widths = Array<number>(columns).fill(COLUMN.narrowest);
  values.slice(0, SAMPLED_ROWS).forEach((row) =>
    row?.forEach((value, column) => {
      if (typeof value !== 'string' || row[column + 1] === undefined) return;
      const needed = value.length * COLUMN.perLetter + COLUMN.padding;
      widths[column] = Math.max(widths[column], Math.min(COLUMN.widest, needed));
    }),
  );
  return widths;
}

interface SheetGridProps extends Pick<
  ComponentProps<typeof DataGrid>,
  'onKey' | 'describedBy' | 'ref'
> {
  name: string;
  sheet: SheetValues;
  markAt: (place: Place) => CellMark | undefined;
  selection: Selection<Place>;
  onSelect: (selection: Selection<Place>) => void;
}

/** One of a workbook's sheets, with what its cells have been marked as. */
export function SheetGrid({
  name,
  sheet,
  markAt,
  selection,
  onSelect,
  ...rest
}: SheetGridProps): ReactNode {
  const { bottom, right } = blockOf(selection);
  const rows = Math.min(SHEET_SIZE.rows, Math.max(sheet.rows + MARGIN.rows, bottom + 1));
  const columns = Math.min(SHEET_SIZE.columns, Math.max(sheet.columns + MARGIN.columns, right + 1));
  const widths = useMemo(() => widthsOf(sheet, columns), [sheet, columns]);
  const placeOf = (position: Position): Place => ({ ...position, sheet: selection.active.sheet });

  function emptyWidthAfter({ row, column }: Position): number {
    let width = 0;
    for (
      let next = column + 1;
      next <= column + MOST_CELLS_RUN_OVER && sheet.values[row]?.[next] === undefined;
      next++
    )
      width += widths[next] ?? 0;
    return width;
  }

  function cellAt(position: Position): GridCell {
    const value = sheet.values[position.row]?.[position.column];
    const mark = markAt(placeOf(position));
    return {
      value,
      text: typeof value === 'number' ? formatNumber(value, SHOWN_DIGITS) : value,
      runsOn: typeof value === 'string' ? emptyWidthAfter(position) : undefined,
      ...(mark && {
        icon: <MarkSymbol {...mark} />,
        meaning: mark.meaning,
        tint: tintOf(mark),
        look: mark.kind === 'outcome' ? 'strong' : undefined,
      }),
    };
  }

  return (
    <DataGrid
      {...rest}
      label={`Sheet ${name}`}
      className="size-full"
      rows={rows}
      widths={widths}
      filled={sheet}
      headings={{
        corner: [{ name: 'Row', width: NUMBERS_WIDTH }],
        depth: 1,
        ofRow: (row) => [String(row + 1)],
        ofColumn: (column) => [columnLetters(column)],
        areAddresses: true,
      }}
      cellAt={cellAt}
      selection={selection}
      onSelect={({ anchor, active }) =>
        onSelect({ anchor: placeOf(anchor), active: placeOf(active) })
      }
    />
  );
}
