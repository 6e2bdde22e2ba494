// A negotiation by hand, with no solver: in each round, Model I and Model II share a point.
import { opening } from '@/lib/negotiation/rules/rounds';
import { NOTHING_NAMED } from '@/lib/negotiation/rules/walk-aways';

export const AT = '2026-03-02T09:00:00.000Z';
export const [LEAD, ANN, BEN, CAT] = ['lead', 'ann', 'ben', 'cat'].map((id) => ({ id, name: id }));

const proposal = (id, x) => ({
  id,
  point: { x, y: 6 - x },
  values: { office: x, plant: 6 - x },
  memberships: { office: x / 6, plant: 1 - x / 6 },
  l2: x,
});

/** Ann holds the office and Ben the plant, unless `state` says otherwise. */
export function table(state = {}, setup = {}) {
  const negotiation = {
    study: {
      owners: new Map(Object.entries({ x: 'office', y: 'plant' })),
      problem: {
        parties: [{ id: 'office' }, { id: 'plant' }],
        variables: [{ current: 3 }],
        constraints: [],
      },
      analysis: {
        parties: [
          { best: 6, worst: 0, proved: true },
          { best: 6, worst: 0, proved: true },
        ],
      },
    },
    heading: {
      parties: [
        { id: 'office', name: 'Office' },
        { id: 'plant', name: 'Plant' },
      ],
    },
    facilitator: LEAD,
    workshop: null,
    createdAt: '2026-03-01T09:00:00.000Z',
    ...setup,
  };
  negotiation.versions ??= [negotiation.study];
  const proposals = [proposal('model-1', 4), proposal('model-2', 4), proposal('balanced', 3)];
  const { round, storedState } = opening(negotiation, {
    status: 'ok',
    recommended: 'model-1',
    proposals,
  });
  return {
    negotiation,
    round: { ...round, bounds: { y: [1, 5] } },
    latest: { seq: 7 },
    named: NOTHING_NAMED,
    storedState: { ...storedState, seats: { office: ANN, plant: BEN }, ...state },
  };
}

/** The code of the refusal, or null if there is none. */
export function refusalOf(attempt) {
  try {
    attempt();
    return null;
  } catch (error) {
    return error.code ?? error;
  }
}
