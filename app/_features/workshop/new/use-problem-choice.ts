import { useAnswer } from '@/app/_shared/client/use-answer';
import { useApi } from '@/app/_shared/client/use-api';
import { withChecker } from '@/app/_shared/problem/checker';
import type { ProblemFile } from '@/lib/problem/types';

interface Option {
  /** `example:ID` or `problem:ID`. */
  choice: string;
  title: string;
}

export interface ProblemChoice {
  groups: { name: string; options: Option[] }[];
  /** The chosen problem, once it has loaded. */
  problem?: ProblemFile;
  error?: string;
}

/** The problems to choose from, and the one that `choice` names. */
export function useProblemChoice(choice: string): ProblemChoice {
  const savedId = /^problem:(.+)/.exec(choice)?.[1];
  const examples = useApi<{ examples: { id: string; problem: ProblemFile }[] }>('/api/examples');
  const library = useApi<{ problems: { id: string; title: string }[] }>('/api/problems');
  const saved = useApi<{ problem: unknown }>(
    savedId ? `/api/problems/${encodeURIComponent(savedId)}` : null,
  );
  const checked = useAnswer(saved.loading ? undefined : saved.data, ({ problem }) =>
    withChecker((checker) => checker.checkedFile(problem)),
  );

  const builtIn = (examples.data?.examples ?? []).map(({ id, problem }) => ({
    choice: `example:${id}`,
    title: problem.title,
    problem,
  }));
  const fromPaper = (option: Option): boolean => option.choice.startsWith('example:paper-');
  const mine = (library.data?.problems ?? []).map(({ id, title }) => ({
    choice: `problem:${id}`,
    title,
  }));
  const groups = [
    {
      name: 'Templates, with a brief for each role',
      options: builtIn.filter((option) => !fromPaper(option)),
    },
    { name: 'Examples from the paper', options: builtIn.filter(fromPaper) },
    { name: 'My library', options: mine },
  ].filter(({ options }) => options.length > 0);

  if (savedId && saved.error) return { groups, error: saved.error };
  if (savedId) {
    const error = checked.error && `This problem isn’t ready yet. ${checked.error}`;
    return { groups, problem: checked.value, error };
  }
  const problem = builtIn.find((option) => option.choice === choice)?.problem;
  const unknown =
    examples.data && !problem ? 'There is no such example. Choose another problem.' : undefined;
  return { groups, problem, error: examples.error ?? library.error ?? unknown };
}
