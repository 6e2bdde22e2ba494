// Changes to a draft. Each returns a new one.
import { plainNumber } from '@/lib/common/format';
import type { ProblemDraft, DraftLimit, DraftParty } from '@/lib/problem/draft';
import type { Section } from '@/lib/problem/faults';
import { nameKey, nameMaker } from '@/lib/language/names';
import type { Declaration } from '@/lib/problem/whole-numbers';

export function withEntry<S extends Section>(
  draft: ProblemDraft,
  section: S,
  index: number,
  change: Partial<ProblemDraft[S][number]>,
): ProblemDraft {
  return {
    ...draft,
    [section]: draft[section].with(index, { ...draft[section][index], ...change }),
  };
}

export function withAdded<S extends Section>(
  draft: ProblemDraft,
  section: S,
  entry: ProblemDraft[S][number],
): ProblemDraft {
  return { ...draft, [section]: [...draft[section], entry] };
}

export function without(draft: ProblemDraft, section: Section, index: number): ProblemDraft {
  return { ...draft, [section]: draft[section].toSpliced(index, 1) };
}

export function newParty({ parties }: ProblemDraft): DraftParty {
  return {
    id: nameMaker(parties.flatMap(({ id }) => id ?? []))('lower'),
    name: `Party ${parties.length + 1}`,
    level: 'lower',
  };
}

export function withTypes(draft: ProblemDraft, { type, names }: Declaration): ProblemDraft {
  const keys = new Set(names.map(nameKey));
  const variables = draft.variables.map((variable) =>
    keys.has(nameKey(variable.name?.trim() ?? '')) ? { ...variable, type } : variable,
  );
  return { ...draft, variables };
}

/** Hands what one party owns to another, or to nobody. */
export function withOwnerReplaced(
  draft: ProblemDraft,
  from: string | undefined,
  to: string | undefined,
): ProblemDraft {
  const replace = <T extends { owner?: string }>(entry: T): T =>
    from && entry.owner === from ? { ...entry, owner: to } : entry;
  return {
    ...draft,
    variables: draft.variables.map(replace),
    constraints: draft.constraints.map(replace),
  };
}

/** A number where the text is just how that number prints, so that typing is never rewritten. */
export function limitOf(text: string): DraftLimit | undefined {
  if (text === '') return undefined;
  return Number.isFinite(Number(text)) && plainNumber(Number(text)) === text ? Number(text) : text;
}
