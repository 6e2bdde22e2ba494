// Reads and fills workbooks in the browser, so that a workbook with formulas never has to leave it.
import { expose } from 'comlink';
import { finishImport } from '@/lib/problem/finish-import';
import type { ImportedProblem } from '@/lib/problem/types';
import { draftFromMarks } from '@/lib/problem/workbook/draft';
import { fillWorkbook } from '@/lib/problem/workbook/fill';
import type { Marks } from '@/lib/problem/workbook/marks';
import {
  formulaAt,
  type Outline,
  outlineOf,
  type SheetValues,
  valuesOf,
} from '@/lib/problem/workbook/outline';
import { solverMarks } from '@/lib/problem/workbook/solver-settings';
import type { Place } from '@/lib/spreadsheet/areas';
import { Workbook } from '@/lib/spreadsheet/workbook';
import { openPackage } from '@/lib/spreadsheet/xlsx/package';

/** The one that was opened last. */
let workbook: Workbook;

const reader = {
  open(bytes: Uint8Array): Outline {
    workbook = new Workbook(openPackage(bytes));
    return outlineOf(workbook);
  },
  values: (sheet: number): SheetValues => valuesOf(workbook, sheet),
  formula: (place: Place): string | undefined => formulaAt(workbook, place),
  solverMarks: (sheet: number): Marks => solverMarks(workbook, sheet),
  read: (marks: Marks, fileName: string): ImportedProblem =>
    finishImport(draftFromMarks(workbook, marks), fileName),
  fill: fillWorkbook,
};

export type WorkbookReader = typeof reader;

expose(reader);
