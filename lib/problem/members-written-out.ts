// An entry with both `each` and `id` stands for that one member, in place of the entry for its whole set.
import { own } from '../common/own-keys';
import { expanded } from './expanded';
import type { PartyEntry, ProblemFile } from './types';
import { isForWholeSet } from './party-places';

/** What an entry for a whole set says of one member. */
export function asMember({ name, ...shared }: PartyEntry, id: string): PartyEntry & { id: string } {
  const { reportsTo } = shared;
  return { id, ...shared, ...(typeof reportsTo === 'object' && { reportsTo: own(reportsTo, id) }) };
}

/** An entry that says of this party alone what the problem says of it now. */
export function writtenOut(file: ProblemFile, party: string): PartyEntry {
  const { entry } = expanded(file).parties.find(({ id }) => id === party)!;
  const written = file.parties[entry];
  return isForWholeSet(written) ? asMember(written, party) : written;
}

/** Gives the parties that each entry stands for. They are none if each member of its set has been written out. */
export function partiesByEntry(problem: ProblemFile): string[][] {
  const byEntry = problem.parties.map((): string[] => []);
  for (const { id, entry } of expanded(problem).parties) byEntry[entry].push(id);
  return byEntry;
}

/** A copy of the problem in which one party's entry is changed. The other members of its set stay as they are. */
export function withPartyChanged(
  file: ProblemFile,
  party: string,
  change: (entry: PartyEntry) => PartyEntry,
): ProblemFile {
  const own = writtenOut(file, party);
  const index = file.parties.indexOf(own);
  return {
    ...file,
    parties: index < 0 ? [...file.parties, change(own)] : file.parties.with(index, change(own)),
  };
}
