// The single parties of a draft, which may be too unfinished to expand.
import type { ProblemDraft } from '@/lib/problem/draft';
import { membersOf } from '@/lib/problem/sets';

interface Seat {
  id: string;
  name: string;
  /** Its place in the draft's parties. */
  entry: number;
}

/** The single parties that an entry stands for, as far as the draft says. A member with its own entry is left to that. */
export function seatsOf(draft: ProblemDraft, entry: number): Seat[] {
  const { id, name, each } = draft.parties[entry];
  const members = each ? membersOf(draft, each) : [];
  if (id)
    return [{ id, name: name || (members.find((member) => member.id === id)?.label ?? id), entry }];
  return members
    .filter(
      (member) => !draft.parties.some((other) => other.each === each && other.id === member.id),
    )
    .map((member) => ({ id: member.id, name: member.label, entry }));
}

export const seatsIn = (draft: ProblemDraft): Seat[] =>
  draft.parties.flatMap((_, entry) => seatsOf(draft, entry));

/** The place of an entry's first party, which gives it its colour and shape. */
export const markOf = (draft: ProblemDraft, entry: number): number =>
  seatsIn(draft).filter((seat) => seat.entry < entry).length;

export const isTree = ({ parties }: ProblemDraft): boolean =>
  parties.some(({ reportsTo }) => reportsTo !== undefined);
