import { type Convention, PLAIN, sheetConvention } from '../../language/numbers';
import { scopeOf } from '../../language/scope';
import { withoutSeparators } from '../../problem/spelling';
import type { Grid } from '../../spreadsheet/grid';
import { findLayout } from './layout';
import { sortRows, type SortedRows, statedRows } from './rows';
import type { Layout } from './table';
import { CellReader } from './values';

/** A sheet whose rows, columns and way of writing numbers have been made out. */
export interface RecognisedSheet extends Layout, SortedRows {
  grid: Grid;
  cells: CellReader;
  notes: Set<string>;
}

/** The texts in the cells where numbers belong. */
function* numberTexts({ terms, columns }: Layout, rows: SortedRows): Generator<string> {
  const { headed } = rows;
  const limits = [headed.min, headed.max, headed.low, headed.high];
  const { limit, upperLimit, constant, weight, votes, target, worst } = columns;
  const places = [...terms, limit, upperLimit, constant, weight, votes, target, worst];
  for (const row of [...limits, ...statedRows(rows)]) {
    for (const column of places) {
      const cell = row?.cells[column ?? -1];
      if (typeof cell === 'string' && cell.length > 2) yield cell.slice(0, 60);
    }
  }
}

function* algebraTexts({ columns: { algebra = -1 } }: Layout, { rows }: Grid): Generator<string> {
  const scope = scopeOf([]);
  for (const { cells } of rows) {
    const cell = cells[algebra];
    if (typeof cell === 'string') yield withoutSeparators(cell, scope);
  }
}

/** `otherwise` is how to read 1.500 if no other number settles it. */
export function recogniseSheet(grid: Grid, otherwise: Convention): RecognisedSheet {
  if (grid.overLimit) throw grid.overLimit;
  const notes = new Set<string>();
  const layout = findLayout(grid);
  const rows = sortRows(grid, layout);
  const numbers = [...numberTexts(layout, rows)];
  // A spreadsheet rewrites its numbers in its own way but leaves algebra as typed, so algebra has no say about those.
  const conventions = {
    numbers: sheetConvention(numbers, otherwise),
    algebra: sheetConvention([...numbers, ...algebraTexts(layout, grid)], PLAIN),
  };
  const cells = new CellReader(grid, conventions, notes);
  return { ...layout, ...rows, grid, cells, notes };
}
