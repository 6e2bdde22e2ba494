import { api } from '@/app/_shared/client/api';
import { withChecker } from '@/app/_shared/problem/checker';
import type { Opened } from '@/app/_shared/problem/checker.worker';
import { decodeText } from '@/lib/common/decode-text';
import { isWorkbook, textFormat } from '@/lib/formats/formats';
import type { ImportedProblem } from '@/lib/problem/types';
import { bytesOf, withWorkbooks } from '@/app/_shared/problem/workbooks';
import type { OpenedWorkbook } from '../workbook/workbook-import';

export interface ReadInput extends Opened {
  notes: string[];
}

export async function inputOf({ draft, notes }: ImportedProblem): Promise<ReadInput> {
  return { ...(await withChecker((checker) => checker.open(draft))), notes };
}

/** YAML and JSON are read here, so that their comments and their faults reach the editor. The server reads other text. */
export async function readText(file: Blob, name: string): Promise<ReadInput> {
  const bytes = await bytesOf(file);
  const text = decodeText(bytes);
  if (text.trim() !== '' && textFormat(text, name) === 'yaml')
    return { ...(await withChecker((checker) => checker.openText(text))), notes: [] };
  const path = `/api/problems/import?name=${encodeURIComponent(name)}`;
  return inputOf(await api<ImportedProblem>(path, { body: file }));
}

/** The table in the workbook that was opened last. */
export async function readTable(fileName: string): Promise<ReadInput> {
  return inputOf(await withWorkbooks((reader) => reader.readTable(fileName)));
}

/** Undefined for any other file. */
export async function openWorkbook(file: File): Promise<OpenedWorkbook | undefined> {
  const bytes = await bytesOf(file);
  if (!isWorkbook(bytes)) return undefined;
  return { fileName: file.name, outline: await withWorkbooks((reader) => reader.open(bytes)) };
}
