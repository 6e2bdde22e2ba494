// An office over divisions over teams, which share out hours by month. The figures are illustrative.

const DIVISIONS = ['North', 'South', 'East', 'West', 'Coast', 'Hills'];

/** Teams are numbered from 1, and the last has the least room. Six divisions of seven teams make 49 parties. */
export function teams(divisionCount: number, teamsEach: number, months = 12) {
  const divisions = DIVISIONS.slice(0, divisionCount);
  const ids = Array.from({ length: divisionCount * teamsEach }, (_, k) => `t${k + 1}`);
  return {
    title: `Hours for ${ids.length} teams`,
    sets: {
      division: Object.fromEntries(divisions.map((name) => [name.toLowerCase(), name])),
      team: Object.fromEntries(ids.map((id, k) => [id, `Team ${k + 1}`])),
      month: Array.from({ length: months }, (_, k) => `m${k + 1}`),
    },
    parameters: { room: { over: ['team'], values: { [ids.at(-1)!]: 10 }, default: 40 } },
    parties: [
      { id: 'office', name: 'Office', minimize: 'sum(hours)', worst: 42 * months * ids.length },
      { each: 'division', reportsTo: 'office', maximize: 'sum(hours)', worst: 0 },
      {
        each: 'team',
        reportsTo: Object.fromEntries(
          ids.map((id, k) => [id, divisions[Math.floor(k / teamsEach)].toLowerCase()]),
        ),
        maximize: 'year',
        worst: 0,
      },
    ],
    variables: [{ name: 'hours', label: 'Hours', over: ['team', 'month'], owner: 'team' }],
    measures: [
      { name: 'year', label: 'Year', formula: 'sum(hours, month)' },
      { name: 'monthly', label: 'All teams', formula: 'sum(hours, team)' },
    ],
    constraints: [{ name: 'Room', rule: 'hours <= room' }],
  };
}
