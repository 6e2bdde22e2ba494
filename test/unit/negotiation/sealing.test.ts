// Walk-aways at a table, the finder, and the sealed settlement.
import { beforeAll, describe, expect, test } from 'vitest';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { solveRound } from '@/lib/fgp/round/round';
import { LIMITS } from '@/lib/common/limits';
import { withoutObjectives } from '@/lib/negotiation/privacy/problem';
import { checkProblem, checkStoredProblem } from '@/lib/problem/check';
import { fingerprintOf } from '@/lib/records/record-file';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';
import { FACILITATOR, play, solverOf, studyOf } from '../../support/play';
import { CONFIDENTIAL_PUMPS, PUMPS, pumpsWith } from '../../support/pumps';
import { example, problemOf } from '../advice/problems';

const solver = solverOf();
let pumps, shipped;
beforeAll(async () => {
  pumps = await studyOf(checkProblem(PUMPS));
  shipped = await studyOf(example('head-office-and-plant'));
});

const newGame = (study = shipped, options = {}) => play(study, { solver, ...options });
const viewOf = (game, who) => game.record(who).view;
const proposalIn = ({ proposals }, id) => proposals.find((proposal) => proposal.id === id);
const verify = (file) => verifyRecord(readRecordFile(Buffer.from(JSON.stringify(file))));
const refusal = (code, message = /./) => ({ code, message: expect.stringMatching(message) });

async function sealAll(game) {
  for (const party of Object.keys(game.snapshot.storedState.seats)) await game.seal(party);
}

/** Two parties share 10, and get `today` now. */
function sharing(today) {
  const { file } = problemOf(
    { office: 'max x', plant: 'max y' },
    { x: ['office', 0, 10], y: ['plant', 0, 10] },
    ['x + y <= 10'],
  );
  const variables = file.variables.map((variable, j) => ({ ...variable, current: today[j] }));
  return studyOf(checkProblem({ ...file, variables }));
}

describe('a walk-away', () => {
  test('is its role’s from the start, until it is changed or removed', async () => {
    const game = await newGame();
    const held = () => ['office', 'plant', FACILITATOR].map((who) => viewOf(game, who).walkAways);
    expect(held()).toEqual([{ office: 15500 }, { plant: 2700 }, {}]);
    await game.setWalkAway('office', 15600);
    await game.setWalkAway('plant', null);
    expect(held()).toEqual([{ office: 15600 }, {}, {}]);
  });

  test('changes nothing else, not even for its holder', async () => {
    const game = await newGame(pumps);
    await game.accept('plant', 'balanced');
    const { storedState } = structuredClone({ storedState: game.snapshot.storedState });
    const { history, rounds } = game.record('office');
    await game.setWalkAway('office', 61234);
    expect(game.snapshot.storedState).toEqual(storedState);
    expect(game.record('office')).toMatchObject({ history, rounds });

    await game.bid('office', {});
    const { round } = viewOf(game, 'office');
    expect(round).toMatchObject({ method: 3, proposals: rounds[0].proposals });
    expect(Object.keys(round).join()).not.toMatch(/walkAways/i);
    await game.accept('plant', 'balanced');
    await game.accept('office', 'balanced');
    expect(game.snapshot.storedState.status).toBe('agreed');
  });

  test('is refused beyond the best, and past its limit', async () => {
    const game = await newGame();
    await expect(game.setWalkAway('plant', 0)).rejects.toMatchObject(
      refusal('invalid', /beyond the best/),
    );
    for (let n = 0; n < LIMITS.walkAways; n++) await game.setWalkAway('plant', 3000 + n);
    await expect(game.setWalkAway('plant', 3000)).rejects.toMatchObject(refusal('too-large'));
    await game.setWalkAway('office', 15000);
  });

  test('stays with the seat, but a counterpart has its own, which leaves with its plan', async () => {
    const game = await newGame();
    await game.setWalkAway('plant', 2800);
    await game.act(FACILITATOR, { type: 'unseat', seat: 'plant' });
    await game.act(FACILITATOR, { type: 'automate', seat: 'plant', style: 'firm' });
    expect(viewOf(game, 'plant').walkAways).toEqual({ plant: 2700 });
    await game.setWalkAway('plant', 2400);
    await game.act('plant', { type: 'propose', point: { standard: 30 } });
    await game.accept('office', 'plan-plant');
    await game.seal('plant');

    await game.act(FACILITATOR, { type: 'unseat', seat: 'plant' });
    game.sit({ id: 'successor', name: 'Successor' }, 'plant');
    const view = viewOf(game, 'plant');
    expect([view.walkAways, view.acceptances, view.sealed]).toEqual([{ plant: 2800 }, {}, []]);
    expect(proposalIn(view.round, 'plan-plant')).toBeUndefined();
    await expect(game.accept('office', 'plan-plant')).rejects.toThrow(/no proposal/);
    await game.bid('office', {});
    expect(proposalIn(game.snapshot.round, 'plan-plant')).toBeUndefined();
    expect(await verify(await game.file())).toMatchObject({ ok: true });
  });
});

describe('the finder', () => {
  const find = (study, party, walkAway, bounds = {}) =>
    solver.liveablePlan(study, {
      party,
      walkAways: walkAway === undefined ? {} : { [party]: walkAway },
      bounds,
    });

  test.each([
    ['office', 15800, 1],
    ['plant', 1600, -1],
  ])('gives %s a little more than %i, in round figures', async (party, walkAway, sign) => {
    const { point, values } = await find(shipped, party, walkAway);
    const { best, worst } = shipped.analysis.parties.find(({ id }) => id === party);
    const margin = (sign * (values[party] - walkAway)) / Math.abs(best - worst);
    expect(margin).toBeGreaterThan(0);
    expect(margin).toBeLessThan(0.07);
    for (const value of Object.values(point)) expect(Number(value.toPrecision(4))).toBe(value);
    expect(await solver.checkPlan(shipped, { point, bounds: {} })).toHaveProperty('plan');
  });

  test('gives the others all the rest, and near walk-aways the same plan', async () => {
    const study = await sharing([1, 1]);
    for (const walkAway of [7.95, 8.1])
      expect((await find(study, 'office', walkAway)).point.x).toBeCloseTo(8.25, 0.7);
    const { point } = await find(study, 'office', 7.95);
    expect(point).toEqual((await find(study, 'office', 8.1)).point);
    expect(point.x + point.y).toBeGreaterThan(9.85);
  });

  test('goes only as far as it must from the suggested plan, where the other’s goal is left out', async () => {
    const checked = checkStoredProblem(withoutObjectives(CONFIDENTIAL_PUMPS, ['plant']));
    const analysis = await analyse(checked);
    const { point, values } = proposalIn((await newGame(pumps)).snapshot.round, 'balanced');
    const walkAway = values.office + 5000;
    const found = await solver.liveablePlan(
      { checked, analysis },
      {
        party: 'office',
        walkAways: { office: walkAway },
        bounds: {},
        leftOut: ['plant'],
        from: point,
      },
    );
    expect(found.values.office).toBeGreaterThan(walkAway);
    expect(found.values.office).toBeLessThan(walkAway + 5000);
    expect(walkAway + 10_000).toBeLessThan(analysis.parties[0].best);
    expect(await solver.checkPlan(pumps, { point: found.point, bounds: {} })).toHaveProperty(
      'plan',
    );
  });

  test('keeps to my own bounds, and to the others’ if it can', async () => {
    const study = await sharing([1, 1]);
    expect((await find(study, 'office', 8, { y: [2, null] })).point).toEqual({ x: 8, y: 2 });
    expect((await find(study, 'office', 8, { y: [3, null] })).point.x).toBeGreaterThan(8);
    expect(await find(study, 'office', 8, { x: [null, 7] })).toBeNull();
  });
});

describe('a sealed settlement', () => {
  test('is Balanced with the walk-aways, and agreed by the last seal', async () => {
    const game = await newGame();
    await game.bid('plant', { overtime: [0, 5] });
    await game.setWalkAway('office', 15612.5);
    await game.seal('office');
    expect(viewOf(game, 'plant')).toMatchObject({ status: 'open', sealed: ['office'] });
    await game.seal('plant');

    const { status, agreement, round, acceptances } = viewOf(game, 'plant');
    const walkAways = { office: 15612.5, plant: 2700 };
    const direct = await solveRound(shipped.checked, shipped.analysis, round.bounds, { walkAways });
    expect([status, agreement.proposal, agreement.round]).toEqual(['agreed', 'sealed', 2]);
    expect(acceptances).toEqual({ office: 'sealed', plant: 'sealed' });
    const { values, point } = proposalIn(round, 'sealed');
    expect(point).toEqual(agreement.point);
    for (const party of ['office', 'plant'])
      expect(values[party]).toBeCloseTo(proposalIn(direct, 'balanced').values[party], 1);

    const csv = String(await game.export('csv', 'office'));
    expect(csv).toMatch(/^agreement,.*Sealed settlement/m);
    expect(csv + JSON.stringify(await game.file('office'))).not.toContain('15612.5');
    for (const who of ['office', FACILITATOR])
      expect(await verify(await game.file(who))).toMatchObject({ ok: true });
  });

  test('that fails uses a try, and there are three, whatever is amended', async () => {
    const game = await newGame(pumps, { workshop: null });
    await game.setWalkAway('office', 70000);
    await game.setWalkAway('plant', 9500);
    for (const left of [2, 1, 0]) {
      await game.accept('office', 'balanced');
      const { round } = game.snapshot;
      await sealAll(game);
      expect(viewOf(game, 'plant')).toMatchObject({
        status: 'open',
        sealed: [],
        sealedTriesLeft: left,
        acceptances: { office: 'balanced' },
        round: { number: round.number },
        latest: { type: 'seal', failed: 'unmet' },
      });
      await game.act(FACILITATOR, { type: 'amend', problem: { ...PUMPS, title: `Left ${left}` } });
    }
    await expect(game.seal('office')).rejects.toMatchObject(refusal('forbidden', /All 3 tries/));
    expect(await verify(await game.file())).toMatchObject({ ok: true });
  });

  test('says so where the search couldn’t tell', async () => {
    const unsure = { ...solver, sealedPlan: async () => ({ failed: 'undecided' }) };
    const game = await newGame(shipped, { solver: unsure });
    await sealAll(game);
    expect(viewOf(game, 'office').sealedTriesLeft).toBe(2);
    expect(String(await game.export('csv'))).toMatch(/The search couldn’t tell/);
  });

  test.each([
    ['today’s outcome is a floor', [2, 3], 6, { x: 6.36, y: 3.64 }],
    ['today’s outcome is a floor that can’t be met', [2, 3], 7.5, null],
    ['today can’t be matched, so only a walk-away is a floor', [6, 6], 7.5, { x: 8, y: 2 }],
  ])('with a plan for today: %s', async (_, today, walkAway, expected) => {
    const game = await newGame(await sharing(today));
    expect(game.snapshot.round.meetsToday).toBe(today[0] + today[1] <= 10);
    await game.setWalkAway('office', walkAway);
    await sealAll(game);
    const { agreement } = game.snapshot.storedState;
    if (expected)
      for (const name of 'xy') expect(agreement.point[name]).toBeCloseTo(expected[name], 1);
    else expect(agreement).toBeNull();
    expect(await verify(await game.file())).toMatchObject({ ok: true });
  });

  test.each([
    ['withdrawing', (game) => game.act('office', { type: 'withdraw' })],
    ['a new round', (game) => game.bid('plant', {})],
    ['a plan', (game) => game.act('plant', { type: 'propose', point: { standard: 30 } })],
    ['a change of holder', (game) => game.act(FACILITATOR, { type: 'unseat', seat: 'office' })],
  ])('%s takes a seal back', async (_, change) => {
    const game = await newGame();
    await game.seal('office');
    await expect(game.setWalkAway('office', 15000)).rejects.toThrow(/Take your seal back/);
    await change(game);
    await game.seal('plant');
    expect(viewOf(game, 'plant')).toMatchObject({
      status: 'open',
      sealed: ['plant'],
      sealedTriesLeft: 3,
    });
    expect(await verify(await game.file())).toMatchObject({ ok: true });
  });

  test('is refused with no floor, one out of reach, for an earlier round, in a deadlock, and where advice is hidden', async () => {
    await expect((await newGame(pumps)).seal('office')).rejects.toThrow(/Set a walk-away first/);
    const greedy = await newGame(pumpsWith(({ parties }) => (parties[0].walkAway = 1e9)));
    await expect(greedy.seal('office')).rejects.toThrow(/beyond the best/);

    const game = await newGame();
    await game.bid('office', { standard: [70, 70], premium: [35, 35] });
    await expect(game.act('plant', { type: 'seal', round: 0 })).rejects.toMatchObject(
      refusal('stale'),
    );
    await expect(game.seal('plant')).rejects.toThrow(/bounds clash/);

    const workshop = { id: 'workshop', title: 'Training', table: 1, hideAdvice: true };
    await expect((await newGame(shipped, { workshop })).seal('plant')).rejects.toMatchObject(
      refusal('forbidden'),
    );
  });

  describe('that has been tampered with', () => {
    let game;
    beforeAll(async () => {
      game = await newGame();
      await game.setWalkAway('office', shipped.analysis.parties[0].best);
      await sealAll(game);
      await game.setWalkAway('office', 15500);
      await sealAll(game);
    });
    const sealedIn = ({ rounds }) => proposalIn(rounds[1], 'sealed');
    function useInstead(file, id) {
      const { achievement: _achievement, tied: _tied, ...other } = proposalIn(file.rounds[1], id);
      file.agreement.point = Object.assign(sealedIn(file), other, { id: 'sealed' }).point;
    }

    test.each([
      ['a try that is left out', ({ history }) => delete history[4].failed, /last seal/],
      ['a try that wasn’t made', ({ history }) => (history[3].failed = 'unmet'), /claims a try/],
      [
        'a seal that is missing',
        ({ history }) => (history[5].type = 'withdraw'),
        /not every party/,
      ],
      ['an outcome', (file) => (sealedIn(file).values.office += 100), /outcome/],
      ['a plan that another beats', (file) => useInstead(file, 'model-1'), /not the fairest/],
      ['a walk-away in a round', ({ rounds }) => (rounds[0].walkAways = {}), /no walk-away/],
    ])('fails for %s', async (_, change, message) => {
      const file = await game.file();
      change(file);
      const { failure } = await verify({ ...file, fingerprint: fingerprintOf(file) });
      expect(failure?.message).toMatch(message);
    });
  });
});
