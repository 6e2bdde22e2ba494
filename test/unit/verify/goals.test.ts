// Records with goals, stated levels, weights, ratios, a max, demands and priorities.
import { beforeAll, describe, expect, test } from 'vitest';
import { solveRound } from '@/lib/fgp/round/round';
import { scorePoint } from '@/lib/fgp/score';
import { AgreementHash } from '@/lib/negotiation/storage/agreement-fingerprint';
import { FACILITATOR, play } from '../../support/play';
import { OWN_DEMAND, twoPlants, twoPlantsGame } from '../../support/two-plants';
import { csvRows } from '../records/support';
import { forged, verify } from './support';

const MEMBERS = [FACILITATOR, { id: 'auditor', name: 'Auditor' }, 'office', 'lille', 'turin'];
const uncheckedIn = ({ unchecked }) => unchecked.map(({ what }) => what).join('. ');
const entryOf = ({ history }, type, nth = 0) => history.filter((each) => each.type === type)[nth];

function agreementHash({ earlierVersions, history, rounds, ...last }) {
  const hash = new AgreementHash({ ...last, versions: [...earlierVersions, last] });
  for (const entry of history) hash.addEvent(entry, entry.round && rounds[entry.round.number]);
  return hash.digest();
}

describe('with private bounds and a confidential party', () => {
  let game, copies;
  beforeAll(async () => {
    game = await twoPlantsGame({ confidential: true, privateBounds: true });
    copies = await Promise.all(MEMBERS.map((who) => game.file(who)));
  });

  test('every member’s copy verifies, and says what it lacks', async () => {
    const verdicts = [];
    for (const copy of copies) verdicts.push(await verify(copy));
    expect(copies[0].rounds.map(({ status }) => status)[5]).toBe('deadlock');
    expect(copies[0].agreement.proposal).toBe('sealed');
    expect(verdicts.map(({ failure }) => failure)).toEqual(MEMBERS.map(() => undefined));
    expect(uncheckedIn(verdicts[2])).toMatch(/confidential/);
    expect(uncheckedIn(verdicts[3])).toMatch(/hidden bounds and demands/);
    expect(uncheckedIn(verdicts[3])).not.toMatch(/confidential/);
  });

  test('the agreement’s fingerprint is the same from every copy, and from what is kept', () => {
    const { versions } = game.snapshot.negotiation;
    const kept = agreementHash({
      ...copies[0],
      ...versions[1],
      earlierVersions: [versions[0]],
      history: game.history,
      rounds: game.rounds,
    });
    expect(copies.map(agreementHash)).toEqual(MEMBERS.map(() => kept));
  });

  test.each([
    ['a party’s weight', ({ problem }) => (problem.parties[0].weight = 3)],
    ['a confidential goal’s weight', ({ problem }) => (problem.parties[1].goals[0].weight = 3)],
    ['a goal’s formula', ({ problem }) => (problem.parties[0].goals[0].maximize = 'sales')],
    ['a target', ({ problem }) => (problem.parties[0].goals[1].target = 96)],
    ['a worst', ({ analysis }) => (analysis.parties[0].goals[1].worst = 61)],
    ['a measure', ({ problem }) => (problem.measures[0].formula = 'repairs')],
    ['a public demand', ({ rounds }) => (rounds[2].demands.lille.at(-1).min = 0.5)],
    ['a priority', ({ rounds }) => (rounds[3].priorities['office.service'] = 5)],
    ['whose demand was set aside', (file) => (entryOf(file, 'set-aside').party = 'turin')],
  ])('the agreement’s fingerprint covers %s', (_, change) => {
    const file = structuredClone(copies[3]);
    change(file);
    expect(agreementHash(file)).not.toBe(agreementHash(copies[3]));
  });

  test.each([
    [
      'a formula',
      2,
      (f) => (f.earlierVersions[0].problem.parties[1].goals[1].maximize = 'repairs'),
      /should be hidden/,
    ],
    [
      'a worst',
      2,
      (f) => (f.earlierVersions[0].problem.parties[1].goals[1].worst = 3),
      /should be hidden/,
    ],
    [
      'a private measure',
      2,
      (f) =>
        f.earlierVersions[0].problem.measures.push({
          name: 'strain',
          formula: 'repairs',
          owner: 'lille',
        }),
      /should be hidden/,
    ],
    [
      'an exact satisfaction',
      2,
      (f) => (f.rounds[1].proposals[2].partyMemberships.lille += 0.01),
      /nearest 10 points/,
    ],
    [
      'a false satisfaction',
      2,
      (f) => (f.rounds[1].proposals[2].partyMemberships.lille += 0.3),
      /nearest 10 points/,
    ],
    [
      'an amended formula',
      3,
      (f) => (f.problem.parties[1].goals[1].maximize = '2 repairs'),
      /not its maker’s/,
    ],
    ['an amended worst', 3, (f) => (f.problem.parties[1].goals[1].worst = 3), /not its maker’s/],
    [
      'an amended measure',
      3,
      (f) => (f.problem.measures[1].formula = 'repairs'),
      /not its maker’s/,
    ],
  ])('a copy fails on %s of the confidential party', async (_, member, change, message) => {
    expect((await forged(copies[member], change)).failure.message).toMatch(message);
  });

  test('a copy that shows another party’s private demand fails', async () => {
    const { failure } = await forged(copies[2], (file) => {
      entryOf(file, 'set-demands').added.push(OWN_DEMAND);
      file.rounds[2].demands.lille.push(OWN_DEMAND);
    });
    expect(failure).toMatchObject({ round: 2, message: expect.stringMatching(/should be hidden/) });
  });
});

describe('with nothing hidden', () => {
  let file;
  beforeAll(async () => {
    file = await (await twoPlantsGame()).file();
  });

  test('all is checked but the walk-aways of the sealed plan', async () => {
    const verdict = await verify(file);
    expect(verdict.failure).toBeUndefined();
    expect(verdict.unchecked).toEqual([
      { what: expect.stringMatching(/sealed plan/), rounds: [8] },
    ]);
  });

  const analysisOf = ({ earlierVersions }) => earlierVersions[0].analysis.parties;
  /** Changes a demand in the entry that made it and in its round. */
  function redemand(f, nth, k, change) {
    const { added, seat, round } = entryOf(f, 'set-demands', nth);
    for (const demand of [added[k], f.rounds[round.number].demands[seat][k]])
      Object.assign(demand, change);
  }

  test.each([
    [
      'a goal’s weight',
      (f) => (analysisOf(f)[0].goals[1].weight = 1),
      undefined,
      /weight of “Head office: Service”/,
    ],
    ['a target', (f) => (analysisOf(f)[0].goals[1].target = 96), undefined, /target of/],
    [
      'a stated worst',
      (f) => (analysisOf(f)[0].goals[1].worst = 50),
      undefined,
      /not that of the problem/,
    ],
    [
      'a ratio’s slope',
      (f) => (analysisOf(f)[2].slopes.turin_hours *= 2),
      undefined,
      /slope for “Turin”/,
    ],
    [
      'a ratio’s best',
      (f) => (f.earlierVersions[0].problem.variables[3].max = 1000),
      undefined,
      /can be reached/,
    ],
    [
      'goals out of their party',
      (f) => analysisOf(f).splice(0, 1, ...analysisOf(f)[0].goals),
      undefined,
      /not under their parties/,
    ],
    [
      'a party’s satisfaction',
      (f) => (f.rounds[3].proposals[2].partyMemberships.office -= 0.01),
      3,
      /satisfaction of the party “Head office”/,
    ],
    [
      'an estimate with a max',
      (f) => (f.rounds[0].proposals[2].linearMemberships['lille.cost'] -= 0.01),
      0,
      /linear estimate for “Lille: Cost”/,
    ],
    [
      'a demand that nobody made',
      (f) => (f.rounds[1].demands.turin = [{ on: 'sales', max: 2000 }]),
      1,
      /demands of “turin” don’t follow/,
    ],
    [
      'a demand that vanishes',
      (f) => f.rounds[3].demands.lille.pop(),
      3,
      /demands of “lille” don’t follow/,
    ],
    [
      'a demand that the plans break',
      (f) => redemand(f, 0, 1, { min: 0.8 }),
      2,
      /breaks the demand on “turin_hours \/ hours”/,
    ],
    ['plans held back by no demand', (f) => redemand(f, 0, 1, { min: 0.01 }), 2, /not optimal/],
    ['a curved demand', (f) => redemand(f, 0, 1, { on: 'hours^2' }), 2, /curved/],
    [
      'a priority that nobody set',
      (f) => (f.rounds[2].priorities['lille.cost'] = 2),
      2,
      /priority of “Lille: Cost”/,
    ],
    [
      'a priority for another party',
      (f) => (entryOf(f, 'set-priorities').weights['lille.cost'] = 2),
      3,
      /not those of its party/,
    ],
    [
      'a clash without its demand',
      (f) => (f.rounds[5].deadlock.demands[0].value = 900),
      5,
      /misquotes the demand/,
    ],
    [
      'a way out that is too narrow',
      (f) => (f.rounds[5].deadlock.suggestedDemands.office[0].max = 601),
      5,
      /way out breaks the demand/,
    ],
    [
      'a way out that is too wide',
      (f) => (f.rounds[5].deadlock.suggestedDemands.office[0].max = 1500),
      5,
      /smaller way out/,
    ],
    [
      'another demand set aside',
      (f) => (entryOf(f, 'set-aside').demand = f.rounds[5].demands.office[1]),
      6,
      /don’t follow/,
    ],
    [
      'a demand set aside in secret',
      (f) => (entryOf(f, 'set-aside').demand = null),
      6,
      /should be shown/,
    ],
    [
      'a demand set aside by a party',
      (f) => Object.assign(entryOf(f, 'set-aside'), { actor: f.seats.turin, seat: 'turin' }),
      6,
      /not the facilitator/,
    ],
    [
      'a demand that an amendment changes',
      (f) => (f.rounds[7].demands.office[0].min = 50),
      7,
      /don’t follow/,
    ],
    [
      'a demand that an amendment puts on something else',
      (f) => (f.rounds[7].demands.office[0].on = 'sales'),
      7,
      /don’t follow/,
    ],
    [
      'a demand that an amendment drops without cause',
      (f) => delete f.rounds[7].demands.office,
      7,
      /don’t follow/,
    ],
    [
      'a priority that an amendment changes',
      (f) => (f.rounds[7].priorities['office.service'] = 9),
      7,
      /priority of/,
    ],
    [
      'a renamed goal that was never there',
      (f) => (entryOf(f, 'amended').renamedGoals = { 'office.x': 'office.margin' }),
      7,
      /goals that it says it renames/,
    ],
    [
      'a demand that can’t be read',
      (f) => redemand(f, 0, 1, { on: 'hours +' }),
      2,
      /demand on “hours \+”/,
    ],
    ['a return to an earlier method', (f) => (f.rounds[1].method = 2), 1, /no demand or priority/],
    [
      'a sealed plan that breaks a demand',
      (f) => (f.rounds[8].proposals.find(({ id }) => id === 'sealed').point.sales = 600),
      8,
      /breaks the demand/,
    ],
  ])('fails on %s', async (_, change, round, message) => {
    const { failure } = await forged(file, change);
    expect([failure?.round, failure?.message]).toEqual([round, expect.stringMatching(message)]);
  });
});

test('a round that was solved without its priorities fails', async () => {
  async function solve(checked, analysis, bounds, options) {
    const [right, wrong] = [options, {}].map((each) => solveRound(checked, analysis, bounds, each));
    const { proposals, ...rest } = await right;
    const { point } = (await wrong).proposals[2];
    const scores = scorePoint(checked, analysis, point, options.priorities);
    return { ...rest, proposals: proposals.with(2, { ...proposals[2], point, ...scores }) };
  }
  const game = await play(twoPlants(), { solve });
  await game.prioritise('office', { 'office.service': 30 });
  const { failure } = await verify(await game.file());
  expect(failure).toMatchObject({
    round: 1,
    message: expect.stringMatching(/^Balanced is not optimal/),
  });
});

test('demands and priorities follow an amendment that renames what they are on', async () => {
  const game = await play(twoPlants({ confidential: true }), {
    privateBounds: true,
    workshop: null,
  });
  await game.demand('lille', [OWN_DEMAND, { on: 'hours', min: 1100 }]);
  await game.prioritise('office', { 'office.service': 4 });
  const text = JSON.stringify(game.record().view.problem)
    .replaceAll(/\brepairs\b/g, 'mending')
    .replaceAll(/\bhours\b/g, 'worked')
    .replace('"service"', '"filled"');
  await game.act(FACILITATOR, { type: 'amend', problem: JSON.parse(text) });
  const file = await game.file('lille');
  expect(file.rounds[3]).toMatchObject({
    demands: { lille: [{ on: 'lille_hours + 2 mending' }, { on: 'worked' }] },
    priorities: { 'office.filled': 4 },
  });
  for (const copy of [file, await game.file('office')])
    expect((await verify(copy)).failure).toBeUndefined();
  const { meta } = csvRows(await game.export('csv'));
  expect(
    meta.fields.filter((heading) => heading.startsWith('Outcome: Head office: Service')),
  ).toEqual([
    'Outcome: Head office: Service [office.service] (%)',
    'Outcome: Head office: Service [office.filled] (%)',
  ]);
});
