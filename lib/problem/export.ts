import writeExcelFile, { type Cell } from 'write-excel-file/node';
import { writeCsv } from '../spreadsheet/csv-reader';
import { escapeForWorkbook } from '../spreadsheet/xlsx/escape';
import { SHEET_NAME, sheetRows, type SheetRow } from './sheet/write';
import type { Problem, ProblemFile } from './types';
import { writeYaml } from './write-yaml';

export const EXPORT_FORMATS = ['yaml', 'json', 'csv', 'xlsx'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

const STYLES = {
  header: { fontWeight: 'bold', backgroundColor: '#1e3a5f', textColor: '#ffffff' },
  section: { fontWeight: 'bold', backgroundColor: '#e4eaf2' },
  note: { textColor: '#5b6472' },
} as const;

function workbook(rows: SheetRow[]): Promise<Uint8Array> {
  const data = rows.map(({ cells, style }) =>
    cells.map((value): Cell => {
      const look = style && STYLES[style];
      if (value === undefined) return look ? { ...look } : null;
      if (typeof value === 'number') return { ...look, type: Number, value };

      return { ...look, type: String, value: escapeForWorkbook(value) };
    }),
  );
  const headings = rows.find(({ style }) => style === 'header')?.cells ?? [];
  const width = (heading: unknown): number =>
    heading === 'Other terms' ? 44 : Math.max(12, Math.min(40, String(heading).length + 4));
  const columns = headings.map((heading, i) => ({ width: i === 0 ? 28 : width(heading) }));
  return writeExcelFile(data, { sheet: SHEET_NAME, columns }).toBuffer();
}

export async function exportProblem(problem: Problem, format: ExportFormat): Promise<Uint8Array> {
  if (format === 'xlsx') return workbook(sheetRows(problem));
  if (format === 'csv') return Buffer.from(writeCsv(sheetRows(problem)));
  return exportDraft(problem.file, format);
}

/** Also for an unfinished problem, whose gaps are written as empty values to fill in. */
export function exportDraft(file: ProblemFile, format: 'yaml' | 'json'): Uint8Array {
  const parties = file.parties.map((party) =>
    party.maximize || party.minimize ? party : { ...party, maximize: '' },
  );
  const draft = { ...file, parties };
  return Buffer.from(format === 'json' ? `${JSON.stringify(draft, null, 2)}\n` : writeYaml(draft));
}
