// A workbook with its formulas, as they were saved. Nothing is calculated here.
import { ParleyError } from '../common/errors';
import { LIMITS } from '../common/limits';
import { count, quote } from '../common/wording';
import {
  addressOf,
  type Area,
  areaAt,
  cellCount,
  holds,
  isCovered,
  keyOf,
  type Place,
  placesIn,
} from './areas';
import type { DefinedName, Package, Table } from './xlsx/package';
import { type SavedValue, type ScannedCell, scanSheet } from './xlsx/scan';

/** Cells that share a formula, or that one array formula fills, hold the same object. */
export interface Formula {
  text: string;
  /** The cell that it is written for. Elsewhere its relative references shift along. */
  origin: Place;
  /** For an array formula, the cells that it fills. */
  covers?: Area;
}

export interface WorkbookCell extends Place {
  value: SavedValue | undefined;
  isDate?: boolean;
  formula?: Formula;
}

export interface WorkbookSheet {
  name: string;
  hidden: boolean;
  /** Up to the last that holds something. */
  rows: number;
  columns: number;
  cells: WorkbookCell[];
  merges: Area[];
}

const MOST_MERGES = 10_000;

export class Workbook {
  readonly sheets: WorkbookSheet[] = [];
  readonly tables: Table[];
  private readonly cells = new Map<number, WorkbookCell>();
  private readonly names: Map<string, DefinedName>;
  private cellsLeft: number = LIMITS.workbookCells;

  constructor(readonly file: Package) {
    this.tables = file.tables();
    this.names = new Map(
      file.names.map((each) => [`${each.sheet} ${each.name.toLowerCase()}`, each]),
    );
    for (const sheet of file.sheets.keys()) this.readSheet(sheet);
  }

  cellAt(place: Place): WorkbookCell | undefined {
    return this.cells.get(keyOf(place));
  }

  /** Its own cell, or the merged one that covers it. */
  shownAt(place: Place): WorkbookCell | undefined {
    const own = this.cellAt(place);
    const merge = own
      ? undefined
      : this.sheets[place.sheet].merges.find((area) => holds(area, place));
    return merge ? this.cellAt({ sheet: place.sheet, row: merge.top, column: merge.left }) : own;
  }

  /** Whether a merged cell hides it. */
  isCovered(place: Place): boolean {
    return isCovered(this.sheets[place.sheet].merges, place);
  }

  sheetCalled(name: string): number | undefined {
    const index = this.sheets.findIndex((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
    return index < 0 ? undefined : index;
  }

  /** The sheet's own name comes before the workbook's. */
  definition(name: string, sheet: number): string | undefined {
    const key = name.toLowerCase();
    return (this.names.get(`${sheet} ${key}`) ?? this.names.get(`undefined ${key}`))?.formula;
  }

  /** For the start of a message. */
  describe(place: Place): string {
    return `Cell ${addressOf(place)} of sheet ${quote(this.sheets[place.sheet].name)}`;
  }

  private readSheet(sheet: number): void {
    const { name, hidden } = this.file.sheets[sheet];
    const merges: Area[] = [];
    this.sheets.push({ name, hidden, rows: 0, columns: 0, cells: [], merges });
    const shared = new Map<string | undefined, Formula>();
    const arrays: Formula[] = [];

    const formulaOf = ({ row, column, formula }: ScannedCell): Formula | undefined => {
      if (!formula) return undefined;
      const { text, kind, sharedAs, covers } = formula;
      // A what-if table has no text, and its cells change with whatever they are asked about.
      const own = { text: kind === 'dataTable' ? 'TABLE()' : text, origin: { sheet, row, column } };
      if (kind === 'shared' && text) shared.set(sharedAs, own);
      if (kind === 'shared') return text ? own : (shared.get(sharedAs) ?? own);
      if (kind !== 'array' && kind !== 'dataTable') return text ? own : undefined;
      arrays.push({ ...own, covers: covers ?? areaAt(own.origin) });
      return arrays.at(-1);
    };
    scanSheet(this.file, sheet, {
      cell: (scanned) => {
        const { row, column, value, isDate } = scanned;
        const formula = formulaOf(scanned);
        if (formula || (value !== undefined && value !== ''))
          this.add({ sheet, row, column, value, isDate, formula });
      },
      merge: (area) => void (merges.length < MOST_MERGES && merges.push(area)),
    });
    for (const formula of arrays) {
      this.spend(cellCount(formula.covers!));
      for (const place of placesIn(formula.covers!))
        (this.cellAt(place) ?? this.add({ ...place, value: undefined })).formula = formula;
    }
  }

  private add(cell: WorkbookCell): WorkbookCell {
    this.spend(1);
    const sheet = this.sheets[cell.sheet];
    sheet.rows = Math.max(sheet.rows, cell.row + 1);
    sheet.columns = Math.max(sheet.columns, cell.column + 1);
    sheet.cells.push(cell);
    this.cells.set(keyOf(cell), cell);
    return cell;
  }

  private spend(cells: number): void {
    if ((this.cellsLeft -= cells) >= 0) return;
    throw new ParleyError(
      'too-large',
      `The workbook is over the limit of ${count(LIMITS.workbookCells, 'cell')}.`,
    );
  }
}
