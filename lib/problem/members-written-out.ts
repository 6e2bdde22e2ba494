// An entry with both `each` and `id` stands for that one member, in place of the entry for its whole set.
import { expanded } from './expanded';
import type { PartyEntry, ProblemFile } from './types';

export const isForWholeSet = ({ each, id }: PartyEntry): boolean =>
  each !== undefined && id === undefined;

/** An entry that says of this party alone what the problem says of it now. */
export function writtenOut(file: ProblemFile, party: string): PartyEntry {
  const { entry, reportsTo } = expanded(file).parties.find(({ id }) => id === party)!;
  const written = file.parties[entry];
  if (!isForWholeSet(written)) return written;
  const { name, ...shared } = written;
  return { id: party, ...shared, ...(shared.reportsTo !== undefined && { reportsTo }) };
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
