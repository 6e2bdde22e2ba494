import { api } from '@/app/_shared/client/api';
import { ParleyError } from '@/lib/common/errors';
import { LIMITS } from '@/lib/common/limits';
import { inspectText, positionIn, refusal } from '@/lib/problem/check';
import { decodeText } from '@/lib/common/decode-text';
import { FILE_TOO_LARGE } from '@/lib/problem/faults';
import { isWorkbook, textFormat } from '@/lib/problem/formats';
import { inspectProblem, type Inspection } from '@/lib/problem/inspect';
import type { ImportedProblem } from '@/lib/problem/types';
import { contentOf, type Content } from '../content';

export interface ReadInput {
  content: Content;
  inspection: Inspection;
  notes: string[];
  /** A fault that can be mended in the editor. */
  complaint?: string;
}

/** YAML and JSON are read here, so that their comments and their faults reach the editor. The server reads the rest. */
export async function readInput(file: Blob, name: string): Promise<ReadInput> {
  if (file.size > LIMITS.fileBytes) throw new ParleyError('too-large', FILE_TOO_LARGE);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const notes: string[] = [];
  const text = isWorkbook(bytes) ? '' : decodeText(bytes, notes);
  if (text.trim() === '' || textFormat(text, name) !== 'yaml') {
    const imported = await api<ImportedProblem>(
      `/api/problems/import?name=${encodeURIComponent(name)}`,
      {
        body: file,
      },
    );
    return {
      content: contentOf(imported.draft),
      inspection: inspectProblem(imported.draft),
      notes: imported.notes,
    };
  }
  const inspection = inspectText(text);
  const fault = inspection.faults.find(({ missing }) => !missing);
  const refused =
    fault && refusal(fault, inspection.draft, positionIn(text, inspection.place(fault)));
  if (refused?.code === 'too-large') throw refused;
  // JSON has no comments to keep, and is easier to edit as YAML.
  const content = contentOf(!refused && text.trimStart().startsWith('{') ? inspection.draft : text);
  return { content, inspection, notes, complaint: refused?.message };
}
