import { api } from '@/app/_shared/client/api';
import { withChecker } from '@/app/_shared/problem/checker';
import type { Opened } from '@/app/_shared/problem/checker.worker';
import { ParleyError } from '@/lib/common/errors';
import { LIMITS } from '@/lib/common/limits';
import { decodeText } from '@/lib/common/decode-text';
import { FILE_TOO_LARGE } from '@/lib/problem/faults';
import { isWorkbook, textFormat } from '@/lib/problem/formats';
import type { ImportedProblem } from '@/lib/problem/types';

export interface ReadInput extends Opened {
  notes: string[];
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
    const opened = await withChecker((checker) => checker.open(imported.draft));
    return { ...opened, notes: imported.notes };
  }
  return { ...(await withChecker((checker) => checker.openText(text))), notes };
}
