// What a page needs to know of a workbook to show it, and to choose how it is read.
import { isParleyError } from '../../common/errors';
import type { Area, Place } from '../../spreadsheet/areas';
import type { Workbook, WorkbookCell } from '../../spreadsheet/workbook';
import { isBook } from '../book/layout';
import { SHEET_NAME } from '../sheet/write';
import { dateAt, isAmongYears, type Side } from './periods';
import { movedFormula } from './formulas/references';
import { solverSheets } from './solver-settings';
import { FormulasDiffer, readTable } from './table';

export interface Outline {
  sheets: { name: string; hidden: boolean }[];
  /** The sheets that hold a Solver model. */
  sheetsWithSolver: number[];
  hasFormulas: boolean;
  /** Whether it is best read as a table in Parley's own layout. */
  isOwnLayout: boolean;
}

/** By row, then column, with holes where cells are empty. */
export interface SheetValues {
  rows: number;
  columns: number;
  values: ((string | number | undefined)[] | undefined)[];
  isFormula: ((true | undefined)[] | undefined)[];
  /** For a number that looks like one of a line of years: what changes from one to the next. */
  yearsAlong: ((Side | undefined)[] | undefined)[];
  merges: Area[];
}

export function outlineOf(workbook: Workbook): Outline {
  const sheetsWithSolver = solverSheets(workbook.file);
  const hasFormulas = workbook.sheets.some(({ cells }) => cells.some(({ formula }) => formula));
  return {
    sheets: workbook.sheets.map(({ name, hidden }) => ({ name, hidden })),
    sheetsWithSolver,
    hasFormulas,
    isOwnLayout: sheetsWithSolver.length === 0 && (!hasFormulas || readsAsOwnLayout(workbook)),
  };
}

/** Formulas that say more than the table win. Otherwise a sheet with the template's name counts even if it has a fault, so that the fault gets named. */
function readsAsOwnLayout(workbook: Workbook): boolean {
  if (isBook(workbook.file)) return true;
  try {
    return readTable(workbook.file, undefined, workbook).unused.length === 0;
  } catch (error) {
    if (!isParleyError(error)) throw error;
    return !(error instanceof FormulasDiffer) && workbook.sheetCalled(SHEET_NAME) !== undefined;
  }
}

export function valuesOf(workbook: Workbook, sheet: number): SheetValues {
  const { rows, columns, cells, merges } = workbook.sheets[sheet];
  const shown: SheetValues = { rows, columns, values: [], isFormula: [], yearsAlong: [], merges };
  for (const cell of cells) {
    (shown.values[cell.row] ??= [])[cell.column] = shownValue(workbook, cell);
    if (cell.formula) (shown.isFormula[cell.row] ??= [])[cell.column] = true;
    const along = (['column', 'row'] as const).find((side) => isAmongYears(workbook, cell, side));
    if (along) (shown.yearsAlong[cell.row] ??= [])[cell.column] = along;
  }
  return shown;
}

function shownValue(workbook: Workbook, cell: WorkbookCell): string | number | undefined {
  const { value } = cell;
  if (typeof value === 'object') return value.error;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return dateAt(workbook, cell)?.toJSON().slice(0, 10) ?? value;
}

/** As a spreadsheet's formula bar would show it. */
export function formulaAt(workbook: Workbook, place: Place): string | undefined {
  const formula = workbook.cellAt(place)?.formula;
  if (!formula) return undefined;
  if (formula.covers) return `{=${formula.text}}`;
  return `=${movedFormula(formula.text, formula.origin, place)}`;
}
