// Checks a draft's sets, and the lists of them that tables and variables are over.
import { LIMITS } from '../common/limits';
import { quote, wholeNumber } from '../common/wording';
import { complaintAboutName, nameKey } from '../language/names';
import type { ProblemDraft } from './draft';
import { setNamed } from './entry-fields';
import type { Path, Report } from './faults';
import { cellCount, membersOf, type WithSets } from './sets';

function checkMembers(draft: WithSets, set: string, report: Report): void {
  const members = membersOf(draft, set);
  const seen = new Map<string, string>();
  const refuse = (message: string): void => report(['sets', set], message);
  if (members.length === 0) refuse('The set needs at least one member.');
  for (const { id, label } of members) {
    const namesake = seen.get(nameKey(id));
    seen.set(nameKey(id), label);
    if (!id) return refuse('One of its members is blank. Give it a name, or take it out.');
    if (namesake === label) return refuse(`${quote(label)} is a member twice. Take one out.`);
    if (namesake !== undefined)
      return refuse(
        `${quote(namesake)} and ${quote(label)} would both have the id ${quote(id)}. Give each its own, as in { id: Label }.`,
      );
  }
}

export function checkSets(draft: ProblemDraft, report: Report): void {
  const { sets = {}, parameters = {}, variables, measures = [], parties } = draft;
  if (!draft.sets) return;
  const taken = new Map([
    ...variables.map(({ name = '' }) => [nameKey(name), 'A variable'] as const),
    ...measures.map(({ name = '' }) => [nameKey(name), 'A measure'] as const),
    ...Object.keys(parameters).map((name) => [nameKey(name), 'A parameter'] as const),
    ...parties.map(({ id = '' }) => [nameKey(id), 'A party'] as const),
  ] as [string, string][]);
  for (const set of Object.keys(sets)) {
    const namesake = taken.get(nameKey(set));
    const complaint =
      complaintAboutName(set) ??
      (namesake && `${namesake} is called ${quote(set)} too. Rename one.`);
    if (complaint) report(['sets', set], complaint, { isOfKey: true });
    taken.set(nameKey(set), 'Another set');
    checkMembers(draft, set, report);
  }
}

/** Those of an entry's sets that it can have, as the problem spells them. `path` leads to its `over`. */
export function setsOver(over: string[], draft: WithSets, path: Path, report: Report): string[] {
  const sets = new Set<string>();
  for (const written of over) {
    const set = setNamed(written, draft, path, report);
    if (set !== undefined && sets.has(set))
      report(
        path,
        `${quote(set)} is given twice. For pairs of its members, add a second set with the same members, as for origins and destinations.`,
      );
    if (set !== undefined) sets.add(set);
  }
  const size = cellCount(draft, [...sets]);
  if (size <= LIMITS.cells) return [...sets];
  report(
    path,
    `These sets make ${wholeNumber(size)} cells, which is over the limit of ${wholeNumber(LIMITS.cells)}.`,
    { code: 'too-large' },
  );
  return [];
}
