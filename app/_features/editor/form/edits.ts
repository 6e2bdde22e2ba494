// Changes to a draft. Each returns a new one.
import { plainNumber } from '@/lib/common/format';
import { mapValues, own } from '@/lib/common/own-keys';
import type {
  ProblemDraft,
  DraftDemand,
  DraftGoal,
  DraftLimit,
  DraftParty,
} from '@/lib/problem/draft';
import { algebraNamesIn } from '@/lib/problem/draft-parts';
import type { Path, Section } from '@/lib/problem/faults';
import { nameKey, nameMaker } from '@/lib/language/names';
import type { Declaration } from '@/lib/problem/whole-numbers';
import { isTree, seatsIn, seatsOf } from './seats';

type PartyList = 'goals' | 'demands';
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

/** `path` leads to a party, or to one of its goals or demands. */
export function withEntryAt(
  draft: ProblemDraft,
  [, party, list, index]: Path,
  change: DraftGoal | DraftDemand,
): ProblemDraft {
  if (list === undefined) return withEntry(draft, 'parties', Number(party), change as DraftGoal);
  const entries = draft.parties[Number(party)][list as PartyList]!;
  const changed = entries.with(Number(index), { ...entries[Number(index)], ...change });
  return withEntry(draft, 'parties', Number(party), { [list]: changed });
}

/** `path` leads to a goal or a demand. A list goes with its last entry. */
export function withoutEntryAt(draft: ProblemDraft, [, party, list, index]: Path): ProblemDraft {
  const rest = draft.parties[Number(party)][list as PartyList]!.toSpliced(Number(index), 1);
  return withEntry(draft, 'parties', Number(party), { [list]: rest.length > 0 ? rest : undefined });
}

/** A party's sole objective becomes the first of its goals. */
export function withGoalAdded(draft: ProblemDraft, index: number): ProblemDraft {
  const { maximize, minimize, unit, target, worst, walkAway, ...party } = draft.parties[index];
  const { goals = [{ id: 'goal1', maximize, minimize, unit, target, worst, walkAway }] } = party;
  const id = nameMaker(goals.flatMap((goal) => goal.id ?? []))(`goal${goals.length + 1}`);
  return { ...draft, parties: draft.parties.with(index, { ...party, goals: [...goals, { id }] }) };
}

export const namesTakenIn = (draft: ProblemDraft): string[] => [
  ...algebraNamesIn(draft),
  ...Object.keys(draft.sets ?? {}),
];

/** Just under the top, as one party or as one for each member of a set. */
export function newParty(draft: ProblemDraft, each?: string): DraftParty {
  const { parties } = draft;
  const top = parties.find(({ id, reportsTo, level }) => id && !reportsTo && level !== 'lower');
  const place = isTree(draft) ? { reportsTo: top?.id } : { level: 'lower' };
  if (each) return { each, ...place };
  const id = nameMaker(seatsIn(draft).map((seat) => seat.id))('lower');
  return { id, name: `Party ${parties.length + 1}`, ...place };
}

export function withTypes(draft: ProblemDraft, { type, names }: Declaration): ProblemDraft {
  const keys = new Set(names.map(nameKey));
  const variables = draft.variables.map((variable) =>
    keys.has(nameKey(variable.name?.trim() ?? '')) ? { ...variable, type } : variable,
  );
  return { ...draft, variables };
}

const isOwnedBy = ({ owner }: { owner?: string }, id: string | undefined): boolean =>
  Boolean(id && owner && nameKey(owner) === nameKey(id));

/** Hands what one party owns to another, or to nobody. Those who reported to it go to `superior`. */
export function withPartyReplaced(
  draft: ProblemDraft,
  from: string | undefined,
  to: string | undefined,
  superior = to,
): ProblemDraft {
  const replace = <T extends { owner?: string }>(entry: T): T =>
    isOwnedBy(entry, from) ? { ...entry, owner: to } : entry;
  const above = (id: string): string => (isOwnedBy({ owner: id }, from) ? (superior ?? '') : id);
  function reporting(party: DraftParty): DraftParty {
    const { reportsTo } = party;
    if (typeof reportsTo === 'object') return { ...party, reportsTo: mapValues(reportsTo, above) };
    return reportsTo && above(reportsTo) !== reportsTo ? { ...party, reportsTo: superior } : party;
  }
  return {
    ...draft,
    parties: draft.parties.map(reporting),
    variables: draft.variables.map(replace),
    ...(draft.measures && { measures: draft.measures.map(replace) }),
    constraints: draft.constraints.map(replace),
  };
}

/** Its private measures go with it, since with no owner they would be shown to everyone. Those under it move up. */
export function withoutParty(draft: ProblemDraft, index: number): ProblemDraft {
  const { id, each, confidential, reportsTo } = draft.parties[index];
  const rest = without(draft, 'parties', index);
  const staying = new Set(seatsIn(rest).map((seat) => seat.id));
  const gone = seatsOf(draft, index).flatMap((seat) => (staying.has(seat.id) ? [] : seat.id));
  const owners = each && !id ? [each, ...gone] : gone;
  const measures = draft.measures?.filter(
    (measure) => !(confidential && owners.some((owner) => isOwnedBy(measure, owner))),
  );
  const superiorOf = (owner: string): string | undefined =>
    typeof reportsTo === 'object' ? own(reportsTo, owner) : reportsTo;
  return owners.reduce<ProblemDraft>(
    (left, owner) => withPartyReplaced(left, owner, undefined, superiorOf(owner)),
    { ...rest, measures },
  );
}

/** A number where the text is just how that number prints, so that typing is never rewritten. */
export function limitOf(text: string): DraftLimit | undefined {
  if (text === '') return undefined;
  return Number.isFinite(Number(text)) && plainNumber(Number(text)) === text ? Number(text) : text;
}
