import type { ReactNode } from 'react';
import { useNarrowerThan } from '@/app/_shared/client/use-screen';
import { idsOf, type MemberSet } from '@/lib/formats/data-table/table';
import type { GridCell } from './cell';
import { DataGrid, type DataGridProps } from './data-grid';
import type { PasteTarget } from './paste';
import type { Pivot } from './pivot';
import { type CellSource, headingsOf, widthsOf } from './pivot-layout';
import { blockOf, type Position, positionsIn, type Selection } from './selection';

/** In pixels, for all the headings at the left together. */
const HEADINGS_WIDTH = { phone: 150, wider: 360 };
/** In pixels. A cell that can be chosen may come to be marked. */
const ROOM_FOR_MARKS = 16;
const NO_CELL: GridCell = { isFixed: true, tint: 'var(--sunken)', meaning: 'does not apply' };

export function pasteTarget(sets: MemberSet[], pivot: Pivot, selection: Selection): PasteTarget {
  const idsAt = (position: Position): string[] => idsOf(pivot.membersAt(position));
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

type Passed =
  'label' | 'id' | 'describedBy' | 'selection' | 'onSelect' | 'copyAll' | 'pastesAnywhere';

interface PivotCellsProps extends Pick<DataGridProps, Passed> {
  sets: MemberSet[];
  pivot: Pivot;
  cellAt: CellSource;
  /** Its columns hold different kinds of thing, so each has its own width. They are then one set. */
  hasUnlikeColumns?: boolean;
  /** The id of a member whose rows are the viewer's own. */
  ownMember?: string;
  /** Makes it editable. Delete gives each selected cell an empty text. */
  onEdit?: (cells: string[][], text: string) => void;
  onPaste?: (text: string, target: PasteTarget) => void;
  onChoose?: (ids: string[], element: HTMLElement) => void;
}

/** A pivot's cells, without the controls that arrange it. */
export function PivotCells({
  sets,
  pivot,
  cellAt,
  hasUnlikeColumns,
  ownMember,
  onEdit,
  onPaste,
  onChoose,
  ...rest
}: PivotCellsProps): ReactNode {
  const isPhone = useNarrowerThan('sm');
  const roomForMarks = onChoose && !(isPhone && hasUnlikeColumns) ? ROOM_FOR_MARKS : 0;
  const idsAt = (position: Position): string[] => idsOf(pivot.membersAt(position));
  const shownAt = (position: Position): GridCell => cellAt(idsAt(position)) ?? NO_CELL;
  const isOwnRow = (row: number): boolean =>
    idsAt({ row, column: 0 }).some((id, k) => id === ownMember && pivot.placings[k] === 'rows');

  function edit(positions: Position[], text: string): void {
    onEdit!(positions.filter((at) => !shownAt(at).isFixed).map(idsAt), text);
  }

  return (
    <DataGrid
      {...rest}
      className="max-h-[min(26rem,50dvh)] w-fit max-w-full"
      rows={pivot.rows}
      widths={widthsOf(pivot, shownAt, !hasUnlikeColumns).map((width) => width + roomForMarks)}
      headings={{
        ...headingsOf(pivot, isPhone ? HEADINGS_WIDTH.phone : HEADINGS_WIDTH.wider),
        isOwnRow,
        holdsProse: (column) => shownAt({ row: 0, column }).runsOn !== undefined,
      }}
      cellAt={shownAt}
      onType={onEdit && edit}
      onPaste={onPaste && ((text) => onPaste(text, pasteTarget(sets, pivot, rest.selection)))}
      onChoose={onChoose && ((position, element) => onChoose(idsAt(position), element))}
    />
  );
}
