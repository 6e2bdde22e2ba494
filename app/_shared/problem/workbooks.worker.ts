// Reads and fills workbooks, and reads tables of data, in the browser, so that a file never has to leave it.
import { expose } from 'comlink';
import { bringIn, bringInMembers } from '@/lib/formats/data-table/bring-in';
import { finishImport } from '@/lib/formats/finish-import';
import type { ImportedProblem } from '@/lib/problem/types';
import { draftFromMarks } from '@/lib/formats/workbook/draft';
import { fillWorkbook, OtherFigures } from '@/lib/formats/workbook/fill';
import type { Marks } from '@/lib/formats/workbook/marks';
import {
  formulaAt,
  type Outline,
  outlineOf,
  type SheetValues,
  valuesOf,
} from '@/lib/formats/workbook/outline';
import { type Question, Unanswered } from '@/lib/formats/workbook/questions';
import { solverMarks } from '@/lib/formats/workbook/solver-settings';
import { readTable } from '@/lib/formats/workbook/table';
import type { Place } from '@/lib/spreadsheet/areas';
import { Workbook } from '@/lib/spreadsheet/workbook';
import { openPackage } from '@/lib/spreadsheet/xlsx/package';

/** The one that was opened last. */
let workbook: Workbook;

const reader = {
  bringIn,
  bringInMembers,
  open(bytes: Uint8Array): Outline {
    workbook = new Workbook(openPackage(bytes));
    return outlineOf(workbook);
  },
  values: (sheet: number): SheetValues => valuesOf(workbook, sheet),
  formula: (place: Place): string | undefined => formulaAt(workbook, place),
  solverMarks: (sheet: number): Marks => solverMarks(workbook, sheet),
  readTable: (fileName: string): ImportedProblem =>
    finishImport(readTable(workbook.file, undefined, workbook), fileName),
  // Only an error's message reaches the page, so a refusal that the page can answer is returned.
  read(marks: Marks, fileName: string): { read?: ImportedProblem; question?: Question } {
    try {
      return { read: finishImport(draftFromMarks(workbook, marks), fileName) };
    } catch (error) {
      if (error instanceof Unanswered) return { question: error.question };
      throw error;
    }
  },
  fill(...given: Parameters<typeof fillWorkbook>): { filled?: Uint8Array; warning?: string } {
    try {
      return { filled: fillWorkbook(...given) };
    } catch (error) {
      if (error instanceof OtherFigures) return { warning: error.message };
      throw error;
    }
  },
};

export type WorkbookReader = typeof reader;

expose(reader);
