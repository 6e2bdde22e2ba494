// Changes to a draft's sets and tables. Each returns a new draft, and none moves a figure to another member.
import { dataTableOf, setNamed, tablesIn } from '@/app/_shared/problem/data-table';
import { mapValues, pickKeys } from '@/lib/common/own-keys';
import {
  cellKey,
  type DataTable,
  idsOf,
  type Member,
  type MemberSet,
} from '@/lib/formats/data-table/table';
import type { DraftLimit, DraftParty, DraftTable, ProblemDraft } from '@/lib/problem/draft';
import { type WithSets, writtenMembers } from '@/lib/problem/sets';
import { isTable, valuesOf } from '@/lib/problem/tables';

type Line = Map<string, number | string | undefined>;

const idsIn = (key: string): string[] => key.split(',');

/** Cells of members that `draft` lacks are left out. */
function written(draft: WithSets, { sets, cells }: DataTable): Pick<DraftTable, 'over' | 'values'> {
  const over = sets.map(({ name }) => name);
  const placed = [...cells].map(([key, value]) => ({
    at: Object.fromEntries(idsIn(key).map((id, k) => [over[k], id])),
    value,
  }));
  return { over, values: valuesOf(draft, over, placed) };
}

export function withParameter(
  draft: ProblemDraft,
  name: string,
  value: DraftLimit | DraftTable,
): ProblemDraft {
  return { ...draft, parameters: { ...draft.parameters, [name]: value } };
}

/** The key goes with its last entry. */
export function withoutNamed(
  draft: ProblemDraft,
  key: 'sets' | 'parameters',
  name: string,
): ProblemDraft {
  const rest = Object.entries(draft[key]!).filter(([other]) => other !== name);
  return { ...draft, [key]: rest.length > 0 ? Object.fromEntries(rest) : undefined };
}

/** The tables, variables and parties that are for each member of a set. */
export function usersOf(draft: ProblemDraft, set: string): string[] {
  return [
    ...tablesIn(draft).flatMap(([name, { over }]) => (over.includes(set) ? name : [])),
    ...draft.variables.flatMap(({ name = 'a variable', over }) =>
      over?.includes(set) ? name : [],
    ),
    ...(draft.parties.some(({ each }) => each === set) ? ['its parties'] : []),
  ];
}

/** A member that goes takes its figures along, and its line in who reports to whom. */
export function withMembers(draft: ProblemDraft, set: string, members: Member[]): ProblemDraft {
  const sets = { ...draft.sets, [set]: writtenMembers(members) };
  const ids = new Set(idsOf(members));

  function parameter(value: DraftLimit | DraftTable, name: string): DraftLimit | DraftTable {
    if (!isTable(value) || !value.over.includes(set)) return value;
    return { ...value, ...written({ sets }, dataTableOf(draft, name, value)) };
  }

  function party(entry: DraftParty): DraftParty {
    if (entry.each !== set || typeof entry.reportsTo !== 'object') return entry;
    return { ...entry, reportsTo: pickKeys(entry.reportsTo, (id) => ids.has(id)) };
  }

  return {
    ...draft,
    sets,
    parameters: draft.parameters && mapValues(draft.parameters, parameter),
    parties: draft.parties.map(party),
  };
}

/** How many figures `after` has lost, in all its tables but `except`. */
export function figuresLost(before: ProblemDraft, after: ProblemDraft, except?: string): number {
  const figuresIn = (draft: ProblemDraft): number =>
    tablesIn(draft)
      .filter(([name]) => name !== except)
      .reduce((sum, [name, table]) => sum + dataTableOf(draft, name, table).cells.size, 0);
  return figuresIn(before) - figuresIn(after);
}

/** Its sets may be others than before, and so may their members. */
export function withTable(draft: ProblemDraft, table: DataTable): ProblemDraft {
  const { name, sets } = table;
  const hasChanged = (set: MemberSet): boolean =>
    JSON.stringify(set.members) !== JSON.stringify(setNamed(draft, set.name).members);
  const withSets = sets
    .filter(hasChanged)
    .reduce((changed, set) => withMembers(changed, set.name, set.members), draft);
  return withParameter(withSets, name, {
    ...(draft.parameters![name] as DraftTable),
    ...written(withSets, table),
  });
}

/** Each figure holds for every member of the new set, so that formulas mean what they did. */
export function spreadOver(table: DataTable, set: MemberSet): DataTable {
  const cells = [...table.cells].flatMap(([key, value]) =>
    set.members.map(({ id }) => [cellKey([key, id]), value] as const),
  );
  return { ...table, sets: [...table.sets, set], cells: new Map(cells) };
}

/** For each cell that is left when a set goes, its figures by that set's members. */
function linesAlong({ sets, cells }: DataTable, k: number): Map<string, Line> {
  const lines = new Map<string, Line>();
  for (const [key, value] of cells) {
    const ids = idsIn(key);
    const rest = cellKey(ids.toSpliced(k, 1));
    if (!lines.has(rest))
      lines.set(rest, new Map(sets[k].members.map(({ id }) => [id, undefined])));
    lines.get(rest)!.set(ids[k], value);
  }
  return lines;
}

/** Whether a set can go with no figure lost, since its members all have the same. */
export function isSameAlong(table: DataTable, k: number): boolean {
  return [...linesAlong(table, k).values()].every((line) => new Set(line.values()).size === 1);
}

/** Keeps the figures of one member of the set that goes. */
export function takenAt(table: DataTable, k: number, member: string | undefined): DataTable {
  const cells = [...linesAlong(table, k)].flatMap(([key, line]) => {
    const value = line.get(member!);
    return value === undefined ? [] : [[key, value] as const];
  });
  return { ...table, sets: table.sets.toSpliced(k, 1), cells: new Map(cells) };
}
