import { decodeText } from '../common/decode-text';
import { ParleyError } from '../common/errors';
import { FILE_TOO_LARGE, LIMITS } from '../common/limits';
import { readCsv } from '../spreadsheet/csv-reader';
import { Workbook } from '../spreadsheet/workbook';
import { openPackage } from '../spreadsheet/xlsx/package';
import { inspectText, positionIn } from '../problem/check';
import { finishImport, finishInspection, type Found } from './finish-import';
import { isWorkbook, textFormat } from './formats';
import { draftOfSolverFile } from './solver-file/draft';
import { readLp } from './lp/read';
import { readMps } from './mps/read';
import { PLAIN } from '../language/numbers';
import { readSheet } from './sheet/read';
import type { ImportedProblem } from '../problem/types';
import { draftFromMarks } from './workbook/draft';
import { chooseSolverSheet, solverMarks } from './workbook/solver-settings';
import { readTable } from './workbook/table';

export interface ImportOptions {
  /** The sheet of a workbook to read, where several hold a problem. */
  sheet?: string;
}

/** Solver's settings win over a table that happens to look like Parley's own layout. */
function readWorkbook(bytes: Uint8Array, { sheet }: ImportOptions): Found {
  const file = openPackage(bytes);
  const solverSheet = chooseSolverSheet(file, sheet);
  if (solverSheet !== undefined) {
    const workbook = new Workbook(file);
    return draftFromMarks(workbook, solverMarks(workbook, solverSheet));
  }
  return readTable(file, sheet);
}

/** Reads a problem file, a spreadsheet or an LP or MPS file. Throws ParleyError. */
export async function importProblem(
  bytes: Uint8Array,
  fileName: string,
  options: ImportOptions = {},
): Promise<ImportedProblem> {
  if (bytes.length > LIMITS.fileBytes) throw new ParleyError('too-large', FILE_TOO_LARGE);
  if (isWorkbook(bytes)) return finishImport(readWorkbook(bytes, options), fileName);

  const text = decodeText(bytes);
  if (text.trim() === '') throw new ParleyError('invalid', 'The file is empty.');
  const format = textFormat(text, fileName);
  if (format === 'yaml') {
    const inspection = inspectText(text);
    return finishInspection(inspection, [], (fault) => positionIn(text, inspection.place(fault)));
  }
  if (format === 'csv') {
    const { grid, delimiter } = readCsv(text);
    // Where commas divide the cells, the program that wrote them has a decimal point.
    return finishImport(readSheet(grid, delimiter === ',' ? PLAIN : {}), fileName);
  }
  return finishImport(draftOfSolverFile(format === 'lp' ? readLp(text) : readMps(text)), fileName);
}
