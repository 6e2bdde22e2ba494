import type { Command } from 'commander';
import { errorBody, isParleyError } from '@/lib/common/errors';
import type { Problem } from '@/lib/problem/types';
import { readProblem } from './read-problem';
import { plainLine, print, printFailure, printJson } from './terminal';

export interface FileVerb<Answer extends object> {
  name: string;
  description: string;
  /** Its fields follow `file` in the JSON line. */
  solve(problem: Problem): Promise<Answer>;
  /** The answer as text, to follow the problem's title. */
  describe(problem: Problem, answer: Answer): string;
}

/** Adds a verb that solves each file it is given, and carries on past one that is refused. */
export function addFileVerb<Answer extends object>(program: Command, verb: FileVerb<Answer>): void {
  program
    .command(verb.name)
    .description(verb.description)
    .argument('<files...>', 'problem files')
    .option('--json', 'print one line of JSON for each file')
    .action(async (files: string[], { json }: { json?: boolean }) => {
      for (const file of files) {
        try {
          const problem = await readProblem(file);
          const answer = await verb.solve(problem);
          if (json) printJson({ file, ...answer });
          else
            print(
              `${plainLine(problem.file.title)} (${file})\n\n${verb.describe(problem, answer)}\n`,
            );
        } catch (error) {
          process.exitCode = 1;
          if (json) printJson({ file, error: errorBody(error) });
          if (!json || !isParleyError(error)) printFailure(file, error);
        }
      }
    });
}
