// The parties as the rows of a tree that is too large to list: my own branch open, and the rest summed up.
import type { DisplayParty } from './display-model';
import { type Served, servedBy, worstFirst } from './foremost';
import { hasMiddleLevel } from './tree';

export interface PartyRow {
  party: DisplayParty;
  /** 0 for the upper party, and for all where there is no middle level to tell apart. */
  depth: number;
  /** Whom the row stands for: its party alone, or with all who are under it. */
  members: DisplayParty[];
}

/** A party and all who are above it, from the top down. */
function chainTo(party: DisplayParty): DisplayParty[] {
  return party.reportsTo ? [...chainTo(party.reportsTo), party] : [party];
}

/** A party and all who are under it. */
function branchFrom(head: DisplayParty, parties: DisplayParty[]): DisplayParty[] {
  return parties.filter((party) => chainTo(party).includes(head));
}

const lowest = (members: DisplayParty[], served: Served): number =>
  Math.min(...members.map(served));

/** Down the tree, as far as it is open. Among those who report to one party, my branch is first, and then the worst-served. */
export function treeRows(
  parties: DisplayParty[],
  me: DisplayParty | undefined,
  served: Served,
  isOpen: (party: DisplayParty) => boolean,
): PartyRow[] {
  const mine = me ? chainTo(me) : [];
  const step = hasMiddleLevel(parties) ? 1 : 0;
  function rowsFrom(party: DisplayParty, depth: number): PartyRow[] {
    if (!isOpen(party)) return [{ party, depth, members: branchFrom(party, parties) }];
    const reports = worstFirst(
      parties.filter(({ reportsTo }) => reportsTo === party),
      (head) => (mine.includes(head) ? -Infinity : lowest(branchFrom(head, parties), served)),
    );
    return [
      { party, depth, members: [party] },
      ...reports.flatMap((head) => rowsFrom(head, depth + step)),
    ];
  }
  return parties.filter(({ upper }) => upper).flatMap((top) => rowsFrom(top, 0));
}

/** Whether a party is the upper one, or on the way from it to me. */
export function onMyBranch(me: DisplayParty | undefined): (party: DisplayParty) => boolean {
  const mine = me ? chainTo(me) : [];
  return (party) => party.upper || mine.includes(party);
}

/**
 * At most `most` lines, of which `rest` takes one if it has anybody. A few parties are all listed, in an order that no
 * round changes. Of many, the top, my superior and I have a row each, and the other rows go to the worst-served.
 */
export function rowsInBrief(
  parties: DisplayParty[],
  me: DisplayParty | undefined,
  served: Served,
  most: number,
): { rows: PartyRow[]; rest: DisplayParty[] } {
  if (parties.length <= most)
    return { rows: treeRows(parties, undefined, servedBy(undefined), () => true), rest: [] };
  const all = treeRows(parties, me, served, onMyBranch(me));
  if (all.length <= most) return { rows: all, rest: [] };
  const byNeed = worstFirst(all, ({ party, members }) =>
    party.upper || party === me || party === me?.reportsTo ? -Infinity : lowest(members, served),
  );
  const kept = byNeed.slice(0, most - 1);
  return {
    rows: all.filter((row) => kept.includes(row)),
    rest: byNeed.slice(most - 1).flatMap(({ members }) => members),
  };
}
