// A field that nobody has listed is never sent, wherever in the kept data it turns up.
import { beforeAll, expect, test } from 'vitest';
import { roleOf } from '@/lib/negotiation/model';
import { previewOf, TrialFilter } from '@/lib/negotiation/privacy/trials';
import {
  entryFor,
  filedEntryFor,
  plansFor,
  roundFor,
  studyFor,
  summaryFor,
  viewFor,
  visibilityIn,
} from '@/lib/negotiation/privacy/view';
import { eventfulGame, FACILITATOR, PLANT, play } from '../../support/play';
import { CONFIDENTIAL_GOALS } from '../../support/several-goals';

const MARK = 'planted';
/** Their keys are names that users chose, and not fields. */
const BY_NAME = new Set([
  ...['point', 'bounds', 'suggestedBounds', 'slopes', 'ranges', 'parameters'],
  ...['seats', 'acceptances', 'objections', 'cleared', 'dropped', 'people', 'gains'],
  ...['demands', 'suggestedDemands', 'priorities', 'weights'],
]);

/** A copy with an unknown field in every object, and an unknown goal in everything that is by goal. */
function planted(value, key = '') {
  if (value === null || typeof value !== 'object' || value instanceof Map || key === 'checked')
    return value;
  if (Array.isArray(value)) return value.map((item) => planted(item));
  const fields = Object.entries(value).map(([name, inner]) => [name, planted(inner, name)]);
  return { ...Object.fromEntries(fields), ...(!BY_NAME.has(key) && { [MARK]: 1 }) };
}

const OBSERVER = { id: 'auditor', name: 'Auditor' };

function withSecrets(capacity) {
  const [office, plant] = PLANT.parties;
  return {
    ...PLANT,
    parameters: { capacity },
    parties: [
      { ...office, brief: 'Hold out.', walkAway: 7 },
      { ...plant, confidential: true, walkAway: 3 },
    ],
    variables: PLANT.variables.map((variable) => ({ ...variable, current: 0.5 })),
    constraints: [...PLANT.constraints, { name: 'Capacity', rule: 'x1 <= capacity' }],
  };
}

/** Its last entry follows the sealed agreement, which the state then has as `ended`. */
async function confidentialGame() {
  const game = await play(withSecrets(3), { privateBounds: true, workshop: null });
  await game.act('plant', { type: 'propose', point: { x1: 1, x2: 2 } });
  await game.accept('office');
  await game.act(FACILITATOR, { type: 'amend', problem: withSecrets(2.9) });
  await game.seal('office');
  await game.seal('plant');
  game.sit(OBSERVER, 'observer');
  await game.act(FACILITATOR, { type: 'hand-over', personId: OBSERVER.id });
  return game;
}

/** It has a deadlock between demands, and every entry that is about them or about priorities. */
async function demandingGame() {
  const game = await play(CONFIDENTIAL_GOALS, { privateBounds: true });
  await game.demand('office', [{ on: 'hours', max: 4 }]);
  await game.demand('plant', [{ on: 'y', min: 5 }]);
  await game.setAside('office', 0);
  await game.prioritise('plant', { 'plant.load': 2 });
  return game;
}

let games;
beforeAll(async () => {
  games = [
    await eventfulGame({ privateBounds: true }),
    await confidentialGame(),
    await demandingGame(),
  ];
});

function everythingShown({ snapshot, history, rounds }, person) {
  const { negotiation, storedState, round } = snapshot;
  const role = roleOf(snapshot, person.id);
  const visibility = visibilityIn(negotiation, role);
  const known = { ...negotiation.study, leftOut: visibility.hiddenObjectives };
  return {
    view: { ...viewFor(snapshot, role, person, []), serverTime: undefined },
    versions: negotiation.versions.map((_, version) => studyFor(negotiation, role, version)),
    entries: history.map((entry) => entryFor(negotiation, role, entry)),
    filed: history.map((entry) => filedEntryFor(negotiation, role, entry)),
    rounds: rounds.map((each) => roundFor(negotiation, role, each)),
    board: summaryFor(negotiation, 'audience', storedState.summary),
    preview: previewOf(known, visibility, round, round),
  };
}

test('nothing that is planted in a snapshot, an entry or a round reaches any member', () => {
  for (const { snapshot, history, rounds } of games) {
    const kept = { snapshot, history, rounds };
    const { seats, observers } = snapshot.storedState;
    for (const person of [FACILITATOR, ...Object.values(seats), ...observers])
      expect(everythingShown(planted(kept), planted(person))).toEqual(
        everythingShown(kept, person),
      );
  }
});

test.for([[], ['plant']].map((leftOut) => ({ leftOut })))(
  'nor in advice or a debrief, with $leftOut hidden',
  ({ leftOut }) => {
    const { negotiation, round } = games[1].snapshot;
    const [plan] = round.proposals;
    const { values, memberships, point } = plan;
    const remedy = { bounds: {}, values };
    const frontier = { whole: [[{ values, memberships }]], allowed: [], proved: true };
    const advice = {
      now: values,
      held: [{ ...remedy, variable: 'x1', side: 'low', value: 1, loosenTo: 0 }],
      together: remedy,
      untried: 0,
      others: { parties: ['plant'], withMine: false, values },
    };
    const holds = [{ kind: 'limit', names: ['x1'], side: 'high', reached: true, distance: 0 }];
    const gains = { office: { value: 1, membership: 0.12 }, plant: { value: 1, membership: 0.12 } };
    const trial = new TrialFilter({ ...negotiation.study, leftOut });
    const plans = plansFor(negotiation, { seat: leftOut.length > 0 ? 'office' : 'plant' }, 1);
    const answers = JSON.stringify([
      trial.check(planted({ plan })),
      trial.check(planted({ broken: [], nearest: plan })),
      trial.frontier(planted(frontier)),
      trial.holdingBack(planted(advice)),
      trial.askCost(planted({ convex: true, now: values, without: values, proved: true })),
      trial.why(planted({ value: 1, higher: { verdict: 'blocked', step: 1, holds, goals: [] } })),
      plans.frontier(planted(frontier)),
      plans.missedGains(planted({ values, point, gains, proved: true })),
    ]);
    expect(answers).not.toContain(MARK);
    expect(answers).toContain(String(values.office));
    expect(answers.includes(String(values.plant))).toBe(leftOut.length === 0);
  },
);

test('the entry that ended a negotiation hides a confidential outcome, like any other', () => {
  const { view, history } = games[1].record('office');
  expect(view.ended).toEqual(history.find(({ type }) => type === 'sealed-agreement'));
  expect(Object.keys(view.ended.round.suggested.values)).toEqual(['office']);
});

test('a round in brief has the suggested plan, and in a record the closer model', async () => {
  const head = ['number', 'recommended', 'status'];
  const fieldsIn = ({ history }) => Object.keys(history[0].round).sort();
  expect(fieldsIn(games[0].record())).toEqual([...head, 'suggested']);
  expect(fieldsIn(await games[0].file())).toEqual([...head, 'outcome'].sort());
});
