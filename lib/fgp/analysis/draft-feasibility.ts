// Tries the analysis on an unfinished problem, with its gaps filled, to refuse early what could never be solved.
import { isParleyError } from '../../common/errors';
import { checkProblem } from '../../problem/check';
import type { ImportedProblem, Problem, ProblemFile } from '../../problem/types';
import { analyse } from './analyse';

/** Refusals come before any long search, so this can be short. */
const TIME_LIMIT_MS = 200;

function withGapsFilled(draft: ProblemFile): Problem | null {
  const parties = draft.parties.map(({ maximize, minimize, ...party }) =>
    minimize ? { ...party, minimize } : { ...party, maximize: maximize || '0' },
  );
  const variables = draft.variables.map((variable) => ({
    ...variable,
    owner: variable.owner || parties[0]?.id,
  }));
  try {
    return checkProblem({ ...draft, parties, variables });
  } catch {
    // The editor shows what else is wrong with a draft.
    return null;
  }
}

/** An empty region or an unbounded objective, found before anyone spends time on a draft's owners and objectives. */
export async function whyUnsolvable({ draft, complete }: ImportedProblem): Promise<string | null> {
  const problem = complete ? null : withGapsFilled(draft);
  try {
    if (problem) await analyse(problem, { timeLimitMs: TIME_LIMIT_MS });
    return null;
  } catch (error) {
    if (isParleyError(error)) return error.message;
    throw error;
  }
}
