import type { NegotiationRecord } from '../negotiation/types';
import { writeCsv } from '../spreadsheet/csv-writer';
import { recordFileOf, writeRecordFile } from './record-file';
import { flatSheet } from './sheets/flat-sheet';
import { problemSheets } from './sheets/problem-sheets';
import { roundSheets } from './sheets/round-sheets';
import { writeWorkbook } from '../spreadsheet/xlsx/writer';

export const RECORD_FORMATS = ['json', 'csv', 'xlsx'] as const;
export type RecordFormat = (typeof RECORD_FORMATS)[number];

/** A long history takes seconds, so a server runs this in a worker. */
export async function exportRecord(
  record: NegotiationRecord,
  format: RecordFormat,
): Promise<Uint8Array> {
  const file = await recordFileOf(record);
  if (format === 'json') return writeRecordFile(file);
  if (format === 'csv') return writeCsv(flatSheet(file));
  return writeWorkbook([...problemSheets(file), ...roundSheets(file)]);
}
