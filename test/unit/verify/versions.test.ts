// Records of version 2: walk-aways, own plans, confidential objectives and amendments.
import { beforeAll, expect, test } from 'vitest';
import { fingerprintOf } from '@/lib/records/record-file';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';
import { eventfulGame, FACILITATOR, play } from '../../support/play';
import { CONFIDENTIAL_PUMPS, PUMPS } from '../../support/pumps';

const verify = (file) => verifyRecord(readRecordFile(Buffer.from(JSON.stringify(file))));
const uncheckedIn = ({ unchecked }) => unchecked.map(({ what }) => what).join('. ');

async function amendedGame(problem) {
  const game = await play(problem, { workshop: null });
  await game.bid('plant', { overtime: [0, 30] });
  await game.act('office', { type: 'set-walk-away', value: 55000 });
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

test('a negotiation that uses none of them is still filed as version 1', async () => {
  expect((await (await eventfulGame()).file()).version).toBe(1);
  expect((await open.file()).version).toBe(2);
});

test('a copy that hides nothing is checked in full, in every version', async () => {
  const file = await open.file('office');
  expect(file.earlierVersions.map(({ problem }) => problem.parameters.line_hours)).toEqual([170]);
  expect(await verify(file)).toEqual({ ok: true, unchecked: [] });
});

test('any other copy verifies, and says what it couldn’t check', async () => {
  for (const [game, who, lacking] of [
    [open, 'plant', /walk-away/],
    [open, FACILITATOR, /walk-away/],
    [confidential, 'office', /confidential/],
    [confidential, 'plant', /walk-away/],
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
    'a walk-away',
    ({ rounds }) => (rounds[3].walkAways.office = 50000),
    { part: 'round', round: 3 },
  ],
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
  [
    'Balanced, which ignores the walk-away',
    ({ rounds }) => Object.assign(balancedIn(rounds[2]), balancedIn(rounds[1])),
    { part: 'round', round: 2 },
  ],
  [
    'whether the walk-aways were met',
    ({ rounds }) => (rounds[2].meetsWalkAways = false),
    { part: 'round', round: 2 },
  ],
])('a change to %s is found, even with a fingerprint to match', async (_, change, place) => {
  const file = await open.file('office');
  change(file);
  expect((await verify({ ...file, fingerprint: fingerprintOf(file) })).failure).toMatchObject(
    place,
  );
});

test('a copy without an objective still has the other outcomes checked', async () => {
  const file = await confidential.file('office');
  balancedIn(file.rounds[1]).values.office += 100;
  expect((await verify({ ...file, fingerprint: fingerprintOf(file) })).failure).toMatchObject({
    round: 1,
  });
});
