import { defaultRangeExtractor, type Range, useVirtualizer } from '@tanstack/react-virtual';
import clsx from 'clsx';
import {
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type Ref,
  useEffect,
  useId,
  useImperativeHandle,
  useRef,
  useState,
} from 'react';
import { sum } from '@/lib/common/arithmetic';
import { LIMITS } from '@/lib/common/limits';
import { count } from '@/lib/common/wording';
import { cellCount } from '@/lib/spreadsheet/areas';
import { Cell, type GridCell, typedText } from './cell';
import { CellInput, type Typing } from './cell-input';
import { copiedText, useClipboard } from './clipboard';
import { ColumnHeadings, type Headings, ROW_HEIGHT, RowHeadings } from './headings';
import {
  afterKey,
  blockOf,
  only,
  type Position,
  positionsIn,
  type Selection,
  type Size,
  within,
} from './selection';

const TOO_MUCH_TO_COPY = `The selection is over the limit of ${count(LIMITS.workbookCells, 'cell')}.`;

/** The active cell stays in the page when it is scrolled away, because screen readers are pointed at it. */
const keeping = (index: number) => (range: Range) =>
  [...new Set([...defaultRangeExtractor(range), index])].sort((a, b) => a - b);

export interface DataGridProps {
  label: string;
  describedBy?: string;
  id?: string;
  /** Gives it a size, or a greatest one. */
  className: string;
  ref?: Ref<HTMLElement>;
  /** At least one row, and one column. */
  rows: number;
  /** Of each column, in pixels. */
  widths: number[];
  /** How far the cells that hold something go, if not to the end. Ctrl and an arrow stop there, and so does a copy. */
  filled?: Size;
  headings: Headings;
  cellAt: (position: Position) => GridCell;
  selection: Selection;
  onSelect: (selection: Selection) => void;
  /** Makes it editable. Delete gives each selected cell an empty text. */
  onType?: (positions: Position[], text: string) => void;
  onPaste?: (text: string) => void;
  /** It also takes a paste that nothing else in the page has a use for. */
  pastesAnywhere?: boolean;
  /** What is copied while every cell is selected, if that is more than their values. */
  copyAll?: () => string;
  /** For a click, Enter or Space on one cell. Dragging and Shift still only select. */
  onChoose?: (position: Position, element: HTMLElement) => void;
  /** For the keys that it has no use for. */
  onKey?: (event: KeyboardEvent) => void;
}

/** A spreadsheet's grid, which draws only the cells in view. It holds no data, and knows nothing of what they mean. */
export function DataGrid(props: DataGridProps): ReactNode {
  const { widths, headings, cellAt, selection, onSelect, onType, onPaste, onKey, ref } = props;
  const size = { rows: props.rows, columns: widths.length };
  const { filled = size, copyAll, pastesAnywhere, onChoose } = props;
  const { anchor, active } = selection;
  const block = blockOf(selection);
  const top = headings.depth * ROW_HEIGHT;
  const left = sum(headings.corner.map(({ width }) => width));
  const cellId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const tapsActiveCell = useRef(false);
  const [typing, setTyping] = useState<Typing & { at: Position }>();
  useImperativeHandle(ref, () => scroller.current!);

  const rows = useVirtualizer({
    count: size.rows,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: top,
    scrollPaddingStart: top,
    rangeExtractor: keeping(active.row),
    overscan: 3,
    initialOffset: Math.max(0, active.row - 1) * ROW_HEIGHT,
  });
  const columns = useVirtualizer({
    horizontal: true,
    count: size.columns,
    getScrollElement: () => scroller.current,
    estimateSize: (column) => widths[column],
    paddingStart: left,
    scrollPaddingStart: left,
    rangeExtractor: keeping(active.column),
  });
  const allWidths = widths.join();
  useEffect(() => columns.measure(), [columns, allWidths]);
  useEffect(() => rows.scrollToIndex(active.row), [rows, active.row]);
  useEffect(() => columns.scrollToIndex(active.column), [columns, active.column]);

  function copy(): string {
    const last = within({ row: block.bottom, column: block.right }, filled);
    const copied = {
      ...block,
      bottom: Math.max(block.top, last.row),
      right: Math.max(block.left, last.column),
    };
    const cells = cellCount({ ...copied, sheet: 0 });
    if (cells > LIMITS.workbookCells) return TOO_MUCH_TO_COPY;
    if (copyAll && cells === size.rows * size.columns) return copyAll();
    return copiedText(positionsIn(copied).map((line) => line.map((at) => cellAt(at).value)));
  }
  useClipboard(scroller, { copy, paste: onPaste, pastesAnywhere });

  const idOf = ({ row, column }: Position): string => `${cellId}-${row}-${column}`;

  function choose(at: Position): void {
    const element = document.getElementById(idOf(at))!;
    element.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    onChoose!(at, element);
  }

  function click({ shiftKey }: MouseEvent, at: Position): void {
    const isOneCell = block.top === block.bottom && block.left === block.right;
    if (onChoose && isOneCell && !shiftKey) choose(at);
    else if (tapsActiveCell.current) startTyping();
  }

  /** Without a first key, typing starts from what the cell holds. */
  function startTyping(firstKey?: string): void {
    const cell = cellAt(active);
    if (!onType || cell.isFixed || typing) return;
    setTyping({ at: active, text: firstKey ?? typedText(cell), isAmending: !firstKey });
  }

  function endTyping(text: string | undefined, arrow?: string): void {
    const { at, text: first, isAmending } = typing!;
    if (text === undefined || arrow) scroller.current!.focus({ preventScroll: true });
    setTyping(undefined);
    if (text !== undefined && !(isAmending && text === first)) onType!([at], text);
    if (arrow) onSelect(afterKey(only(at), { key: arrow }, size)!);
  }

  function press(event: KeyboardEvent): void {
    const { key } = event;
    const isShortcut = event.ctrlKey || event.metaKey;
    const next = afterKey(selection, event, isShortcut ? filled : size);
    if (next) onSelect(next);
    else if (onChoose && (key === 'Enter' || key === ' ')) choose(active);
    else if (!onType || isShortcut) return onKey?.(event);
    else if (key === 'Enter' || key === 'F2') startTyping();
    else if (key === 'Delete' || key === 'Backspace') onType(positionsIn(block).flat(), '');
    else if (key.length === 1) startTyping(key);
    else return onKey?.(event);
    event.preventDefault();
  }

  function point(event: MouseEvent, at: Position): void {
    const isActive = at.row === active.row && at.column === active.column;
    if (event.type === 'mousedown') {
      // A double click and a second tap are both a click on the active cell.
      tapsActiveCell.current =
        isActive && (event.detail > 1 || matchMedia('(pointer: coarse)').matches);
      onSelect(event.shiftKey ? { anchor, active: at } : only(at));
    } else if (event.buttons === 1 && !isActive && !typing) onSelect({ anchor, active: at });
  }

  function drawCell(at: Position, start: number, width: number): ReactNode {
    const { row, column } = at;
    const cell = cellAt(at);
    const isSelected =
      row >= block.top && row <= block.bottom && column >= block.left && column <= block.right;
    return (
      <Cell
        key={column}
        id={idOf(at)}
        aria-colindex={headings.corner.length + column + 1}
        aria-selected={isSelected}
        aria-readonly={onType && cell.isFixed}
        cell={cell}
        left={start}
        width={width}
        onMouseDown={(event) => point(event, at)}
        onMouseMove={(event) => point(event, at)}
        onClick={(event) => click(event, at)}
      >
        {typing?.at.row === row && typing.at.column === column && (
          <CellInput
            label={[...headings.ofRow(row), ...headings.ofColumn(column)].join(', ')}
            typing={typing}
            onEnd={endTyping}
            onPaste={onPaste}
          />
        )}
      </Cell>
    );
  }

  const startOf = (column: number): number => left + sum(widths.slice(0, column));
  const shownColumns = columns.getVirtualItems();
  const room = columns.scrollRect?.width || Infinity;
  const isCutOff = !headings.areAddresses && startOf(size.columns) > room;
  return (
    <>
      {isCutOff && (
        <p aria-hidden className="text-xs text-muted">
          Scroll sideways for more columns →
        </p>
      )}
      <div
        ref={scroller}
        id={props.id}
        role="grid"
        aria-label={props.label}
        aria-describedby={props.describedBy}
        aria-multiselectable
        aria-readonly={!onType}
        aria-rowcount={headings.depth + size.rows}
        aria-colcount={headings.corner.length + size.columns}
        aria-activedescendant={idOf(active)}
        tabIndex={0}
        onKeyDown={press}
        className={clsx(
          'group/grid isolate overflow-auto rounded-lg border bg-surface text-[13px] -outline-offset-1 select-none',
          onChoose
            ? 'cursor-pointer [&_[role=gridcell]:hover]:inset-ring [&_[role=gridcell]:hover]:inset-ring-edge'
            : 'cursor-cell',
          props.className,
        )}
      >
        <div
          role="rowgroup"
          className="relative"
          style={{ height: top + size.rows * ROW_HEIGHT, width: startOf(size.columns) }}
        >
          <ColumnHeadings headings={headings} columns={shownColumns} />
          {rows.getVirtualItems().map(({ index: row, start }) => (
            <div
              key={row}
              role="row"
              aria-rowindex={headings.depth + row + 1}
              className="absolute w-full"
              style={{ top: start, height: ROW_HEIGHT }}
            >
              <RowHeadings headings={headings} row={row} />
              {shownColumns.map((each) =>
                drawCell({ row, column: each.index }, each.start, each.size),
              )}
            </div>
          ))}
          <div
            aria-hidden
            className={clsx(
              'pointer-events-none absolute z-2 border-2 border-accent bg-accent/8',
              // Controls beside a sheet act on its selection. Elsewhere it matters only with the focus.
              headings.areAddresses || 'hidden group-focus/grid:block',
            )}
            style={{
              top: top + block.top * ROW_HEIGHT,
              height: (block.bottom - block.top + 1) * ROW_HEIGHT,
              left: startOf(block.left),
              width: startOf(block.right + 1) - startOf(block.left),
            }}
          />
        </div>
      </div>
    </>
  );
}
