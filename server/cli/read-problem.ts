import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { ParleyError } from '@/lib/common/errors';
import { LIMITS } from '@/lib/common/limits';
import { whyUnsolvable } from '@/lib/fgp/analysis/draft-feasibility';
import { checkProblem } from '@/lib/problem/check';
import { type ImportOptions, importProblem } from '@/lib/formats/import';
import { goalsIn } from '@/lib/problem/goals';
import type { ImportedProblem, Problem } from '@/lib/problem/types';
import { quote } from '@/lib/common/wording';
import { printNote } from './terminal';

function unreadable(path: string, { code }: NodeJS.ErrnoException): ParleyError {
  if (code === 'ENOENT') return new ParleyError('not-found', `There is no file at ${path}.`);
  return new ParleyError(
    'invalid',
    code === 'EISDIR' ? `${path} is a folder, not a file.` : `${path} can’t be read (${code}).`,
  );
}

export function readBytes(path: string, limit: number = LIMITS.fileBytes): Promise<Uint8Array> {
  // One byte past the limit is enough to refuse a file of any size.
  return buffer(createReadStream(path, { end: limit })).catch((error) => {
    throw unreadable(path, error);
  });
}

/** What had to be assumed goes to standard error, apart from the results. */
export async function importFile(path: string, options?: ImportOptions): Promise<ImportedProblem> {
  const imported = await importProblem(await readBytes(path), path, options);
  for (const note of imported.notes) printNote(`${path}: note: ${note}`);
  return imported;
}

export async function readProblem(path: string): Promise<Problem> {
  const imported = await importFile(path);
  const { draft, complete, missing } = imported;
  const blank = goalsIn(draft).find(({ formula }) => !formula);
  if (complete && blank)
    throw new ParleyError(
      'invalid',
      `The confidential objective of ${quote(blank.name)} is not in this file. It can be left out only of a negotiation, where its holder enters it.`,
    );
  if (complete) return checkProblem(draft);
  const reason = await whyUnsolvable(imported);
  if (reason) throw new ParleyError('invalid', reason);
  const advice = /\.ya?ml$|\.json$/i.test(path)
    ? 'Fill that in, in the file or in Parley’s editor.'
    : `Upload it in Parley’s editor, or run “parley convert ${path} draft.yaml” and finish the draft.`;
  throw new ParleyError('invalid', `The problem still needs ${missing}. ${advice}`);
}
