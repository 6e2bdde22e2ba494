// An illustrative problem that uses parameters, whole numbers and named constraints.
export const PUMPS = {
  title: 'Pumps',
  parameters: { line_hours: 170, wage: 45 },
  parties: [
    {
      id: 'office',
      name: 'Head office',
      level: 'upper',
      maximize: '90 pumps - wage overtime - 4000 lease',
      unit: '€',
    },
    { id: 'plant', name: 'Plant', level: 'lower', minimize: '2 overtime^2 + 30 pumps', unit: '€' },
  ],
  variables: [
    { name: 'pumps', label: 'Pumps', owner: 'office', type: 'integer', min: 300, max: 900 },
    { name: 'lease', label: 'Lease', owner: 'office', type: 'binary' },
    { name: 'overtime', label: 'Overtime', owner: 'plant', unit: 'h', max: 60 },
  ],
  constraints: [{ name: 'Line', rule: '0.3 pumps <= line_hours + overtime + 60 lease' }],
};

/** A copy, after `change` has been made to it. */
export function pumpsWith(change) {
  const problem = structuredClone(PUMPS);
  change(problem);
  return problem;
}

export const CONFIDENTIAL_PUMPS = pumpsWith(({ parties }) => (parties[1].confidential = true));
