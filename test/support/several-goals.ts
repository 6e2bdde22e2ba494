// Two parties with two goals each, one of them a ratio, and measures. The figures are illustrative.

export const SEVERAL_GOALS = {
  title: 'Office and plant, with several goals',
  parameters: { rate: 2, wage: 4.5 },
  parties: [
    {
      id: 'office',
      name: 'Office',
      level: 'upper',
      goals: [
        { id: 'margin', name: 'Margin', maximize: '3 x + y - z', unit: 'k€', weight: 2 },
        { id: 'service', name: 'Service', maximize: '10 y + 5 z', target: 60, worst: 0 },
      ],
    },
    {
      id: 'plant',
      name: 'Plant',
      level: 'lower',
      goals: [
        { id: 'cost', name: 'Unit cost', minimize: '(wages + 2 x + 10) / (y + 1)' },
        { id: 'load', name: 'Load', minimize: 'hours' },
      ],
    },
  ],
  variables: [
    { name: 'x', owner: 'office', max: 6 },
    { name: 'y', owner: 'plant', max: 6 },
    { name: 'z', owner: 'plant', max: 4 },
  ],
  measures: [
    { name: 'hours', formula: 'rate y + z', label: 'Hours worked', unit: 'h' },
    { name: 'output', formula: 'x + y', label: 'Output' },
    { name: 'wages', formula: 'wage y + 3 z', owner: 'plant' },
  ],
  constraints: [{ name: 'Site', rule: 'x + y <= 8' }],
};

export function severalGoalsWith(office = {}, plant = {}) {
  const parties = [office, plant].map((more, i) => ({ ...SEVERAL_GOALS.parties[i], ...more }));
  return { ...SEVERAL_GOALS, parties };
}

/** `wages` and `wage` are then the plant's secrets. */
export const CONFIDENTIAL_GOALS = severalGoalsWith({}, { confidential: true });
