// A head office and three units that share a budget. The figures are illustrative.
export const UNIT_IDS = ['north', 'south', 'west'];
const NAMES = { office: 'Head office', north: 'North', south: 'South', west: 'West' };

/** `fields` has, by party, whatever is added to its entry. */
export function units(fields = {}) {
  const party = (id, level) => ({
    id,
    name: NAMES[id],
    level,
    maximize: `${id}_share`,
    ...fields[id],
  });
  return {
    title: 'Three units',
    parties: [party('office', 'upper'), ...UNIT_IDS.map((id) => party(id, 'lower'))],
    variables: Object.keys(NAMES).map((owner) => ({ name: `${owner}_share`, owner, max: 100 })),
    constraints: [
      { name: 'Budget', rule: 'office_share + north_share + south_share + west_share <= 100' },
    ],
  };
}

export const withVotes = (office, north, south, west) =>
  units({
    office: { votes: office },
    north: { votes: north },
    south: { votes: south },
    west: { votes: west },
  });

export const shares = (office, north, south, west) => ({
  office_share: office,
  north_share: north,
  south_share: south,
  west_share: west,
});

export const quorum = (share) => ({ type: 'quorum', share });
export const CONSULT = { type: 'consult' };
