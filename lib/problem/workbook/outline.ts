// What a page needs to know of a workbook to show it, and to choose how it is read.
import { isParleyError } from '../../common/errors';
import type { Place } from '../../spreadsheet/areas';
import type { Workbook, WorkbookCell } from '../../spreadsheet/workbook';
import { readGrids } from '../../spreadsheet/xlsx/reader';
import { chooseSheet } from '../sheet/choose';
import { readSheet } from '../sheet/read';
import { SHEET_NAME } from '../sheet/write';
import { movedFormula } from './references';
import { solverSheets } from './solver-settings';

export interface Outline {
  sheets: { name: string; hidden: boolean }[];
  /** The sheets that hold a Solver model. */
  models: number[];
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
}

/** Excel counts days from here. */
const DAY_ZERO = Date.UTC(1899, 11, 30);
const DAY_MS = 86_400_000;

export function outlineOf(workbook: Workbook): Outline {
  const models = solverSheets(workbook.file);
  const hasFormulas = workbook.sheets.some(({ cells }) => cells.some(({ formula }) => formula));
  return {
    sheets: workbook.sheets.map(({ name, hidden }) => ({ name, hidden })),
    models,
    hasFormulas,
    isOwnLayout: models.length === 0 && (!hasFormulas || readsAsOwnLayout(workbook)),
  };
}

/** A sheet with the template's name counts even if it has a fault, so that the fault gets named. */
function readsAsOwnLayout(workbook: Workbook): boolean {
  if (workbook.sheetCalled(SHEET_NAME) !== undefined) return true;
  try {
    readSheet(chooseSheet(readGrids(workbook.file), []), {});
    return true;
  } catch (error) {
    if (isParleyError(error)) return false;
    throw error;
  }
}

export function valuesOf(workbook: Workbook, sheet: number): SheetValues {
  const { rows, columns, cells } = workbook.sheets[sheet];
  const shown: SheetValues = { rows, columns, values: [], isFormula: [] };
  for (const cell of cells) {
    (shown.values[cell.row] ??= [])[cell.column] = shownValue(cell);
    if (cell.formula) (shown.isFormula[cell.row] ??= [])[cell.column] = true;
  }
  return shown;
}

function shownValue({ value, isDate }: WorkbookCell): string | number | undefined {
  if (typeof value === 'object') return value.error;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (!isDate || typeof value !== 'number') return value;
  return new Date(DAY_ZERO + value * DAY_MS).toJSON()?.slice(0, 10) ?? value;
}

/** As a spreadsheet's formula bar would show it. */
export function formulaAt(workbook: Workbook, place: Place): string | undefined {
  const formula = workbook.cellAt(place)?.formula;
  if (!formula) return undefined;
  if (formula.covers) return `{=${formula.text}}`;
  return `=${movedFormula(formula.text, formula.origin, place)}`;
}
