import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { checkProblem } from '@/lib/problem/check';
import type { ProblemFile } from '@/lib/problem/types';
import { EXAMPLES_FOLDER } from './paths';

export interface Example {
  id: string;
  problem: ProblemFile;
}

export function readExamples(): Example[] {
  return readdirSync(EXAMPLES_FOLDER)
    .filter((name) => name.endsWith('.yaml'))
    .sort()
    .map((name) => ({
      id: path.basename(name, '.yaml'),
      problem: checkProblem(readFileSync(path.join(EXAMPLES_FOLDER, name), 'utf8')).file,
    }));
}
