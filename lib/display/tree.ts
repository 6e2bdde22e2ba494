// Who reports to whom.

interface Placed<Party> {
  upper: boolean;
  reportsTo?: Party;
}

const reportsOf = <Party extends Placed<Party>>(party: Party, parties: Party[]): Party[] =>
  parties.filter(({ reportsTo }) => reportsTo === party);

export const hasMiddleLevel = <Party extends Placed<Party>>(parties: Party[]): boolean =>
  parties.some(({ reportsTo }) => reportsTo && !reportsTo.upper);

/** From the top, with each party followed by all who are under it. */
export function downTheTree<Party extends Placed<Party>>(parties: Party[]): Party[] {
  const from = (party: Party): Party[] => [party, ...reportsOf(party, parties).flatMap(from)];
  return parties.filter(({ upper }) => upper).flatMap(from);
}

/** The top is 0, and each of its reports starts a branch. */
export function branchOf<Party extends Placed<Party>>(party: Party, parties: Party[]): number {
  const { reportsTo } = party;
  if (!reportsTo) return 0;
  return reportsTo.upper
    ? 1 + reportsOf(reportsTo, parties).indexOf(party)
    : branchOf(reportsTo, parties);
}
