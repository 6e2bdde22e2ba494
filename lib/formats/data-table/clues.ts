// What a cell may be, judged by itself and by the table's sets. The layout of a sheet is worked out from these.
import { type Cell, type Grid, type Row, textOf } from '../../spreadsheet/grid';
import { isNumber, isYesOrNo } from './figures';
import { isCalled, type MemberFinder } from './members';
import { isYear } from './months';
import { usedColumns } from './source';

export interface Clues {
  finders: MemberFinder[];
  /** Those that hold something, from the left. */
  columns: number[];
  isFigure: (cell: Cell | undefined) => boolean;
  isMember: (cell: Cell | undefined) => boolean;
  namesSet: (cell: Cell | undefined) => boolean;
  /** Whether all are members of one set, or years. */
  areMembers: (cells: Cell[]) => boolean;
}

export const filledIn = ({ cells }: Row): Cell[] => Object.values(cells);

/** Two or more years in a row, which are labels though they look like figures. */
export function areYears(texts: string[]): boolean {
  if (!texts.every(isYear)) return false;
  const years = [...new Set(texts.map(Number))].sort();
  return years.length > 1 && years.at(-1)! - years[0] === years.length - 1;
}

export function cluesFor(grid: Grid, finders: MemberFinder[]): Clues {
  const hasNumbers = grid.rows.some((row) => filledIn(row).some(isNumber));
  return {
    finders,
    columns: usedColumns(grid),
    // In a table with no number at all, yes and no are its figures. Elsewhere NO may be Norway.
    isFigure: hasNumbers ? isNumber : isYesOrNo,
    isMember: (cell) => finders.some((finder) => finder.has(textOf(cell))),
    namesSet: (cell) => finders.some(({ set }) => isCalled(textOf(cell), set.name)),
    areMembers(cells) {
      const texts = [...new Set(cells.map(textOf))];
      return areYears(texts) || finders.some((finder) => texts.every((text) => finder.has(text)));
    },
  };
}
