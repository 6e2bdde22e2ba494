// Records with walk-aways, own plans, confidential objectives and amendments.
import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { fingerprintOf } from '@/lib/records/record-file';
import { FACILITATOR, play } from '../../support/play';
import { CONFIDENTIAL_PUMPS, PUMPS } from '../../support/pumps';
import { verify } from './support';

const uncheckedIn = ({ unchecked }) => unchecked.map(({ what }) => what).join('. ');

async function amendedGame(problem) {
  const game = await play(problem, { workshop: null });
  await game.bid('plant', { overtime: [0, 30] });
  await game.bid('office', { pumps: [400, 900] });
  await game.act('plant', { type: 'propose', point: { pumps: 480 }, reason: 'One shift.' });
  await game.act(FACILITATOR, {
    type: 'amend',
    problem: { ...problem, parameters: { line_hours: 150, wage: 45 } },
  });
  if (problem.parties[1].confidential)
    await game.act('plant', { type: 'set-objective', minimize: '3 overtime^2 + 31 pumps' });
  await game.act(FACILITATOR, { type: 'hand-over', personId: 'person-1' });
  for (const party of ['office', 'plant']) await game.accept(party, 'plan-plant');
  game.sit({ id: 'auditor', name: 'Auditor' }, 'observer');
  return game;
}

let open, confidential;
beforeAll(async () => {
  [open, confidential] = [await amendedGame(PUMPS), await amendedGame(CONFIDENTIAL_PUMPS)];
});

test('a copy that hides nothing is checked in full, in every version', async () => {
  const file = await open.file('office');
  expect(file.earlierVersions.map(({ problem }) => problem.parameters.line_hours)).toEqual([170]);
  expect(await verify(file)).toEqual({ ok: true, unchecked: [] });
});

test('any other copy verifies, and says what it couldn’t check', async () => {
  for (const [game, who, lacking] of [
    [confidential, 'office', /confidential/],
    [confidential, FACILITATOR, /confidential/],
  ]) {
    const verdict = await verify(await game.file(who));
    expect(verdict.failure).toBeUndefined();
    expect(uncheckedIn(verdict)).toMatch(lacking);
  }
});

const planIn = (round) => round.proposals.find(({ id }) => id === 'plan-plant');
const balancedIn = (round) => round.proposals.find(({ id }) => id === 'balanced');

test.each([
  [
    'an earlier version’s figure',
    ({ earlierVersions }) => (earlierVersions[0].problem.parameters.wage = 46),
    { part: 'analysis', version: 0 },
  ],
  ['a round’s version', ({ rounds }) => (rounds[3].version = 1), { part: 'round', round: 3 }],
  [
    'a plan that stood',
    ({ rounds }) => (planIn(rounds[4]).point.pumps = 470),
    { part: 'round', round: 4 },
  ],
  [
    'a plan’s outcome',
    ({ rounds }) => (planIn(rounds[3]).values.office += 100),
    { part: 'round', round: 3 },
  ],
])('a change to %s is found, even with a fingerprint to match', async (_, change, place) => {
  const file = await open.file('office');
  change(file);
  expect((await verify({ ...file, fingerprint: fingerprintOf(file) })).failure).toMatchObject(
    place,
  );
});

const WITH_WALK_AWAYS = readFileSync('test/fixtures/record-v2-walk-aways.json', 'utf8');

test('rounds that walk-aways shaped verify as they were filed', async () => {
  const verdict = await verify(JSON.parse(WITH_WALK_AWAYS));
  expect(verdict.failure).toBeUndefined();
  expect(uncheckedIn(verdict)).toMatch(/the others’ walk-aways/);
});

test.each([
  ['the walk-away', ({ rounds }) => (rounds[1].walkAways.office = 15000)],
  ['Balanced', ({ rounds }) => Object.assign(balancedIn(rounds[1]), balancedIn(rounds[0]))],
  ['whether it was met', ({ rounds }) => (rounds[1].meetsWalkAways = false)],
  ['the method', ({ rounds }) => (rounds[1].method = 2)],
])('in a round that a walk-away shaped, a change to %s is found', async (_, change) => {
  const file = JSON.parse(WITH_WALK_AWAYS);
  change(file);
  const { failure } = await verify({ ...file, fingerprint: fingerprintOf(file) });
  expect(failure).toMatchObject({ part: 'round', round: 1 });
});

test('a copy without an objective still has the other outcomes checked', async () => {
  const file = await confidential.file('office');
  balancedIn(file.rounds[1]).values.office += 100;
  expect((await verify({ ...file, fingerprint: fingerprintOf(file) })).failure).toMatchObject({
    round: 1,
  });
});
