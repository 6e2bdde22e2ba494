// Changes to a draft. Each returns a new one.
import { plainNumber } from '@/lib/common/format';
import type { ProblemDraft, DraftGoal, DraftLimit, DraftParty } from '@/lib/problem/draft';
import type { Path, Section } from '@/lib/problem/faults';
import { nameKey, nameMaker } from '@/lib/language/names';
import type { Declaration } from '@/lib/problem/whole-numbers';

type EntryOf<S extends Section> = NonNullable<ProblemDraft[S]>[number];

export function withEntry<S extends Section>(
  draft: ProblemDraft,
  section: S,
  index: number,
  change: Partial<EntryOf<S>>,
): ProblemDraft {
  const entries = draft[section]!;
  return { ...draft, [section]: entries.with(index, { ...entries[index], ...change }) };
}

export function withAdded<S extends Section>(
  draft: ProblemDraft,
  section: S,
  entry: EntryOf<S>,
): ProblemDraft {
  return { ...draft, [section]: [...(draft[section] ?? []), entry] };
}

export function without(draft: ProblemDraft, section: Section, index: number): ProblemDraft {
  return { ...draft, [section]: draft[section]!.toSpliced(index, 1) };
}

/** `path` leads to one of a party's goals, or to a party that is its own goal. */
export function withGoal(draft: ProblemDraft, path: Path, change: DraftGoal): ProblemDraft {
  const [, party, , goal] = path.map(Number);
  const { goals } = draft.parties[party];
  const changed = goals ? { goals: goals.with(goal, { ...goals[goal], ...change }) } : change;
  return withEntry(draft, 'parties', party, changed);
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
    ...(draft.measures && { measures: draft.measures.map(replace) }),
    constraints: draft.constraints.map(replace),
  };
}

/** A number where the text is just how that number prints, so that typing is never rewritten. */
export function limitOf(text: string): DraftLimit | undefined {
  if (text === '') return undefined;
  return Number.isFinite(Number(text)) && plainNumber(Number(text)) === text ? Number(text) : text;
}
