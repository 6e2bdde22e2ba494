import { expect, test } from 'vitest';
import { checkProblem } from '@/lib/problem/check';
import { expanded } from '@/lib/problem/expanded';
import { goalsIn } from '@/lib/problem/goals';
import { inspectProblem } from '@/lib/problem/inspect';
import { withMembersRenamed } from '@/lib/problem/rename';
import { PLANTS, plantsWith } from '../../support/plants';
import { problemFile, refusalOf } from './support';

const tree = (...parties) =>
  problemFile({ parties: parties.map((party) => ({ maximize: 'x', ...party })) });
const withParty = (entry) => ({ ...PLANTS, parties: [...PLANTS.parties, entry] });
const placesIn = (input) =>
  expanded(checkProblem(input).file).parties.map(({ id, level, reportsTo = '' }) =>
    `${id} ${level} ${reportsTo}`.trim(),
  );

test('each member is a party, with its label, its own figures and its own cell of each formula', () => {
  const { parties, goals, file } = checkProblem(
    plantsWith({ weight: 'capacity / 200', walkAway: 'capacity' }),
  );
  expect(parties.slice(2)).toEqual([
    { id: 'lille', name: 'Lille', level: 'lower' },
    { id: 'turin', name: 'Turin', level: 'lower' },
  ]);
  expect(expanded(file).parties.map(({ weight }) => weight)).toEqual([undefined, undefined, 3, 2]);
  expect(goalsIn(file).at(-1)).toMatchObject({ id: 'turin', worst: 200, walkAway: 400 });
  expect(goals.at(-1).objective.polynomial.linear.map(({ variable }) => variable)).toEqual([
    6, 7, 8,
  ]);
});

test('levels follow from who reports to whom, to any depth', () => {
  expect(placesIn(plantsWith({ reportsTo: { Lille: 'operations', turin: 'lille' } }))).toEqual([
    'office upper',
    'operations lower office',
    'lille lower operations',
    'turin lower lille',
  ]);
  const chain = Array.from({ length: 63 }, (_, i) => ({
    id: `p${i}`,
    reports_to: i > 0 ? `p${i - 1}` : 'a',
  }));
  expect(placesIn(tree(...chain, { id: 'a' })).slice(-2)).toEqual(['p62 lower p61', 'a upper']);
});

test('one set may be the whole tree, with its top left out of “reportsTo”', () => {
  for (const reportsTo of [
    { b: 'a', c: 'b' },
    { a: null, b: 'a', c: 'b' },
  ]) {
    const file = { ...tree({ each: 'unit', reportsTo }), sets: { unit: ['c', 'b', 'a'] } };
    expect(placesIn(file)).toEqual(['c lower b', 'b lower a', 'a upper']);
  }
});

test('a lower party that doesn’t say reports to the top', () => {
  expect(
    placesIn(tree({ id: 'a' }, { id: 'b', level: 'lower' }, { id: 'c', reportsTo: 'b' })),
  ).toEqual(['a upper', 'b lower a', 'c lower b']);
});

test('a member’s own entry takes its place, and inherits nothing', () => {
  const own = { each: 'plant', id: 'lille', reportsTo: 'office', minimize: 'cost' };
  const { file, goals } = checkProblem(withParty(own));
  expect(expanded(file).parties[2]).toEqual({
    id: 'lille',
    name: 'Lille',
    level: 'lower',
    reportsTo: 'office',
    minimize: 'cost',
    entry: 3,
    at: { plant: 'lille' },
  });
  expect(goals.slice(3).map(({ id, sense }) => `${id} ${sense}`)).toEqual([
    'lille minimize',
    'turin maximize',
  ]);
});

test('a set may own decisions when its members are plain parties', () => {
  const file = { ...tree({ id: 'a' }, { id: 'b', reportsTo: 'a' }), sets: { side: ['b', 'a'] } };
  const { variables } = checkProblem({
    ...file,
    variables: [...file.variables, { name: 'pay', over: ['side'], owner: 'side' }],
  });
  expect(variables.slice(2).map(({ owner }) => owner)).toEqual(['b', 'a']);
});

test('a renamed member keeps its place in the tree', () => {
  const file = plantsWith({ reportsTo: { lille: 'operations', turin: 'lille' } });
  expect(
    placesIn(withMembersRenamed(file, 'plant', new Map([['lille', 'lyon']]))).slice(2),
  ).toEqual(['lyon lower operations', 'turin lower lyon']);
});

const goals = (length) => Array.from({ length }, (_, i) => ({ id: `g${i}`, minimize: 'cost' }));

test.each([
  [
    'a circle',
    tree({ id: 'a' }, { id: 'b', reportsTo: 'c' }, { id: 'c', reportsTo: 'b' }),
    'parties[1].reportsTo',
    /circle: “b” reports to “c”, which reports to “b”/,
  ],
  [
    'a circle with no top',
    tree({ id: 'a', reportsTo: 'b' }, { id: 'b', reportsTo: 'a' }),
    'parties[0].reportsTo',
    /circle/,
  ],
  [
    'reporting to oneself',
    plantsWith({ reportsTo: 'turin' }),
    'parties[2].reportsTo',
    /“turin” reports to itself/,
  ],
  [
    'two tops',
    tree({ id: 'a' }, { id: 'b' }, { id: 'c', reportsTo: 'a' }),
    'parties[1].reportsTo',
    /“a” and “b” report to nobody/,
  ],
  [
    'an upper level that reports',
    plantsWith({ level: 'upper' }),
    'parties[2].level',
    /“lille” reports to “operations”/,
  ],
  [
    'a top at the lower level',
    tree({ id: 'a', level: 'lower' }, { id: 'b', reportsTo: 'a' }),
    'parties[0].level',
    /“a” reports to nobody/,
  ],
  [
    'an unknown superior',
    plantsWith({ reportsTo: 'operation' }),
    'parties[2].reportsTo',
    /Did you mean “operations”/,
  ],
  [
    'a member with no superior',
    plantsWith({ reportsTo: { lille: 'office' } }),
    'parties[2].reportsTo',
    /whom “turin”/,
  ],
  [
    'a mistyped member',
    plantsWith({ reportsTo: { lille: 'office', torin: 'office' } }),
    'parties[2].reportsTo.torin',
    /Did you mean “turin”/,
  ],
  [
    'a member with a party’s id',
    withParty({ id: 'turin', reportsTo: 'office', minimize: 'sum(cost)' }),
    'parties[3].id',
    /“turin”, since each member of “plant”/,
  ],
  [
    'an entry for no member',
    withParty({ each: 'plant', id: 'lile', reportsTo: 'office', minimize: 'sum(cost)' }),
    'parties[3].id',
    /Did you mean “lille”/,
  ],
  ['one name for all', plantsWith({ name: 'Plant' }), 'parties[2].name', /member’s label/],
  [
    'a weight of 0 for some',
    plantsWith({ weight: 'can_make[pump]' }),
    'parties[2].weight',
    /For “Turin”: A weight must be above 0/,
  ],
  [
    'a target below the worst',
    plantsWith({ target: 250 }),
    'parties[2].target',
    /For “Lille”.*250.*300/,
  ],
  [
    'too many goals',
    {
      ...PLANTS,
      parties: PLANTS.parties.with(2, { each: 'plant', reportsTo: 'office', goals: goals(99) }),
    },
    'parties[2].goals',
    /200 goals/,
  ],
])('%s is one fault, with its place', (_, file, field, message) => {
  expect(refusalOf(file)).toMatchObject({ field, message: expect.stringMatching(message) });
  expect(inspectProblem(file).faults.map((fault) => fault.message)).toHaveLength(1);
});
