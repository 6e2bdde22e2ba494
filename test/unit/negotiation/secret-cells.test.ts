// What each viewer is shown of a problem with sets, a tree and confidential members.
import { describe, expect, test } from 'vitest';
import { withRolesAsTheyWere } from '@/lib/negotiation/negotiate-again';
import { shownProblem, withoutObjectives, withoutSecrets } from '@/lib/negotiation/privacy/problem';
import { visibilityFor } from '@/lib/negotiation/privacy/visibility';
import { checkInput, checkProblem, checkStoredProblem } from '@/lib/problem/check';
import { expanded } from '@/lib/problem/expanded';
import { exposuresIn } from '@/lib/problem/exposure';
import { goalsIn } from '@/lib/problem/goals';
import { writtenOut } from '@/lib/problem/written-out';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';
import { PLANTS, plantsWith } from '../../support/plants';
import { FACILITATOR, play, studyOf } from '../../support/play';
import { PLANT_IDS, PLANT_SECRETS, secretPlants } from '../../support/secret-plants';

const SEATS = ['office', 'division', ...PLANT_IDS];
const fileOf = (input) => checkProblem(input).file;
const plants = fileOf(secretPlants());

function copyFor(problem, seat, privateBounds = true) {
  const viewer = { seat, facilitator: seat === null };
  const copy = shownProblem(problem, visibilityFor({ problem, privateBounds }, viewer));
  return JSON.parse(JSON.stringify(copy));
}

const holdersIn = (shown) =>
  PLANT_IDS.filter((id) =>
    PLANT_SECRETS[id].some((figure) => JSON.stringify(shown).includes(`${figure}`)),
  );

describe('a copy', () => {
  test.each([...SEATS, 'observer'])('for %s has no other member’s figure, and compiles', (seat) => {
    const copy = copyFor(plants, seat);
    expect(holdersIn(copy)).toEqual(PLANT_IDS.filter((id) => id === seat));
    const { parties, goals } = checkStoredProblem(copy);
    expect([parties.map(({ id }) => id), goals.map(({ id }) => id)]).toEqual([SEATS, SEATS]);
    expect(goalsIn(copy).flatMap(({ id, formula }) => (formula ? id : []))).toEqual([
      ...new Set(['office', 'division', seat].filter((id) => SEATS.includes(id))),
    ]);
    expect([copy.sets, copy.variables, copy.constraints]).toEqual([
      plants.sets,
      plants.variables,
      plants.constraints,
    ]);
    // It can be opened again, as for “Negotiate this again”.
    expect(exposuresIn(checkInput(copy))).toEqual([]);
  });

  test('for a member has its own goal, levels and cells, and no default', () => {
    const copy = copyFor(plants, 'leeds');
    expect(copy.parameters).toEqual({
      capacity: plants.parameters.capacity,
      orders: plants.parameters.orders,
      wage: { over: ['plant', 'month'], values: { leeds: [3_555_067, 3_555_067] } },
      rate: '1.25 * wage',
      dearest: { over: ['plant'], values: { leeds: 63_888_097 } },
      limit: { over: ['plant'], values: { leeds: 59_345_129 } },
      least: { over: ['plant'], values: { leeds: 9_678_157 } },
    });
    expect(expanded(copy).parties.at(-1)).toEqual({ ...expanded(plants).parties.at(-1), entry: 3 });
    expect(Object.keys(copyFor(plants, 'division').parameters)).toEqual(['capacity', 'orders']);
  });

  test.each(['office', 'division', 'lille', 'observer'])(
    'for %s is the same whatever the others’ cells are, and however they are written',
    (seat) => {
      const other = secretPlants(1.1);
      other.parameters.limit = { over: ['plant'], values: { leeds: 7e7 }, default: 29_123_103 };
      expect(JSON.stringify(copyFor(fileOf(other), seat))).toBe(
        JSON.stringify(copyFor(plants, seat)),
      );
    },
  );

  test('has suggestions’ cells for whoever sees the suggestions', () => {
    const { least } = plants.parameters;
    expect(copyFor(plants, null).parameters.least).toEqual(least);
    expect(copyFor(plants, 'office', false).parameters.least).toEqual(least);
  });

  test('has the same public figures whoever it is for', () => {
    const { parameters, measures } = withoutSecrets(plants, SEATS);
    for (const seat of [...SEATS, null])
      expect(withoutSecrets(copyFor(plants, seat), SEATS)).toMatchObject({ parameters, measures });
  });

  test('hides walk-aways by cell where nobody is confidential, and nothing else', () => {
    const floor = { over: ['plant'], values: [333, 222] };
    const parameters = { ...PLANTS.parameters, floor, twice: '2 * floor', spare: 7 };
    const problem = fileOf({ ...plantsWith({ walkAway: 'floor + 1' }), parameters });
    const { twice, floor: _, ...open } = problem.parameters;
    expect(copyFor(problem, 'operations').parameters).toEqual(open);
    const own = copyFor(problem, 'turin');
    expect(own.parameters).toEqual({ ...open, floor: { over: ['plant'], values: { turin: 222 } } });
    expect(goalsIn(own).map(({ walkAway }) => walkAway)).toEqual([...Array(4), 223]);
  });

  test('of a problem with no secrets is the problem', () => {
    const problem = fileOf(PLANTS);
    for (const seat of ['office', 'turin', null]) expect(copyFor(problem, seat)).toEqual(problem);
  });

  test.each([
    ['belongs * salary', 73],
    ['salary * belongs', 73],
    ['salary * belongs', 0],
  ])('shows a boss whose goal has %s just its reports’ cells, beside a %d', (product, others) => {
    const problem = fileOf({
      sets: { faculty: ['arts', 'law'], unit: ['music', 'drama', 'tax'] },
      parameters: {
        belongs: {
          over: ['unit', 'faculty'],
          values: { music: [1, 0], drama: [1, 0], tax: [0, 1] },
        },
        salary: { over: ['unit'], values: [71, 72, others] },
      },
      parties: [
        { id: 'rector', maximize: 'sum(posts)' },
        {
          ...{ each: 'faculty', reportsTo: 'rector', confidential: true },
          minimize: `sum(${product} * posts, unit)`,
        },
      ],
      variables: [{ name: 'posts', over: ['unit'], owner: 'rector', max: 9 }],
    });
    expect(copyFor(problem, 'arts').parameters.salary.values).toEqual({ music: 71, drama: 72 });
    checkStoredProblem(copyFor(problem, 'law'));
  });

  test('for a trial has nothing that follows from a sibling’s cells', async () => {
    const [one, other] = await Promise.all(
      [plants, fileOf(secretPlants(1.1))].map((problem) =>
        studyOf(checkStoredProblem(withoutObjectives(problem, ['turin', 'leeds']))),
      ),
    );
    expect(one.analysis).toEqual(other.analysis);
    expect(one.analysis.parties[2].worst).toBe(31_666_079);
  });
});

describe('is refused as an exposure', () => {
  const base = secretPlants();
  const ruled = (rule) => ({ constraints: [...base.constraints, { rule }] });
  const plant = (fields) => ({ parties: base.parties.with(2, { ...base.parties[2], ...fields }) });

  test.each([
    [ruled('payroll[turin] <= 9e7'), 'constraints', /“payroll” is a private measure/],
    [ruled('sum(wage * make, month) <= 9e7'), 'constraints', /objective of “Lille”.*walk-away in/],
    [ruled('sum(wage[leeds] * make[leeds]) <= 9e7'), 'constraints', /objective of “Leeds”/],
    [
      { measures: [...base.measures, { name: 'bill', formula: 'sum(rate * make)' }] },
      'measures',
      /objective of “Lille”/,
    ],
    [
      plant({ minimize: 'payroll - payroll[turin] / 9' }),
      'parties',
      /“payroll\[turin\]” is private/,
    ],
    [plant({ minimize: 'payroll / sum(wage)' }), 'parties', /“Lille” use “wage\[turin,jan\]”/],
    [
      plant({ walkAway: 'sum(limit) / 3' }),
      'parties',
      /walk-aways of “Lille” use “limit\[turin\]”/,
    ],
    [
      plant({ demands: [{ on: 'output - limit', max: 0 }] }),
      'parties',
      /“limit\[lille\]” is a private parameter/,
    ],
  ])('%j', (change, section, message) => {
    const faults = exposuresIn(checkInput({ ...base, ...change }));
    expect(faults.map(({ path }) => path[0])).toEqual([section]);
    expect(faults[0].message).toMatch(message);
    expect(faults[0].asWalkAway).toBeUndefined();
  });
});

test('a budget that holds every member’s goal shows none of them', () => {
  const constraints = [{ rule: '3 * sum(stock) + sum(make[jan]) = 12' }];
  const base = secretPlants();
  const parties = base.parties.with(2, { ...base.parties[2], minimize: 'rate[jan] * make[jan]' });
  expect(exposuresIn(checkInput({ ...base, parties, constraints }))).toEqual([]);
});

test('every copy of a sealed agreement among members verifies, with one fingerprint', async () => {
  const game = await play(plants, { privateBounds: true, workshop: null });
  expect(SEATS.map((seat) => game.record(seat).view.walkAways)).toEqual([
    ...[{}, {}],
    ...[{ lille: 29_123_103 }, { turin: 48_234_117 }, { leeds: 59_345_129 }],
  ]);
  await game.demand('lille', plants.parties[2].demands);
  for (const seat of SEATS) await game.seal(seat);
  expect(game.snapshot.storedState.status).toBe('agreed');
  for (const who of ['division', 'lille', FACILITATOR]) {
    const file = await game.file(who);
    const result = await verifyRecord(readRecordFile(Buffer.from(JSON.stringify(file))));
    expect(result.failure).toBeUndefined();
  }
});

describe('negotiating again', () => {
  async function again(starter, places) {
    const negotiation = { study: { problem: plants }, privateBounds: true };
    const role = { seat: starter, facilitator: true };
    const study = await studyOf(checkProblem(copyFor(plants, starter)));
    const returners = places.map((place) => ({ place }));
    const next = withRolesAsTheyWere(study, { negotiation, role }, returners, true);
    return checkStoredProblem(next).file;
  }
  const rolesIn = (problem) =>
    expanded(problem)
      .parties.slice(2)
      .map(({ brief, walkAway, demands }) => [brief !== undefined, walkAway, demands?.length]);
  const ROLES = [29_123_103, 48_234_117, 59_345_129].map((walkAway) => [true, walkAway, 1]);

  test('gives every member its role back, in one entry', async () => {
    const next = await again('office', SEATS);
    expect([next.parties.length, rolesIn(next)]).toEqual([3, ROLES]);
    expect(holdersIn(copyFor(next, 'turin'))).toEqual(['turin']);
    expect(holdersIn(copyFor(next, 'office'))).toEqual([]);
  });

  test('gives nothing to a seat whose holder doesn’t come back', async () => {
    const next = await again('office', ['office', 'turin']);
    const none = [false, undefined, undefined];
    expect(rolesIn(next)).toEqual([none, ROLES[1], none]);
    expect(holdersIn(copyFor(next, 'leeds'))).toEqual([]);
  });

  test('can be started by a member, who learns nothing', async () => {
    const next = await again('lille', SEATS);
    expect(rolesIn(next)).toEqual(ROLES);
    expect(holdersIn(copyFor(next, 'lille'))).toEqual(['lille']);
  });

  test('offers a member its last goal in numbers', () => {
    const [from, to] = [copyFor(plants, 'lille'), copyFor(plants, 'office')];
    expect(writtenOut('max(payroll, 5) / (output + 1)', from, to, { plant: 'lille' })).toBe(
      '(max(1388766.25 * make[lille,jan] + 1527533.75 * make[lille,feb], 5)) / (make[lille,jan] + make[lille,feb] + 1)',
    );
  });
});
