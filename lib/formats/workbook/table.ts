// A table in Parley's own layout, in a workbook. Its coefficients are read only if its formulas say the same.
import { isParleyError, ParleyError } from '../../common/errors';
import { addressList, type Place } from '../../spreadsheet/areas';
import { UNCALCULATED_COMPLAINT } from '../../spreadsheet/cells';
import type { Cell, Grid } from '../../spreadsheet/grid';
import { Workbook, type WorkbookCell } from '../../spreadsheet/workbook';
import type { Package } from '../../spreadsheet/xlsx/package';
import { contentOf, readGrids } from '../../spreadsheet/xlsx/reader';
import { isBook } from '../book/layout';
import { readBook } from '../book/read';
import type { Found } from '../finish-import';
import { inspectProblem } from '../../problem/inspect';
import { chooseSheet } from '../sheet/choose';
import { readSheet } from '../sheet/read';
import { recogniseSheet } from '../sheet/recognise';
import { Calculator } from './formulas/calculator';
import { sheetAskedFor } from './solver-settings';
import { formulasBeyond } from './table-formulas';
import type { Fixed } from './formulas/values';

export interface FoundTable extends Found {
  /** Formulas on the decisions that the table has no use for. */
  unused: Place[];
}

export class FormulasDiffer extends ParleyError {
  constructor(cell: string) {
    super(
      'invalid',
      `${cell} has a formula that says something other than the table’s coefficients. To read the formulas, open the workbook in Parley’s editor and mark its cells, or give it a Solver model. To read the table, delete the formula.`,
    );
  }
}

/** `asked` names the sheet. `opened` is the file's workbook, if that has been read already. */
export function readTable(file: Package, asked?: string, opened?: Workbook): FoundTable {
  if (asked === undefined && isBook(file)) return { ...readWholeBook(file, opened), unused: [] };
  const notes: string[] = [];
  const only = asked === undefined ? file.sheets : [file.sheets[sheetAskedFor(file, asked)]];
  const sheets = [...readGrids({ ...file, sheets: only })];
  const grid = chooseSheet(sheets, notes);
  if (!sheets.find((each) => each.grid === grid)!.hasFormulas) {
    const found = readSheet(grid, {});
    return { ...found, notes: [...notes, ...found.notes], unused: [] };
  }

  const workbook = opened ?? new Workbook(file);
  const sheet = workbook.sheetCalled(grid.name!)!;
  notes.push(...recalculate(workbook, [[sheet, grid]]));
  const found = readSheet(grid, {});
  const { differing, unused } = formulasBeyond(
    workbook,
    sheet,
    recogniseSheet(grid, {}),
    inspectProblem(found.draft),
  );
  if (differing) throw new FormulasDiffer(workbook.describe(differing));
  if (unused.length > 0)
    notes.push(`The table was read, and not the formulas in ${addressList(unused)}.`);
  return { ...found, notes: [...notes, ...found.notes], unused };
}

/** A figure on any of its sheets may be a formula. */
function readWholeBook(file: Package, opened?: Workbook): Found {
  const sheets = [...readGrids(file)];
  const grids = sheets.map(({ grid }) => grid);
  if (!sheets.some(({ hasFormulas }) => hasFormulas)) return readBook(grids);
  const notes = recalculate(opened ?? new Workbook(file), grids.entries());
  const found = readBook(grids);
  return { ...found, notes: [...notes, ...found.notes] };
}

/** Puts Parley's own figures, or its complaints, in place of saved values that are missing or wrong. Gives notes. */
function recalculate(workbook: Workbook, grids: Iterable<[sheet: number, grid: Grid]>): string[] {
  const calculator = new Calculator(workbook, []);
  const replacement = (cell: WorkbookCell): Cell | undefined => {
    try {
      const value = (calculator.valueAt(cell) as Fixed) ?? 0;
      if (workbook.file.isCalculated && cell.value !== undefined) return undefined;
      if (value === '' && cell.value !== '') return { complaint: UNCALCULATED_COMPLAINT };
      return contentOf({ value, isDate: cell.isDate });
    } catch (error) {
      if (!isParleyError(error) || error.code === 'too-large') throw error;
      const own = `${workbook.describe(cell)} `;
      return {
        complaint: error.message.startsWith(own)
          ? error.message.slice(own.length)
          : `depends on a cell that can’t be read. ${error.message}`,
      };
    }
  };
  for (const [sheet, grid] of grids) {
    for (const cell of workbook.sheets[sheet].cells) {
      const content = cell.formula && replacement(cell);
      if (content !== undefined) grid.set(cell.row, cell.column, content);
    }
    grid.rows.sort((a, b) => a.index - b.index);
  }
  return calculator.notes();
}
