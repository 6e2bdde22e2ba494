import { describe, expect, test } from 'vitest';
import { withoutParty, withPartyReplaced } from '@/app/_features/editor/form/edits';
import { LIMITS } from '@/lib/common/limits';
import { finishInspection } from '@/lib/formats/finish-import';
import { checkProblem, inspectText } from '@/lib/problem/check';
import { readDraft } from '@/lib/problem/draft';
import { inspectProblem } from '@/lib/problem/inspect';
import { withNames } from '@/lib/problem/rename';
import { writeYaml } from '@/lib/problem/write-yaml';
import { problemFile, refusalOf } from './support';

const margin = { id: 'margin', name: 'Margin', maximize: 'x' };
const waste = { id: 'waste', minimize: 'y' };

const withOffice = (office, plant = {}, rest = {}) =>
  problemFile({
    parties: [
      { id: 'a', name: 'Office', level: 'upper', ...office },
      { id: 'b', level: 'lower', minimize: 'x + y', ...plant },
    ],
    ...rest,
  });
const withGoal = (fields) => withOffice({ goals: [{ ...margin, ...fields }, waste] });
const withDemand = (demand) => withOffice({ maximize: 'x', demands: [demand] });
const withMeasure = (fields) =>
  problemFile({ parameters: { p: 2 }, measures: [{ name: 'm', formula: 'x + y', ...fields }] });

const YAML = `
parameters: { p: 2 }
parties:
  - id: a
    level: upper
    Weight: 2,5
    goals:
      # What pays the bills
      - { id: margin, Maximise: '1,500 x', target: '1,250', worst: 0, walk away: '0,5' } # agreed in May
      # What the board watches
      - id: waste
        minimise: p y # by weight
        weight: 3
  - id: b
    level: lower
    minimize: x + y
    demands:
      # The shifts
      - { on: '1,500 x + y', min: '1,250', max: none }
variables: [{ name: x, owner: a }, { name: y, owner: b }]
measures:
  # For everyone
  - { name: total, formula: 'x + 2,500 y', unit: t, owner: b }
`;

test('goals, demands and measures reach the file, with their numbers read as all others are', () => {
  const { parties, measures } = checkProblem(YAML).file;
  expect(parties[0]).toEqual({
    id: 'a',
    level: 'upper',
    weight: 2.5,
    goals: [
      { id: 'margin', maximize: '1.5 x', target: 1.25, worst: 0, walkAway: 0.5 },
      { id: 'waste', minimize: 'p y', weight: 3 },
    ],
  });
  expect(parties[1].demands).toEqual([{ on: '1.5 x + y', min: 1.25 }]);
  expect(measures).toEqual([{ name: 'total', formula: 'x + 2.5 y', unit: 't', owner: 'b' }]);
});

describe('refusals', () => {
  const goal = 'Goal “Margin” of “Office” (parties[0].goals[0]';
  const demand = 'Demand 1 of “Office” (parties[0].demands[0]';
  test.each([
    [withOffice({ goals: [margin], minimize: 'y' }), 'minimize): Give “goals” or “minimize”'],
    [withOffice({ goals: [margin], walkAway: 0 }), 'walkAway): This party has “goals”'],
    [withOffice({ goals: [margin], unit: '€' }), 'unit): This party has “goals”'],
    [withOffice({ goals: [] }), 'goals): The list of goals is empty'],
    [withOffice({ goals: margin }), 'goals): “goals” must be a list'],
    [withOffice({ goals: [margin, margin] }), 'goals[1].id): Two goals of this party'],
    [withOffice({ goals: [margin] }, { id: 'a.margin' }), `${goal}.id): Its full id, “a.margin”`],
    [
      withOffice(
        { goals: [{ ...waste, id: 'b.c' }] },
        { id: 'a.b', minimize: null, goals: [{ ...waste, id: 'c' }] },
      ),
      'is that of a goal of “a” too',
    ],
    [withGoal({ id: null }), `${goal}.id): The goal needs an id`],
    [withGoal({ maximize: null }), `${goal}.maximize): The goal needs a formula`],
    [withGoal({ minimize: 'y' }), `${goal}.minimize): Give “maximize” or “minimize”`],
    [withGoal({ maximize: 'x + z' }), `${goal}.maximize, column 5): “z” is not`],
    [withGoal({ traget: 5 }), `${goal}.traget): “traget” is not a known key. Did you mean`],
    [withGoal({ target: 5 }), `${goal}.target): A target counts as 100%, so it needs a “worst”`],
    [withGoal({ target: 5, worst: 5 }), 'its target, 5, must be above its worst, 5'],
    [withOffice({ minimize: 'x', target: 6, worst: 5 }), 'must be below its worst, 5'],
    [withGoal({ worst: '1,500' }), `${goal}.worst): “1,500”`],
    [withGoal({ weight: 0 }), `${goal}.weight): A weight must be above 0`],
    [withOffice({ maximize: 'x', weight: -1 }), 'weight): A weight must be above 0'],
    [withGoal({ weight: 1e-7 }), `${goal}.weight): One weight can be at most 10,000 times`],
    [withGoal({ worst: '80%' }), `${goal}.worst): “80%” is not a number. Leave out the % sign`],
    [withDemand('x >= 1'), `${demand}): A demand gives its quantity and its limits apart`],
    [withDemand({ on: 'x >= 1' }), `${demand}.on): Write just the quantity here`],
    [withDemand({ min: 1 }), `${demand}.on): The demand needs “on”`],
    [withDemand({ on: 'x', max: 'none' }), `${demand}.min): The demand needs a “min”, a “max”`],
    [withDemand({ on: 'x', min: 3, max: 2 }), `${demand}.max): The demand runs backwards`],
    [withDemand({ on: 'x y', min: 3 }), /demands\[0\].on\): .* is curved.*walk-away/],
    [withDemand({ on: '1,5 x + z', min: 3 }), `${demand}.on, column 9): “z” is not`],
    [withMeasure({ name: 'x' }), 'Measure “x” (measures[0].name): A variable is called “x” too'],
    [withMeasure({ name: 'p' }), 'A parameter is called “p” too'],
    [withMeasure({ name: 'unit cost' }), 'Try “unit_cost”'],
    [withMeasure({ formula: '' }), 'Measure “m” (measures[0].formula): The measure needs'],
    [withMeasure({ owner: 'c' }), '(measures[0].owner): “c” is not the id of a party'],
  ])('mistake %#', (file, message) => {
    expect(refusalOf(file).message).toMatch(message);
  });

  test('the goals of all parties count towards one limit', () => {
    const goals = Array.from({ length: LIMITS.goals }, (_, i) => ({ ...waste, id: `g${i}` }));
    expect(refusalOf(withOffice({ goals })).code).toBe('too-large');
    expect(checkProblem(withOffice({ goals: goals.slice(1) })).goals).toHaveLength(LIMITS.goals);
  });

  test('in YAML, a fault in a goal has its line and column', () => {
    expect(refusalOf(YAML.replace('p y', 'p z')).message).toContain(
      'Goal “waste” of “a” (line 12, column 21)',
    );
  });
});

test.each(['max(0, x - 3)', 'max(x - 3, 0)', '2 min((x), y, 4)'])(
  'in { }, %s is refused with advice to quote it',
  (formula) => {
    expect(refusalOf(YAML.replace("'x + 2,500 y'", formula)).message).toMatch(
      /^Line 23, column 29: In \{ \} a comma ends the value.*in quotes/,
    );
  },
);

test('a demand survives a program that takes the key “on” for true', () => {
  expect(checkProblem(YAML.replace('{ on:', '{ true:')).file).toEqual(checkProblem(YAML).file);
});

test('a confidential goal or a private measure has no say in how other numbers are read', () => {
  const secret = { confidential: true, goals: [{ ...margin, maximize: '0,25 x' }] };
  const measures = [{ name: 'm', formula: '0,25 y', owner: 'a' }];
  const file = withOffice(secret, { minimize: '1,500 y' }, { measures });
  expect(refusalOf(file).field).toBe('parties[1].minimize');
});

test('a goal with no formula leaves a draft that says so', () => {
  const inspection = inspectProblem(withGoal({ maximize: null }));
  expect(finishInspection(inspection, [], () => undefined).missing).toBe(
    'an objective for “Margin” of “Office”',
  );
});

test('comments stay with their goals, demands and measures', () => {
  const { draft } = inspectText(YAML);
  draft.parties[0].goals.reverse();
  const written = writeYaml(draft, YAML);
  expect(written).toMatch(/# What the board watches\s+- id: waste\s+minimize: p y # by weight/);
  expect(written).toMatch(/# What pays the bills\s+- .*id: margin[^]*# agreed in May/);
  expect(written).toMatch(/# The shifts\s+- \{'on': 1.5 x \+ y/);
  expect(written).toMatch(/# For everyone\s+- \{name: total/);
  expect(inspectText(written).draft).toEqual(draft);
});

test('a new name reaches goals, demands and measures', () => {
  const { draft } = readDraft(
    withOffice(
      { goals: [{ ...margin, maximize: 'p x - m' }], demands: [{ on: 'm + x', min: 1 }] },
      {},
      { parameters: { p: 2 }, measures: [{ name: 'm', formula: 'p x' }] },
    ),
  );
  const names = new Map(Object.entries({ x: 'make', p: 'price', m: 'sales' }));
  const { parties, measures } = withNames(draft, names);
  expect(parties[0].goals[0].maximize).toBe('price make - sales');
  expect(parties[0].demands[0].on).toBe('sales + make');
  expect(measures).toEqual([{ name: 'sales', formula: 'price make' }]);
});

test('a private measure follows its party’s new id, and goes when the party does', () => {
  const measures = [{ name: 'm', formula: '3 x', owner: 'ｂ' }];
  const { draft } = readDraft(withOffice({ maximize: 'x' }, { confidential: true }, { measures }));
  expect(withPartyReplaced(draft, 'b', 'mill').measures[0].owner).toBe('mill');
  expect(withoutParty(draft, 1).measures).toEqual([]);
});
