import { defaultRangeExtractor, type Range, useVirtualizer } from '@tanstack/react-virtual';
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type Ref,
  useEffect,
  useId,
  useImperativeHandle,
  useMemo,
  useRef,
} from 'react';
import type { SheetValues } from '@/lib/formats/workbook/outline';
import { holds, keyOf, type Place, SHEET_SIZE, spanning } from '@/lib/spreadsheet/areas';
import { columnLetters } from '@/lib/spreadsheet/cells';
import type { CellMark } from './cell-marks';
import { GridCell } from './grid-cell';
import { afterKey, only, type Selection } from './selection';

/** In pixels. */
const ROW_HEIGHT = 26;
const NUMBERS_WIDTH = 56;
const COLUMN = { narrowest: 84, widest: 240, perLetter: 7.5, padding: 14 };
/** Empty cells past the last, since a decision cell may be empty. */
const MARGIN = { rows: 30, columns: 10 };
const SAMPLED_ROWS = 200;
const MOST_CELLS_RUN_OVER = 8;

const HEADER =
  'z-10 flex items-center justify-center border-r border-b bg-sunken text-xs text-muted';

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

/** The active cell stays in the page when it is scrolled away, because screen readers are pointed at it. */
const keeping = (index: number) => (range: Range) =>
  [...new Set([...defaultRangeExtractor(range), index])].sort((a, b) => a - b);

interface SheetGridProps {
  name: string;
  sheet: SheetValues;
  markAt: (place: Place) => CellMark | undefined;
  selection: Selection;
  onSelect: (selection: Selection) => void;
  /** For the keys that don't move. */
  onKey: (event: KeyboardEvent) => void;
  describedBy: string;
  ref: Ref<HTMLElement>;
}

/** Draws only the cells in view. */
export function SheetGrid({
  name,
  sheet,
  markAt,
  selection,
  onSelect,
  onKey,
  describedBy,
  ref,
}: SheetGridProps): ReactNode {
  const { anchor, active } = selection;
  const area = spanning(anchor, active);
  const size = {
    rows: Math.min(SHEET_SIZE.rows, Math.max(sheet.rows + MARGIN.rows, area.bottom + 1)),
    columns: Math.min(SHEET_SIZE.columns, Math.max(sheet.columns + MARGIN.columns, area.right + 1)),
  };
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  useImperativeHandle(ref, () => scroller.current!);
  const widths = useMemo(() => widthsOf(sheet, size.columns), [sheet, size.columns]);
  const rows = useVirtualizer({
    count: size.rows,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: ROW_HEIGHT,
    scrollPaddingStart: ROW_HEIGHT,
    rangeExtractor: keeping(active.row),
    overscan: 3,
  });
  const columns = useVirtualizer({
    horizontal: true,
    count: size.columns,
    getScrollElement: () => scroller.current,
    estimateSize: (column) => widths[column],
    paddingStart: NUMBERS_WIDTH,
    scrollPaddingStart: NUMBERS_WIDTH,
    rangeExtractor: keeping(active.column),
  });
  useEffect(() => rows.scrollToIndex(active.row), [rows, active.row]);
  useEffect(() => columns.scrollToIndex(active.column), [columns, active.column]);

  function press(event: KeyboardEvent): void {
    const next = afterKey(selection, event, event.ctrlKey || event.metaKey ? sheet : size);
    if (!next) return onKey(event);
    event.preventDefault();
    onSelect(next);
  }

  function point(event: MouseEvent, row: number): void {
    const column = (event.target as Element).closest<HTMLElement>('[data-column]')?.dataset.column;
    if (column === undefined || (event.type === 'mousemove' && event.buttons !== 1)) return;
    const place = { sheet: active.sheet, row, column: Number(column) };
    if (event.type === 'mousemove' && keyOf(place) === keyOf(active)) return;
    onSelect(
      event.type === 'mousedown' && !event.shiftKey ? only(place) : { anchor, active: place },
    );
  }

  function roomFor(row: number, column: number): number {
    let room = widths[column] - COLUMN.padding;
    if (typeof sheet.values[row]?.[column] !== 'string') return room;
    for (
      let next = column + 1;
      next <= column + MOST_CELLS_RUN_OVER && sheet.values[row]?.[next] === undefined;
      next++
    )
      room += widths[next] ?? 0;
    return room;
  }

  const startOf = (column: number): number =>
    widths.slice(0, column).reduce((sum, width) => sum + width, NUMBERS_WIDTH);
  const shownColumns = columns.getVirtualItems();
  return (
    <div
      ref={scroller}
      role="grid"
      aria-label={`Sheet ${name}`}
      aria-describedby={describedBy}
      aria-multiselectable
      aria-readonly
      aria-rowcount={size.rows + 1}
      aria-colcount={size.columns + 1}
      aria-activedescendant={`${id}-${active.row}-${active.column}`}
      tabIndex={0}
      onKeyDown={press}
      className="isolate size-full cursor-cell overflow-auto rounded-lg border text-[13px] -outline-offset-1 select-none"
    >
      <div
        role="rowgroup"
        className="relative"
        style={{ height: rows.getTotalSize(), width: columns.getTotalSize() }}
      >
        <div
          role="row"
          aria-rowindex={1}
          className="sticky top-0 z-20"
          style={{ height: ROW_HEIGHT }}
        >
          <div
            role="columnheader"
            aria-colindex={1}
            className={`sticky left-0 z-20 h-full ${HEADER}`}
            style={{ width: NUMBERS_WIDTH }}
          >
            <span className="sr-only">Row</span>
          </div>
          {shownColumns.map(({ index, start, size: width }) => (
            <div
              key={index}
              role="columnheader"
              aria-colindex={index + 2}
              className={`absolute top-0 h-full ${HEADER}`}
              style={{ left: start, width }}
            >
              {columnLetters(index)}
            </div>
          ))}
        </div>
        {rows.getVirtualItems().map(({ index: row, start: top }) => (
          <div
            key={row}
            role="row"
            aria-rowindex={row + 2}
            className="absolute w-full"
            style={{ top, height: ROW_HEIGHT }}
            onMouseDown={(event) => point(event, row)}
            onMouseMove={(event) => point(event, row)}
          >
            <div
              role="rowheader"
              aria-colindex={1}
              className={`sticky left-0 h-full ${HEADER}`}
              style={{ width: NUMBERS_WIDTH }}
            >
              {row + 1}
            </div>
            {shownColumns.map(({ index: column, start: left, size: width }) => {
              const place = { sheet: active.sheet, row, column };
              return (
                <GridCell
                  key={column}
                  id={`${id}-${row}-${column}`}
                  column={column}
                  value={sheet.values[row]?.[column]}
                  mark={markAt(place)}
                  isSelected={holds(area, place)}
                  room={roomFor(row, column)}
                  style={{ left, width }}
                />
              );
            })}
          </div>
        ))}
        <div
          aria-hidden
          className="pointer-events-none absolute z-2 border-2 border-accent bg-accent/8"
          style={{
            top: (area.top + 1) * ROW_HEIGHT,
            height: (area.bottom - area.top + 1) * ROW_HEIGHT,
            left: startOf(area.left),
            width: startOf(area.right + 1) - startOf(area.left),
          }}
        />
      </div>
    </div>
  );
}
