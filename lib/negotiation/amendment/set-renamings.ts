// Recognises the sets and the members that the next version of a problem has under new names. It goes only by what
// everyone sees, so it comes out alike from any member's copies, and tells nothing.
import { own } from '../../common/own-keys';
import { type KeyOf, partnersOf } from '../../common/pairs';
import { nameKey } from '../../language/names';
import { looseKey, type Member, membersOf } from '../../problem/sets';
import { isTable, writtenCells } from '../../problem/tables';
import type { ProblemFile } from '../../problem/types';
import { everyonesCopy } from './copies';
import type { Successors } from './renamings';

const idsOf = (problem: ProblemFile, set: string): string[] =>
  membersOf(problem, set).map(({ id }) => id);

/** In any order. */
export const haveSameSets = (a: string[] = [], b: string[] = []): boolean =>
  a.length === b.length && a.every((set) => b.includes(set));

export function setSuccessors(before: ProblemFile, after: ProblemFile): Successors {
  const [was, is] = [before, after].map((problem) =>
    Object.keys(problem.sets ?? {}).map((name) => ({
      name,
      ids: idsOf(problem, name),
      places: problem.variables.flatMap(({ over = [] }, i) =>
        over.includes(name) ? `${i}.${over.indexOf(name)}` : [],
      ),
    })),
  );
  const partners = partnersOf(was, is, [
    ({ name }) => nameKey(name),
    ({ ids, places }) => `${ids.toSorted()} ${places}`,
    ({ ids }) => ids.toSorted().join(),
  ]);
  // One that was renamed as its members changed.
  const kept = new Set(partners.values());
  for (const set of is.filter((each) => !partners.has(each))) {
    const ids = new Set(set.ids);
    const sharesMost = (old: typeof set): boolean =>
      2 * old.ids.filter((id) => ids.has(id)).length >= Math.max(old.ids.length, ids.size);
    const partner = was.find((old) => !kept.has(old) && sharesMost(old));
    if (partner) kept.add(partners.set(set, partner).get(set)!);
  }
  return new Map([...partners].map(([set, old]) => [old.name, set.name]));
}

/** By member: its figures in the open tables that both versions have, beside members that both have. */
function figuresByMember(
  problem: ProblemFile,
  other: ProblemFile,
  set: string,
): Map<string, string[]> {
  const figures = new Map<string, string[]>();
  const inBoth = new Set(Object.keys(other.sets ?? {}).flatMap((each) => idsOf(other, each)));
  for (const [name, table] of Object.entries(problem.parameters ?? {})) {
    if (!isTable(table) || !table.over.includes(set) || !own(other.parameters ?? {}, name))
      continue;
    for (const { at, value } of writtenCells(problem, table)) {
      const rest = table.over.flatMap((each) => (each === set ? [] : at[each]));
      if (!rest.every((id) => inBoth.has(id))) continue;
      const figure = `${name} ${rest.sort()} ${value}`;
      if (!figures.get(at[set])?.push(figure)) figures.set(at[set], [figure]);
    }
  }
  return figures;
}

/**
 * A member with a new id is the old one if it has its label, or else stands in its place with its figures. So a month
 * that is added as another is dropped from the start is new. `sets` are the set's old name and its new one.
 */
export function memberSuccessors(
  before: ProblemFile,
  after: ProblemFile,
  sets: [was: string, is: string],
): Successors {
  const [was, is] = [before, after].map((problem, version) => membersOf(problem, sets[version]));
  const byName: KeyOf<Member>[] = [({ id }) => id, ({ label }) => looseKey(label)];
  const named = partnersOf(was, is, byName);
  const successorsIn = (partners: Map<Member, Member>): Successors =>
    new Map([...partners].map(([member, old]) => [old.id, member.id]));
  const known = successorsIn(named);
  if (named.size === Math.min(was.length, is.length)) return known;

  const open = [before, after].map(everyonesCopy);
  const marks = [was, is].map((members, version) => {
    const figures = figuresByMember(open[version], open[1 - version], sets[version]);
    let previous = '';
    return new Map(
      members.map((member) => {
        const id = version === 0 ? known.get(member.id) : named.has(member) && member.id;
        if (id) previous = id;
        return [member, id ? undefined : `${previous} ${figures.get(member.id)?.sort()}`];
      }),
    );
  });
  const byPlace: KeyOf<Member> = (member, list) => marks[list === 'before' ? 0 : 1].get(member);
  return successorsIn(partnersOf(was, is, [...byName, byPlace]));
}
