// Who reports to whom.

interface Placed<Party> {
  upper: boolean;
  reportsTo?: Party;
}

const reportsOf = <Party extends Placed<Party>>(party: Party, parties: Party[]): Party[] =>
  parties.filter(({ reportsTo }) => reportsTo === party);

export const hasMiddleLevel = <Party extends Placed<Party>>(parties: Party[]): boolean =>
  parties.some(({ reportsTo }) => reportsTo && !reportsTo.upper);

/** The top is 0, and each of its reports starts a branch. */
export function branchOf<Party extends Placed<Party>>(party: Party, parties: Party[]): number {
  const { reportsTo } = party;
  if (!reportsTo) return 0;
  return reportsTo.upper
    ? 1 + reportsOf(reportsTo, parties).indexOf(party)
    : branchOf(reportsTo, parties);
}
