// Negotiations that give a report something to tell.

const planIn = ({ round }, id) => round.proposals.find((proposal) => proposal.id === id).point;

/** A plan that lies between Balanced and one of the models, and so is possible where the problem is convex. */
export function planBetween(view, model, share) {
  const [from, to] = [planIn(view, 'balanced'), planIn(view, model)];
  return Object.fromEntries(
    Object.keys(from).map((name) => [name, from[name] + share * (to[name] - from[name])]),
  );
}

export async function acceptAll({ id, parties }, proposal = 'balanced') {
  const { round } = await parties[0].view(id);
  for (const party of parties)
    await party.do(id, { type: 'accept', round: round.number, proposal });
}

export const longName = (start, length = 80) =>
  `${start} ${'With Much More Wording '.repeat(10)}`.slice(0, length).trim();

/** A board with four goals over 8 divisions and 40 sites, all with long names. The figures are illustrative. */
export function largeGroup(weeks) {
  const ids = (prefix, count) => Array.from({ length: count }, (_, k) => `${prefix}${k + 1}`);
  const named = (prefix, count, word) =>
    Object.fromEntries(ids(prefix, count).map((id, k) => [id, longName(`${word} ${k + 1}`)]));
  const sites = ids('s', 40);
  const divisionOf = (k) => `d${(k % 8) + 1}`;
  const bySite = (value) => Object.fromEntries(sites.map((id, k) => [id, value(k)]));
  const unit = 'thousand pallets';
  return {
    title: longName('The group’s plan', 200),
    sets: {
      division: named('d', 8, 'Division'),
      site: named('s', 40, 'Site'),
      week: ids('w', weeks),
    },
    parameters: {
      size: { over: ['site'], values: bySite((k) => 1000 + 370 * k) },
      belongs: {
        over: ['site', 'division'],
        values: bySite((k) => ({ [divisionOf(k)]: 1 })),
        default: 0,
      },
    },
    parties: [
      {
        id: 'board',
        name: longName('Board'),
        goals: ids('s', 4).map((site, k) => ({
          id: `saving${k}`,
          name: longName(`Saving ${k + 1}`),
          minimize: `sum(output[${site}], week) + sum(output) / 100`,
          unit,
        })),
      },
      { each: 'division', reportsTo: 'board', maximize: 'sum(belongs * output, site, week)', unit },
      { each: 'site', reportsTo: bySite(divisionOf), maximize: 'sum(output, week)', unit },
    ],
    variables: [
      {
        name: 'output',
        over: ['site', 'week'],
        owner: 'site',
        label: longName('Output'),
        unit,
        max: '2 * size',
        current: '0.5 * size',
      },
    ],
    constraints: ids('s', 12)
      .slice(4)
      .map((site, k) => ({
        name: longName(`Dock ${k + 1}`),
        rule: `sum(output[${site}], week) <= ${0.5 * weeks} * size[${site}]`,
      }))
      .concat({ name: longName('Haulage'), rule: 'sum(output, site) <= sum(size)' }),
  };
}
