import { readFile } from 'node:fs/promises';
import { ParleyError } from '@/lib/common/errors';
import { checkProblem } from '@/lib/problem/check';
import type { Problem } from '@/lib/problem/types';

export async function readProblem(path: string): Promise<Problem> {
  const text = await readFile(path, 'utf8').catch(() => {
    throw new ParleyError('not-found', `There is no file at ${path}.`);
  });
  return checkProblem(text);
}
