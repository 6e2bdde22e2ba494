// An office that shares one budget among units, written out singly. The figures are illustrative.

/** Each unit has `each` decisions, and wants the most of them. `worth` says what one is worth to the office. */
export function officeAndUnits(units: number, each: number, worth = (j: number) => 1 + (j % 7)) {
  const ids = Array.from({ length: units }, (_, i) => `unit${i}`);
  const namesOf = (id: string) => Array.from({ length: each }, (_, k) => `${id}_${k}`);
  const names = ids.flatMap(namesOf);
  return {
    title: `An office and ${units} units`,
    parties: [
      {
        id: 'office',
        level: 'upper',
        maximize: names.map((name, j) => `${worth(j)} ${name}`).join(' + '),
      },
      ...ids.map((id) => ({ id, level: 'lower', maximize: namesOf(id).join(' + ') })),
    ],
    variables: ids.flatMap((owner) => namesOf(owner).map((name) => ({ name, owner, max: 10 }))),
    constraints: [{ name: 'Budget', rule: `${names.join(' + ')} <= ${4 * names.length}` }],
  };
}
