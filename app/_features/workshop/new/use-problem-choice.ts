import { useMemo } from 'react';
import { errorMessage } from '@/app/_shared/client/api';
import { useApi } from '@/app/_shared/client/use-api';
import { checkProblem } from '@/lib/problem/check';
import type { ProblemFile } from '@/lib/problem/types';

export interface Option {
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

function check(saved: unknown): Pick<ProblemChoice, 'problem' | 'error'> {
  try {
    return { problem: checkProblem(saved).file };
  } catch (error) {
    return { error: `This problem isn’t ready yet. ${errorMessage(error)}` };
  }
}

/** The problems to choose from, and the one that `choice` names. */
export function useProblemChoice(choice: string): ProblemChoice {
  const savedId = /^problem:(.+)/.exec(choice)?.[1];
  const examples = useApi<{ examples: { id: string; problem: ProblemFile }[] }>('/api/examples');
  const library = useApi<{ problems: { id: string; title: string }[] }>('/api/problems');
  const saved = useApi<{ problem: unknown }>(
    savedId ? `/api/problems/${encodeURIComponent(savedId)}` : null,
  );
  const checked = useMemo(() => saved.data && check(saved.data.problem), [saved.data]);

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

  if (savedId)
    return { groups, ...(saved.error ? { error: saved.error } : !saved.loading && checked) };
  const problem = builtIn.find((option) => option.choice === choice)?.problem;
  const unknown =
    examples.data && !problem ? 'There is no such example. Choose another problem.' : undefined;
  return { groups, problem, error: examples.error ?? library.error ?? unknown };
}
