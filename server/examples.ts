import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { checkProblem } from '@/lib/problem/check';
import type { ProblemFile } from '@/lib/problem/types';
import { EXAMPLES_FOLDER } from './paths';

export interface Example {
  id: string;
  problem: ProblemFile;
  /** As it was written, with the comments that explain its tables. */
  yaml: string;
}

export function readExamples(): Example[] {
  // On some disks macOS puts a hidden ._NAME beside each file.
  return readdirSync(EXAMPLES_FOLDER)
    .filter((name) => name.endsWith('.yaml') && !name.startsWith('.'))
    .sort()
    .map((name) => {
      const yaml = readFileSync(path.join(EXAMPLES_FOLDER, name), 'utf8');
      return { id: path.basename(name, '.yaml'), problem: checkProblem(yaml).file, yaml };
    });
}
