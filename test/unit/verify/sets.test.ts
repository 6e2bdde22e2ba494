// Records with sets, tables, a tree, demands over sets and secret cells.
import { beforeAll, describe, expect, test } from 'vitest';
import { fingerprintOf } from '@/lib/records/record-file';
import { AgreementHash } from '@/lib/negotiation/storage/agreement-fingerprint';
import { FACILITATOR, PLANT, play } from '../../support/play';
import { plantsGame } from '../../support/plants-game';
import { forged, verify } from './support';

const first = (file) => file.earlierVersions[0].problem;

function agreementHash({ earlierVersions, history, rounds, ...last }) {
  const hash = new AgreementHash({ ...last, versions: [...earlierVersions, last] });
  for (const entry of history) hash.addEvent(entry, entry.round && rounds[entry.round.number]);
  return hash.digest();
}

describe('with everything open', () => {
  let file;
  beforeAll(async () => void (file = await (await plantsGame()).file()));

  test('it verifies in full', async () => {
    expect(file.rounds[3].status).toBe('deadlock');
    expect(await verify(file)).toEqual({ ok: true, unchecked: [] });
  });

  test.each([
    ['a cell', (f) => (first(f).parameters.wage.values.turin = 8), 'analysis', /works out/],
    ['a default', (f) => (first(f).parameters.can_make.default = 0), 'analysis', /problem lacks/],
    [
      'a cell that is taken out',
      (f) => delete f.problem.parameters.wage.values.turin,
      'problem',
      /wage/,
    ],
    ['the order of the months', (f) => first(f).sets.month.reverse(), 'analysis', /breaks/],
    ['a set that is taken out', (f) => delete f.problem.sets.plant, 'problem', /plant/],
    ['a cycle in the tree', (f) => (f.problem.parties[1].reportsTo = 'lille'), 'problem', /lille/i],
    [
      'a decision where there is none',
      (f) => delete first(f).variables[0].where,
      'analysis',
      /turin,pump/,
    ],
    [
      'a bound on another member’s cell',
      (f) =>
        (f.history.find(({ changes }) => changes).changes[0].variable = 'make[turin,valve,jan]'),
      'round',
      /not that party’s/,
    ],
    [
      'a demand that one month breaks',
      (f) => {
        f.history.find(({ added }) => added).added[0].min = 401;
        f.rounds[2].demands.turin[0].min = 401;
      },
      'round',
      /breaks.*demand/,
    ],
  ])('%s is found', async (_, change, part, message) => {
    const { failure } = await forged(file, change);
    expect(failure).toMatchObject({ part, message: expect.stringMatching(message) });
  });

  test.each([
    ['the order of a set with labels', (f) => f.problem.sets.plant.reverse()],
    ['a member’s label', (f) => (f.problem.sets.product[0].label = 'Pipe')],
    ['a cell', (f) => (f.problem.parameters.capacity.values.turin = 401)],
    ['whom the plants report to', (f) => (f.problem.parties[2].reportsTo = 'office')],
    ['a variable’s where', (f) => (f.problem.variables[0].where = '2 can_make')],
    ['a rule’s where', (f) => (f.problem.constraints[0].where = 'capacity')],
  ])('both fingerprints cover %s', (_, change) => {
    const changed = structuredClone(file);
    change(changed);
    expect(fingerprintOf(changed)).not.toBe(file.fingerprint);
    expect(agreementHash(changed)).not.toBe(agreementHash(file));
  });

  test('a set that is no list is damage', () => {
    const problem = { ...file.problem, sets: { ...file.problem.sets, month: 3 } };
    expect(() => verify({ ...file, problem })).toThrow(/damaged at problem.sets/);
  });
});

test('a tree of three levels has no outcome in which the top decides first', async () => {
  const [office, plant] = PLANT.parties;
  const line = { id: 'line', reportsTo: 'office', maximize: 'x2' };
  const parties = [office, { ...plant, reportsTo: 'office' }, line];
  const file = await (await play({ ...PLANT, parties })).file();
  expect(file.stackelberg.status).toBe('found');
  const { failure } = await forged(file, (f) => (f.problem.parties[2].reportsTo = 'plant'));
  expect(failure).toMatchObject({
    part: 'no-agreement',
    message: expect.stringMatching(/two levels/),
  });
});

describe('with confidential plants and private bounds', () => {
  let copies;
  beforeAll(async () => {
    const game = await plantsGame({ confidential: true });
    copies = await Promise.all([FACILITATOR, 'operations', 'lille'].map((who) => game.file(who)));
  });

  test('each copy verifies without the cells that it lacks', async () => {
    for (const copy of copies) expect((await verify(copy)).failure).toBeUndefined();
    expect(Object.keys(copies[2].problem.parameters.strain.values)).toEqual(['lille']);
    expect(new Set(copies.map(agreementHash)).size).toBe(1);
  });

  test.each([
    ['its own secret cell', (f) => (first(f).parameters.strain.values.lille = 2), /works out/],
    [
      'a sibling’s formula',
      (f) => (first(f).parties[2].maximize = 'sum(load, month)'),
      /should be hidden/,
    ],
    [
      'that cell in a later version',
      (f) => (f.problem.parameters.strain.values.lille = 2),
      /works out/,
    ],
  ])('a change to %s is found', async (_, change, message) => {
    expect((await forged(copies[2], change)).failure.message).toMatch(message);
  });
});
