// A workbook's sheets as grids of saved values.
import { ParleyError } from '../../common/errors';
import { count } from '../../common/wording';
import { DATE_COMPLAINT, LONGEST_CELL, UNCALCULATED_COMPLAINT } from '../cells';
import { type Cell, Grid, MOST_AREA } from '../grid';
import type { Package } from './package';
import { type ScannedCell, scanSheet } from './scan';

export interface Worksheet {
  grid: Grid;
  hidden: boolean;
  hasFormulas: boolean;
}

const DATE = { complaint: DATE_COMPLAINT };
const TOO_LONG = { complaint: `is over the limit of ${count(LONGEST_CELL, 'character')} a cell.` };
const TRUTH = { complaint: 'holds TRUE or FALSE.' };
const UNCALCULATED = { complaint: UNCALCULATED_COMPLAINT };

export function contentOf({ value, isDate, formula }: Partial<ScannedCell>): Cell {
  if (value === undefined) return formula ? UNCALCULATED : '';
  if (typeof value === 'object') return { complaint: `holds the error ${value.error}.` };
  if (typeof value === 'boolean') return TRUTH;
  if (isDate) return DATE;
  return typeof value === 'string' && value.length > LONGEST_CELL ? TOO_LONG : value;
}

/** Each sheet is read when it is reached. */
export function* readGrids(file: Package, content = contentOf): Generator<Worksheet> {
  let area = 0;
  for (const [sheet, { name, hidden }] of file.sheets.entries()) {
    const grid = new Grid(name);
    let hasFormulas = false;
    scanSheet(file, sheet, {
      cell(cell) {
        grid.set(cell.row, cell.column, content(cell));
        if (cell.isPercentage) grid.markPercentage(cell.row, cell.column);
        if (cell.formula) hasFormulas = true;
        if (/^SUMPRODUCT\(/i.test(cell.formula?.text ?? '')) grid.markTotal(cell.row, cell.column);
      },
      merge: ({ top, left, bottom, right }) => grid.merge(top, left, bottom, right),
    });
    grid.rows.sort((a, b) => a.index - b.index);
    if ((area += grid.area) > 2 * MOST_AREA)
      throw new ParleyError(
        'too-large',
        `The workbook is over the limit of ${count(2 * MOST_AREA, 'cell')}.`,
      );
    yield { grid, hidden, hasFormulas };
  }
}
