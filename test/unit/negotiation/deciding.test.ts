// The rules for deciding, objections, and acceptances that stand.
import { describe, expect, test } from 'vitest';
import { LIMITS } from '@/lib/common/limits';
import { sentenceOf } from '@/lib/display/describe-entry';
import { displayModelOf } from '@/lib/display/display-model';
import { updateText } from '@/lib/display/updates';
import { solveRound } from '@/lib/fgp/round/round';
import { newsOf } from '@/lib/mail/news-section';
import { meetsQuorum, quorumText } from '@/lib/negotiation/rules/deciding';
import { checkProblem } from '@/lib/problem/check';
import { FACILITATOR, play, solverOf, studyOf } from '../../support/play';
import { practiceTable } from '../../support/practice-table';
import { CONSULT, quorum, shares, UNIT_IDS, units, withVotes } from '../../support/units';

const study = await studyOf(checkProblem(units()));
const solver = solverOf();
const start = (options, problem = study) => play(problem, { solver, workshop: null, ...options });
const stateOf = (game) => game.snapshot.storedState;
const planIn = (game, id) => game.snapshot.round.proposals.find((each) => each.id === id);
const propose = (game, party, point) => game.act(party, { type: 'propose', point });
const endTime = (game) =>
  game.act(FACILITATOR, { type: 'set-deadline', deadline: '2026-03-01T00:00:00Z' });
const refused = (attempt, code, message = '') =>
  expect(attempt).rejects.toMatchObject({ code, message: expect.stringContaining(message) });

function lastSentence(game) {
  const { view } = game.record();
  return sentenceOf(view.latest, displayModelOf(view.problem, view.analysis));
}

function mailTo(game, party, entries = 1) {
  const { view, history } = game.record(party);
  return newsOf(view, history.slice(-entries), []);
}

describe('a quorum', () => {
  test.each([
    [2, 3, 2 / 3, true],
    [2, 3, 0.6667, true],
    [2, 3, 0.667, true],
    [2, 3, 0.67, false],
    [2, 3, 0.6668, false],
    [6666, 10_000, 0.6667, false],
    [0.3, 1, 0.1 + 0.2, true],
    [0.1 + 0.7, 1, 0.8, true],
    [499_999_999, 1e9, 0.5, false],
    [1e12 - 1, 1e12, 1, false],
    [0, 5, 1e-15, false],
  ])('%d votes of %d meet a share of %d: %s', (votes, all, share, isMet) => {
    expect(meetsQuorum(votes, all, share)).toBe(isMet);
  });

  test('is put in words as it is meant', () => {
    expect([0.6667, 0.57, 0.5, 1].map(quorumText)).toEqual(['two thirds', '57%', '50%', '100%']);
  });

  test('counts the upper party and every id of a plan, and names who dissented', async () => {
    const game = await start({ rule: quorum(0.75) });
    await propose(game, 'south', planIn(game, 'balanced').point);
    await game.accept('north', 'balanced');
    await game.object('west', 'We lose a shift.');
    await refused(
      game.decide('office', 'balanced'),
      'forbidden',
      '2 of the 4 votes, and the quorum is 75%. South and West have not accepted it.',
    );
    await game.accept('south', 'plan-south');
    expect(stateOf(game).status).toBe('open');
    expect(mailTo(game, 'office').gist).toBe('you may decide now');
    await refused(game.decide('north', 'balanced'), 'forbidden', 'Only Head office');
    await refused(game.decide(FACILITATOR, 'balanced'), 'forbidden');
    await refused(game.decide('office', 'plan-west'), 'invalid');
    await refused(game.act('office', { type: 'decide', round: 0, proposal: 'balanced' }), 'stale');

    await game.decide('office', 'balanced');
    const { view, history } = game.record('west');
    expect(view).toMatchObject({ status: 'agreed', acceptances: { office: 'balanced' } });
    expect(view.agreement.dissent).toEqual([{ party: 'west', reason: 'We lose a shift.' }]);
    expect(mailTo(game, 'west').gist).toBe('decided without your acceptance');
    expect(mailTo(game, 'north').lines[0]).toMatch(/not accepted by \W?West/);
    expect(
      updateText(view, displayModelOf(view.problem, view.analysis), history.slice(-1)),
    ).toContain('It was not accepted by you.');
    await refused(game.act(FACILITATOR, { type: 'unseat', seat: 'west' }), 'forbidden');
    await refused(game.object('west'), 'finished');
  });

  test('goes by votes, else by weight, and counts an empty seat among all the votes', async () => {
    const problem = units({
      north: { weight: 9, votes: 0 },
      south: { weight: 3 },
      west: { votes: 4 },
    });
    const game = await start({ rule: quorum(0.5), seated: ['office', 'north', 'south'] }, problem);
    await game.accept('north');
    await refused(game.decide('office'), 'forbidden', '1 of the 8 votes');
    await game.accept('south');
    await endTime(game);
    await game.decide('office');
    expect(stateOf(game).agreement.dissent).toEqual([{ party: 'west' }]);
  });

  test('is not waived by the deadline, and a withdrawal takes votes away', async () => {
    const game = await start({ rule: quorum(0.5) });
    await game.accept('north');
    await endTime(game);
    await game.act('north', { type: 'withdraw' });
    await refused(game.decide('office'), 'forbidden', '1 of the 4 votes');
  });

  test('that nobody has votes for is refused, also by amendment', async () => {
    const none = withVotes(0, 0, 0, 0);
    await refused(start({ rule: quorum(0.5) }, none), 'invalid', 'every party has 0 votes');
    const game = await start({ rule: quorum(0.5) });
    await refused(game.act(FACILITATOR, { type: 'amend', problem: none }), 'invalid', '0 votes');
  });

  test('has an amendment say how the votes moved, even where it names only a weight', async () => {
    const game = await start({ rule: quorum(0.5), keepAcceptances: true });
    await game.accept('north');
    await game.object('west');
    await game.act(FACILITATOR, { type: 'amend', problem: units({ office: { weight: 7 } }) });
    expect(game.history.at(-1).changes[0]).toBe('Share of the votes, Head office: 25% → 70%');
    expect([stateOf(game).acceptances, stateOf(game).objections]).toEqual([{}, {}]);
    const problem = units({ office: { weight: 7, votes: 1 } });
    await game.act(FACILITATOR, { type: 'amend', problem });
    expect(game.history.at(-1).changes).toContain('Votes of Head office: 7 → 1');
  });
});

describe('consulting', () => {
  test('waits for an answer from everyone in this round', async () => {
    const game = await start({ rule: CONSULT });
    await game.object('north');
    await game.object('south');
    await game.object('west');
    await propose(game, 'office', shares(70, 10, 10, 10));
    expect(stateOf(game).objections).toEqual({});
    expect(mailTo(game, 'west').lines[0]).toContain('Accept a plan, or object');
    await game.accept('north', 'balanced');
    await game.accept('south', 'plan-office');
    await refused(game.decide('office', 'plan-office'), 'forbidden', 'West has yet to accept');
    await game.object('west', 'Too little.');
    await game.decide('office', 'plan-office');
    expect(stateOf(game).agreement).toMatchObject({
      point: shares(70, 10, 10, 10),
      dissent: [{ party: 'north' }, { party: 'west', reason: 'Too little.' }],
    });
  });

  test('ends at the deadline, but not in a pause, and a backdated one says so', async () => {
    const game = await start({ rule: CONSULT, seated: ['office', 'north'] });
    await game.accept('north');
    await refused(game.decide('office'), 'forbidden', 'South and West have yet');
    await endTime(game);
    expect(lastSentence(game)).toContain('which had already passed');
    expect(mailTo(game, 'office').gist).toBe('you may decide now');
    await refused(game.object('north'), 'paused');
    await game.act(FACILITATOR, { type: 'pause' });
    await refused(game.decide('office'), 'paused');
    await game.act(FACILITATOR, { type: 'resume' });
    await game.decide('office');
    expect(stateOf(game).agreement.dissent).toEqual([{ party: 'south' }, { party: 'west' }]);
  });

  test('keeps the reason of an objector who is removed', async () => {
    const game = await start({ rule: CONSULT });
    for (const party of UNIT_IDS) await game.object(party, `No from ${party}.`);
    await game.act(FACILITATOR, { type: 'unseat', seat: 'west' });
    await game.decide('office');
    expect(stateOf(game).agreement.dissent).toContainEqual({
      party: 'west',
      reason: 'No from west.',
    });
  });

  test('refuses a decision on other answers than the decider was shown', async () => {
    const game = await start({ rule: CONSULT });
    for (const party of UNIT_IDS) await game.accept(party, 'balanced');
    const decision = { type: 'decide', round: 0, proposal: 'balanced' };
    await game.object('west', 'On second thoughts, no.');
    await refused(game.act('office', { ...decision, dissent: [] }), 'stale');
    const dissent = [{ party: 'west', reason: 'On second thoughts, no.' }];
    await game.act('office', { ...decision, dissent });
    expect(stateOf(game).status).toBe('agreed');
  });

  test('tells the decider the same, whatever the walk-aways', async () => {
    async function sentToOffice(walkAway) {
      const game = await start({ rule: CONSULT, privateBounds: true });
      await game.setWalkAway('west', walkAway);
      const refusal = await game.decide('office').catch(({ message }) => message);
      for (const party of UNIT_IDS) await game.object(party);
      await game.decide('office');
      const { view, history } = game.record('office');
      return { refusal, history, view: { ...view, serverTime: null } };
    }
    expect(await sentToOffice(90)).toEqual(await sentToOffice(1));
  });
});

describe('under any rule', () => {
  test.each([undefined, quorum(0.5), CONSULT])('%j agrees a plan that all accept', async (rule) => {
    const game = await start({ rule });
    for (const party of ['office', 'north', 'south']) await game.accept(party, 'balanced');
    const last = { type: 'accept', round: 0, proposal: 'balanced' };
    await refused(game.act('west', { ...last, unlessFinal: true }), 'stale');
    await game.act('west', last);
    expect(stateOf(game).agreement).toMatchObject({ proposal: 'balanced', dissent: [] });
  });

  test('a sealed settlement needs every seal', async () => {
    const game = await start({ rule: quorum(0.5) });
    await game.object('west');
    for (const party of ['office', ...UNIT_IDS]) {
      expect(stateOf(game).status).toBe('open');
      await game.setWalkAway(party, 10);
      await game.seal(party);
    }
    expect(stateOf(game).agreement).toMatchObject({ proposal: 'sealed', dissent: [] });
    expect(stateOf(game).objections).toEqual({});
  });

  test('with none, deciding is only the last acceptance', async () => {
    const game = await start();
    await game.accept('north');
    await game.accept('south');
    await refused(game.decide('office'), 'forbidden', 'West has not accepted it');
    await game.accept('west');
    await game.decide('office');
    expect(game.history.at(-1)).toMatchObject({ type: 'accept', agreed: true });
  });

  test('an objection and an acceptance replace each other, and it counts as a message', async () => {
    const game = await start();
    await game.accept('north');
    await game.object('north', 'No.');
    expect([stateOf(game).acceptances, stateOf(game).objections]).toEqual([{}, { north: 'No.' }]);
    await game.accept('north');
    expect(stateOf(game).objections).toEqual({});
    await game.object('north');
    await game.act('north', { type: 'withdraw' });
    expect(lastSentence(game)).toContain('withdrew their objection');
    expect(stateOf(game).objections).toEqual({});
    await refused(game.act('north', { type: 'object', reason: 'No.', round: 1 }), 'stale');
    expect(stateOf(game).used.parties.north.messages).toBe(2);
    stateOf(game).used.parties.north.messages = LIMITS.messages;
    await refused(game.object('north'), 'too-large');
  });
});

describe('acceptances that stand', () => {
  const SLACK = { west_share: [0, 99] };

  test('stand only where that was chosen, and while the plan is on the table', async () => {
    const [plain, keeping] = [await start(), await start({ keepAcceptances: true })];
    for (const game of [plain, keeping]) {
      await game.accept('north', 'balanced');
      await game.bid('west', SLACK);
    }
    expect(stateOf(plain).acceptances).toEqual({});
    expect(stateOf(keeping).acceptances).toEqual({ north: 'balanced' });
    expect(keeping.record('north').view.acceptedBefore).toBeUndefined();
    expect(keeping.record('south').view.standing.acceptedIn).toEqual({ north: 0 });
    await keeping.bid('west', { west_share: [40, 99] });
    const { view } = keeping.record('north');
    expect(view.acceptances).toEqual({});
    expect(view.acceptedBefore).toEqual({ round: 1, proposal: 'balanced' });
    expect(view.standing).toBeUndefined();
  });

  test('follow the plan to another id, even past their party’s new bounds, and make an agreement', async () => {
    const game = await start({ keepAcceptances: true });
    const { point } = planIn(game, 'balanced');
    for (const party of ['north', 'south', 'west']) await game.accept(party, 'balanced');
    await propose(game, 'office', point);
    await game.bid('west', { west_share: [40, 99] });
    expect(Object.values(stateOf(game).acceptances)).toEqual(Array(3).fill('plan-office'));
    await game.accept('office', 'plan-office');
    expect(stateOf(game).agreement).toMatchObject({ round: 2, point, dissent: [] });
  });

  test('keep the accepted point and its figures, so a plan can’t drift', async () => {
    // Each round's plans lie 0.6 millionths of the range further on.
    let drift = 0;
    async function drifting(...question) {
      const result = await solveRound(...question);
      const moved = ({ point, values, ...plan }) => ({
        ...plan,
        point: { ...point, west_share: point.west_share - drift },
        values: { ...values, west: values.west - drift },
      });
      const proposals = result.proposals.map(moved);
      drift += 6e-5;
      return { ...result, proposals };
    }
    const game = await start({ keepAcceptances: true, solver: solverOf(drifting) });
    const { point, values, memberships, l2 } = planIn(game, 'balanced');
    await game.accept('north', 'balanced');
    await game.bid('west', SLACK);
    expect(planIn(game, 'balanced')).toMatchObject({ point, values, memberships, l2 });
    expect(game.history.at(-1).round.suggested.values).toEqual(values);
    expect(stateOf(game).acceptances).toEqual({ north: 'balanced' });
    await game.bid('west', { west_share: [0, 98] });
    expect(stateOf(game).acceptances).toEqual({});
  });

  test('of two plans that are nearly the same never merge into an agreement', async () => {
    const game = await start({ keepAcceptances: true });
    await propose(game, 'office', shares(40, 20, 20, 19));
    await propose(game, 'west', shares(40, 20, 20, 19.00005));
    for (const party of ['office', 'north', 'south']) await game.accept(party, 'plan-office');
    await game.accept('west', 'plan-west');
    await game.bid('west', SLACK);
    expect(stateOf(game).acceptances).toMatchObject({ north: 'plan-office', west: 'plan-west' });
    await propose(game, 'west', null);
    expect(Object.keys(stateOf(game).acceptances)).toEqual(['office', 'north', 'south']);
  });

  test('are no answer to a plan that came later', async () => {
    const game = await start({ rule: CONSULT, keepAcceptances: true });
    await propose(game, 'north', shares(10, 70, 10, 10));
    for (const party of UNIT_IDS) await game.accept(party, 'balanced');
    await propose(game, 'office', shares(97, 1, 1, 1));
    await game.bid('office', { office_share: [0, 99] });
    await game.accept('north', 'balanced');
    await refused(game.decide('office', 'plan-office'), 'forbidden', 'South and West have yet');
    await game.decide('office', 'plan-north');
    expect(stateOf(game).agreement.dissent).toHaveLength(3);
  });
});

describe('an automated counterpart', () => {
  const seated = (holders, options) => practiceTable(study, holders, { solver, ...options });

  test.each([false, true])(
    'answers each round when consulted (keeping: %s)',
    async (keepAcceptances) => {
      const table = await seated(['person', 'firm', 'firm', 'flexible'], {
        rule: CONSULT,
        keepAcceptances,
      });
      expect(table.round.number).toBe(0);
      expect(table.state.objections).toEqual(
        Object.fromEntries(UNIT_IDS.map((id) => [id, 'No plan on the table gives me enough.'])),
      );
      await table.send('office', { type: 'propose', point: shares(97, 1, 1, 1) });
      await table.send('office', { type: 'propose', point: shares(94, 2, 2, 2) });
      await table.game.decide('office', 'plan-office');
      expect(table.state.agreement.dissent).toHaveLength(3);
    },
  );

  test('as the upper party, decides for a plan that suits it once it has consulted', async () => {
    const table = await seated(['firm', 'person', 'person', 'person'], { rule: CONSULT });
    const objection = { type: 'object', reason: 'Too little.' };
    await table.send('north', { type: 'set-bounds', bounds: {} });
    const { point } = table.round.proposals.find(({ id }) => id === 'plan-office');
    await table.game.act('north', objection);
    await table.game.act('south', objection);
    expect(table.state.status).toBe('open');
    await table.send('west', objection);
    expect(table.state.agreement).toMatchObject({ proposal: 'plan-office', point });
  });

  test('as the upper party, waits for a quorum, and not for an empty seat', async () => {
    const table = await seated(['flexible', 'person', 'person', null], { rule: quorum(0.75) });
    await table.send('north', { type: 'propose', point: shares(80, 10, 10, 0) });
    await table.accept('north', 'plan-north');
    expect(table.state.status).toBe('open');
    await table.accept('south', 'plan-north');
    expect(table.state.agreement).toMatchObject({
      proposal: 'plan-north',
      dissent: [{ party: 'west' }],
    });
  });

  test.each([quorum(0.5), CONSULT])(
    'comes to an end with no person there, under %j',
    async (rule) => {
      const table = await seated(['firm', 'firm', 'flexible', 'flexible'], { rule });
      expect(table.state.status).toBe('agreed');
    },
  );
});
