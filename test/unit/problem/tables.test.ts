import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readJson } from '@/app/api/_support/body';
import { checkProblem, checkStoredProblem, inspectText, refusal } from '@/lib/problem/check';
import { expanded } from '@/lib/problem/expanded';
import { goalsIn } from '@/lib/problem/goals';
import { inspectProblem } from '@/lib/problem/inspect';
import { measuresAt } from '@/lib/problem/quantities';
import { withMembersRenamed, withNames } from '@/lib/problem/rename';
import { membersOf } from '@/lib/problem/sets';
import { valuesOf, writtenCells } from '@/lib/problem/tables';
import { writeYaml } from '@/lib/problem/write-yaml';
import { PLANTS, plantsWith } from '../../support/plants';
import { problemFile, quantityReader, refusalOf, SEEDED } from './support';

const withParameters = (more) => ({ ...PLANTS, parameters: { ...PLANTS.parameters, ...more } });
const withSets = (more) => ({ ...PLANTS, sets: { ...PLANTS.sets, ...more } });
const withMake = (more) => ({
  ...PLANTS,
  variables: PLANTS.variables.with(0, { ...PLANTS.variables[0], ...more }),
});
const withRule = (entry) => ({ ...PLANTS, constraints: [...PLANTS.constraints, entry] });
const withForecast = (values) =>
  withParameters({ forecast: { over: ['product', 'month'], values } });
const range = (length) => `1..${length}`;

/** A problem in YAML with one variable, x, over the set s. */
const overOneSet = (members, more = '') => `sets: { s: ${members} }
parties:
  - { id: a, level: upper, maximize: sum(x) }
  - { id: b, level: lower, minimize: sum(x) }
variables: [{ name: x, over: [s], owner: a }]
${more}`;

const rowsOf = ({ constraints }) =>
  constraints.map(({ terms, lower, upper }) => [terms, lower, upper]);

describe('what a problem over sets stands for', () => {
  const problem = checkProblem(PLANTS);
  const singles = expanded(problem.file);
  const today = Object.fromEntries(singles.variables.map(({ name, current }) => [name, current]));

  test('the file stays as it was written', () => {
    expect(problem.file).toEqual(PLANTS);
  });

  test('a decision has its members in its name and label, its own owner, and its own figures', () => {
    expect(problem.variables).toHaveLength(15);
    expect(problem.variables.map(({ name }) => name)).not.toContain('make[turin,pump,jan]');
    expect(singles.variables[6]).toEqual({
      name: 'make[turin,valve,jan]',
      label: 'Production, Turin, Valve, jan',
      owner: 'turin',
      unit: 'units',
      current: 100,
      entry: 0,
      at: { plant: 'turin', product: 'valve', month: 'jan' },
    });
    expect(problem.variables.at(-1)).toMatchObject({
      name: 'sales[valve,mar]',
      min: 0,
      max: 480,
      current: 240,
    });
  });

  test('a rule has a row for each combination that is left, and none where its “where” is 0', () => {
    expect(singles.constraints[4]).toMatchObject({
      name: 'Capacity[turin,feb]',
      label: 'Capacity, Turin, feb',
    });
    expect(problem.constraints[4]).toMatchObject({
      terms: [{ variable: 7, coefficient: 1 }],
      upper: 400,
    });
    const batches = checkProblem(
      withRule({
        name: 'Batch',
        rule: 'sum(make, month) >= 10',
        where: 'can_make',
        owner: 'plant',
      }),
    );
    expect(batches.constraints.slice(12).map(({ name, owner }) => `${name} ${owner}`)).toEqual([
      'Batch[lille,pump] lille',
      'Batch[lille,valve] lille',
      'Batch[turin,valve] turin',
    ]);
  });

  test('measures and other formulas have a value in each cell', () => {
    expect(measuresAt(problem, today)).toMatchObject({
      'load[lille,mar]': 260,
      'cost[turin]': 2880,
      service: 41,
    });
    const swing = quantityReader(problem.file)('max(0, load - 230)', {
      plant: 'lille',
      month: 'mar',
    });
    expect([swing.valueAt(today), swing.decisions]).toEqual([30, [2, 5]]);
  });

  test('a copy of the file expands alike, with no check', () => {
    const { parties, variables, measures, constraints } = expanded(structuredClone(problem.file));
    expect({ parties, variables, measures, constraints }).toEqual(singles);
  });

  test('tables match by name, whatever the order of their sets and members, and the spelling of their keys', () => {
    const turned = withParameters({
      hours: { over: 'product', values: { ' VALVE': 1, Pump: '2,0' } },
      forecast: {
        over: ['month', 'product'],
        values: { mar: { valve: 480, pump: 280 }, Jan: [200, 400], feb: [240, 400] },
      },
    });
    const { variables, constraints, file } = checkProblem(turned);
    expect({ variables, constraints }).toEqual({
      variables: problem.variables,
      constraints: problem.constraints,
    });
    expect(file.parameters.hours).toEqual({ over: ['product'], values: { valve: 1, pump: 2 } });
  });

  test('a table is rebuilt from its cells', () => {
    for (const table of [PLANTS.parameters.forecast, PLANTS.parameters.can_make])
      expect(valuesOf(PLANTS, table.over, writtenCells(PLANTS, table))).toEqual(table.values);
  });

  test('a stored copy may lack the cells that nothing in it reads', () => {
    const copy = withParameters({
      floor: { over: ['plant'], values: { lille: 900 } },
      twice: '2 floor',
    });
    expect(checkStoredProblem(copy).variables).toEqual(problem.variables);
    expect(() =>
      checkStoredProblem({ ...copy, parties: plantsWith({ walkAway: 'twice' }).parties }),
    ).toThrow(/turin/);
  });

  test('a whole-number variable has whole limits in each cell', () => {
    const { variables } = checkProblem(withMake({ type: 'integer', max: 'forecast / 7' }));
    expect(variables.slice(0, 3).map(({ max }) => max)).toEqual([28, 34, 40]);
  });

  test('a min is asked for once, however many cells need it', () => {
    const { faults } = inspectProblem(withRule({ rule: 'sales >= -10' }));
    expect(faults).toMatchObject([{ path: ['variables', 1, 'min'], missing: true }]);
  });
});

describe('parameters that are algebra', () => {
  const maxOf = (parameters) =>
    checkProblem(
      problemFile({
        parameters,
        variables: [{ name: 'x', owner: 'a', max: 'most' }],
        names: ['x'],
      }),
    ).variables[0].max;

  test('may come in any order, and be plain arithmetic', () => {
    expect(maxOf({ most: '2 week + 1/2', week: '5 * 8' })).toBe(80.5);
    expect(maxOf({ most: '600 - 50' })).toBe(550);
    expect(maxOf({ most: 'min(70, 50)' })).toBe(50);
  });

  test.each([
    ['2 today(x)', '“today(x)” is a value in today’s plan'],
    ['2 x', '“x” is a variable'],
  ])('%s is refused with the reason, here and in a limit', (most, reason) => {
    expect(() => maxOf({ most })).toThrow(reason);
    const variables = [{ name: 'x', owner: 'a', max: most }];
    expect(() => checkProblem(problemFile({ variables, names: ['x'] }))).toThrow(reason);
  });

  test('a demand’s least says where to put one', () => {
    const demands = [{ on: 'make', min: 'forecast' }];
    const parties = PLANTS.parties.with(0, { ...PLANTS.parties[0], demands });
    expect(() => checkProblem({ ...PLANTS, parties })).toThrow('subtract it in “on”');
  });

  test.each(['10-20', '(500)', '12 kg'])('%s is no number', (most) => {
    expect(() => maxOf({ most })).toThrow(/is not a number/);
  });
});

describe('members as people write them', () => {
  const membersIn = (text) => membersOf(checkProblem(text).file, 's');
  const idsIn = (text) => membersIn(text).map(({ id }) => id);

  test('a label with spaces gets an id', () => {
    const text = overOneSet(
      '[New York, Topeka, 2027 Q1, no, Null]',
      'parameters: { p: { over: [s], values: { new york: 1 }, default: 2 } }',
    );
    expect(idsIn(text)).toEqual(['new_york', 'Topeka', '2027_q1', 'no', 'Null']);
    expect(membersIn(text)[0].label).toBe('New York');
    expect(checkProblem(text).file.parameters.p.values).toEqual({ new_york: 1 });
  });

  test('a range counts up', () => {
    expect(idsIn(overOneSet('9..11'))).toEqual(['9', '10', '11']);
    expect(idsIn(overOneSet('[08..10, 1]'))).toEqual(['08', '09', '10', '1']);
  });

  test.each([
    ['YAML', '{ 11: Nov, 12: Dec, 1: Jan }'],
    ['a list', '[11, 12, 1]'],
    ['a list with labels', '[{ id: 11, label: Nov }, { 12: Dec }, 1]'],
  ])('numbers keep their order in %s, and through storage and export', (_, members) => {
    const first = checkProblem(
      overOneSet(
        members,
        `parameters: { p: { over: [s], values: [5, 6, 7] } }\nconstraints: ['x <= previous(x, s, 0) + p']`,
      ),
    );
    expect(first.constraints[2]).toMatchObject({
      name: 'Constraint 1[1]',
      terms: [
        { variable: 1, coefficient: -1 },
        { variable: 2, coefficient: 1 },
      ],
      upper: 7,
    });
    for (const again of [
      JSON.parse(JSON.stringify(first.file)),
      JSON.stringify(first.file),
      writeYaml(first.file),
    ])
      expect(checkProblem(again)).toEqual(first);
  });

  test('numbers keep their order in the body of a request', async () => {
    const body = '{"problem": {"title": "\\"12\\": x", "sets": {"s": {"12": "Dec", "1" : "Jan"}}}}';
    const { problem } = await readJson(
      new Request('http://localhost', { method: 'POST', body }),
      'problem',
    );
    expect(problem.title).toBe('"12": x');
    expect(membersOf(problem, 's')).toEqual([
      { id: '12', label: 'Dec' },
      { id: '1', label: 'Jan' },
    ]);
  });

  test('members in a pick are no numbers, and set no habit', () => {
    const file = problemFile({
      sets: { row: [1, 2], column: [5, 500] },
      variables: [{ name: 'x', over: ['row', 'column'], owner: 'a' }],
      objective: 'x[1,500] + x[2,5]',
      rules: ['x[1,5] <= 1.500'],
    });
    const { goals, constraints } = checkProblem(file);
    expect(goals[0].objective.polynomial.linear.map(({ variable }) => variable)).toEqual([1, 2]);
    expect(constraints[0].upper).toBe(1.5);
  });

  test('numbers in a table follow the file’s habit, and are asked about where it has none', () => {
    const withCells = (cells) =>
      overOneSet('[u, v]', `parameters: { p: { over: [s], values: ${cells} } }`);
    expect(checkProblem(withCells("['1.500', '2.000.000']")).file.parameters.p.values).toEqual([
      1500, 2_000_000,
    ]);
    expect(checkProblem(withCells("['1,500', '0,25']")).file.parameters.p.values).toEqual([
      1.5, 0.25,
    ]);
    expect(refusalOf(withCells("['1,500', 2]")).message).toMatch(/Table “p”.*1500 or 1.5/);
  });
});

describe('refusals', () => {
  test.each([
    [
      'a missing cell',
      withForecast({ pump: [1, 2, 3] }),
      'parameters.forecast.values.valve.jan',
      /“forecast\[valve,jan\]”, or for 2 other cells.*default/,
    ],
    [
      'a short list',
      withForecast({ pump: [1, 2], valve: [1] }),
      'parameters.forecast.values.pump',
      /“pump” has 2 values, but “month” has 3/,
    ],
    [
      'a mistyped member',
      withForecast({ pump: [1, 2, 3], valv: [1, 2, 3] }),
      'parameters.forecast.values.valv',
      /Did you mean “valve”/,
    ],
    [
      'sets nested in the wrong order',
      withForecast({ jan: [1, 2], feb: [1, 2] }),
      'parameters.forecast.values.jan',
      /one of “month”/,
    ],
    ['rows by position', withForecast([1, 2]), 'parameters.forecast.values', /Only the innermost/],
    [
      'one number for a row',
      withForecast({ pump: 1, valve: 2 }),
      'parameters.forecast.values.pump',
      /each member of “month”/,
    ],
    [
      'a word in a cell',
      withForecast({ pump: [1, 'n/a', 3], valve: [1, '-', 3] }),
      'parameters.forecast.values.pump[1]',
      /“n\/a” is not a number/,
    ],
    [
      'a member given twice',
      withParameters({ hours: { over: ['product'], values: { pump: 1, Pump: 2, valve: 1 } } }),
      'parameters.hours.values.Pump',
      /twice/,
    ],
    [
      'a table’s mistyped set',
      withParameters({ hours: { over: ['prodcut'], values: [2, 1] } }),
      'parameters.hours.over',
      /Did you mean “product”/,
    ],
    [
      'a table with no sets',
      withParameters({ hours: { values: [2, 1] } }),
      'parameters.hours.over',
      /needs “over”/,
    ],
    [
      'a variable’s mistyped set',
      withMake({ over: ['plant', 'product', 'months'] }),
      'variables[0].over',
      /Did you mean “month”/,
    ],
    [
      'a set twice',
      withMake({ over: ['plant', 'product', 'month', 'month'] }),
      'variables[0].over',
      /second set/,
    ],
    ['an empty set', withSets({ month: [] }), 'sets.month', /at least one member/],
    [
      'a range of words',
      withSets({ spare: ['jan..dec', 'x'] }),
      'sets.spare[0]',
      /whole numbers make a range/,
    ],
    ['a member twice', withSets({ spare: ['a', 'b', 'a'] }), 'sets.spare', /“a” is a member twice/],
    [
      'labels with one id',
      withSets({ spare: ['New York', 'new york'] }),
      'sets.spare',
      /both have the id “new_york”/,
    ],
    [
      'a set named like a parameter',
      withSets({ wage: ['low'] }),
      'sets.wage',
      /A parameter is called “wage”/,
    ],
    [
      'a set named like a party',
      withSets({ office: ['a'] }),
      'sets.office',
      /A party is called “office”/,
    ],
    [
      'a circle',
      withParameters({ usual: '2 other', other: 'usual + 1' }),
      /^parameters\.(usual|other)$/,
      /circle/,
    ],
    [
      'a variable in a parameter',
      withParameters({ spare: 'wage * sales' }),
      'parameters.spare',
      /“sales” is a variable/,
    ],
    [
      'a mistyped parameter',
      withMake({ max: '2 * forcast' }),
      'variables[0].max',
      /not a parameter. Did you mean “forecast”/,
    ],
    [
      'a mistyped parameter alone',
      plantsWith({ worst: 'capcity' }),
      'parties[2].worst',
      /Did you mean “capacity”/,
    ],
    [
      'a mistyped “where”',
      withMake({ where: 'can_mak' }),
      'variables[0].where',
      /Did you mean “can_make”/,
    ],
    [
      'a set left open in a goal',
      plantsWith({ maximize: 'load' }),
      'parties[2].maximize',
      /“month” is left open/,
    ],
    [
      'a set left open in a figure',
      plantsWith({ worst: 'hours' }),
      'parties[2].worst',
      /“product” is left open/,
    ],
    [
      'a set left open in a “where”',
      withRule({ rule: 'cost <= 1e6', where: 'can_make' }),
      'constraints[2].where',
      /“product” is left open/,
    ],
    [
      'limits that cross in some cells',
      withMake({ min: 250, max: 'forecast' }),
      'variables[0].max',
      /For “Lille, Pump, jan”: No value/,
    ],
    [
      'a rule that some cells can’t meet',
      withRule({ rule: 'make >= 5' }),
      'constraints[2].rule',
      /turin.*pump/,
    ],
    [
      'an owner whose members are no parties',
      withMake({ owner: 'product' }),
      'variables[0].owner',
      /“pump” is not a party/,
    ],
    [
      'an owner that isn’t among its sets',
      withRule({ rule: 'sales >= 0', owner: 'plant' }),
      'constraints[2].owner',
      /isn’t over “plant”/,
    ],
    [
      'a row’s name for another rule',
      withRule({ name: 'Supply[pump,jan]', rule: 'sum(sales) >= 0' }),
      'constraints[2].name',
      /Rename one/,
    ],
  ])('%s is one fault, with its place', (_, file, field, message) => {
    expect(refusalOf(file)).toMatchObject({
      field: typeof field === 'string' ? field : expect.stringMatching(field),
      message: expect.stringMatching(message),
    });
    expect(inspectProblem(file).faults.map((fault) => fault.message)).toHaveLength(1);
  });

  test('in YAML, the place is a line and a column', () => {
    const text = writeYaml(PLANTS).replace('turin: 400', 'torin: 400');
    const [fault] = inspectText(text).faults;
    expect(text.slice(...inspectText(text).place(fault))).toBe('torin');
    expect(refusalOf(text).message).toMatch(
      /^Table “capacity” \(line \d+, column \d+\): “torin” is not a member of “plant”. Did you mean “turin”\?$/,
    );
  });

  test('in a form, a table with gaps is unfinished, and other faults still show', () => {
    const draft = {
      ...withForecast({ pump: [1, null, 3] }),
      parties: plantsWith({ maximize: 'load' }).parties,
    };
    expect(inspectProblem(draft, 'form').faults).toMatchObject([
      { missing: true, message: expect.stringMatching(/forecast\[pump,feb\].*3 other cells/) },
      { path: ['parties', 2, 'maximize'] },
    ]);
  });

  const large = { a: range(10_000), b: range(10_000), c: range(100), d: range(101) };
  const variable = (over, more) => ({ name: 'x', over, owner: 'one', ...more });
  const sized = (parts) => ({
    sets: large,
    parties: [
      { id: 'one', level: 'upper', maximize: '1' },
      { id: 'two', level: 'lower', maximize: '1' },
    ],
    variables: [variable(['c'])],
    ...parts,
  });
  const ones = (set) => ({ over: [set], default: 1 });

  test.each([
    [{ sets: { a: range(999_999_999) } }, /10,000 members/],
    [{ variables: [variable(['a', 'b', 'c'])] }, /10,000,000,000 cells.*limit of 1,000,000/],
    [
      { variables: [variable(['c', 'd'])] },
      /10,000 variables. This one stands for 10,100, from 100 of “c” by 101 of “d”/,
    ],
    [{ parameters: { p: ones('d') }, variables: [variable(['c', 'd'], { where: 'p' })] }, /10,000/],
    [{ parameters: { p: { over: ['a', 'b'], default: 1 } } }, /limit of 1,000,000/],
    [{ parameters: { p: ones('a') }, constraints: ['x <= p'] }, /10,000 constraints/],
    [
      { parameters: { p: ones('d') }, constraints: [{ rule: 'x <= p', where: 'p' }] },
      /10,000 constraints/,
    ],
    [{ parameters: { p: ones('a') }, measures: [{ name: 'm', formula: 'p x' }] }, /limit/],
    [{ parties: [{ each: 'a', level: 'lower', maximize: '1' }] }, /64 parties/],
  ])('what is too large is refused before it is listed: %#', (parts, message) => {
    expect(refusalOf(sized(parts))).toMatchObject({
      code: 'too-large',
      message: expect.stringMatching(message),
    });
  });

  test('aliases in a table are never multiplied out', { tags: 'slow' }, () => {
    const level = (inner) => Object.fromEntries([...'abcdefghijklmnop'].map((key) => [key, inner]));
    const values = Array.from({ length: 7 }).reduce(level, level(1));
    expect(refusalOf(withForecast(values)).message).toMatch(/200,000 cells/);
  });
});

test('whatever is put in any field, the check answers, and what it accepts reads back the same', () => {
  const fields = [];
  function gather(part, path) {
    for (const [key, inner] of Object.entries(part)) {
      fields.push([...path, key]);
      if (typeof inner === 'object') gather(inner, [...path, key]);
    }
  }
  const start = plantsWith({ reportsTo: { lille: 'office', turin: 'lille' }, weight: 'wage' });
  gather(start, []);
  const words = [
    '',
    'plant',
    'lille',
    '__proto__',
    'constructor',
    'forecast',
    'load',
    'usual[jan]',
    '1/0',
    '1,500',
  ];
  const odd = [
    undefined,
    null,
    true,
    0,
    -1,
    [],
    {},
    [[]],
    [null],
    { id: 1 },
    { over: ['month'] },
    ['month'],
    ...words,
  ];
  const edit = fc.tuple(fc.constantFrom(...fields), fc.constantFrom(...odd), fc.boolean());
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const input = structuredClone(start);
      for (const [path, value, asKey] of edits) {
        const [holder, key] = [
          path.slice(0, -1).reduce((part, step) => part?.[step], input),
          path.at(-1),
        ];
        if (!(holder instanceof Object)) continue;
        if (!asKey || typeof value !== 'string' || Array.isArray(holder))
          holder[key] = structuredClone(value);
        else {
          Object.defineProperty(holder, value, {
            value: holder[key],
            enumerable: true,
            configurable: true,
            writable: true,
          });
          delete holder[key];
        }
      }
      const { problem, faults, draft, file } = inspectProblem(input);
      for (const fault of faults)
        expect(refusal(fault, draft).message).not.toMatch(/undefined|NaN/);
      // The editor lists the goals of a file that has faults, too.
      if (file) expect(goalsIn(structuredClone(file))).toHaveLength(goalsIn(file).length);
      if (problem) expect(checkProblem(writeYaml(file))).toEqual(problem);
    }),
    { ...SEEDED, numRuns: 150 },
  );
});

describe('renaming', () => {
  const original = checkProblem(
    withRule({
      name: 'Start',
      rule: 'make[lille, jan] >= 0.1 usual[lille, jan]',
      where: 'can_make[lille]',
    }),
  );

  test('sets and tables are followed everywhere', () => {
    const names = {
      plant: 'site',
      month: 'period',
      can_make: 'able',
      forecast: 'orders',
      capacity: 'most',
    };
    const renamed = checkProblem(withNames(original.file, new Map(Object.entries(names))));
    expect(JSON.stringify({ ...renamed.file, title: '' })).not.toMatch(
      /plant|month|can_make|forecast|capacity/,
    );
    expect({ ...renamed, file: 0 }).toEqual({ ...original, file: 0 });
  });

  test('a member is followed into tables, picks and owners', () => {
    const owned = {
      ...original.file,
      measures: PLANTS.measures.with(2, { ...PLANTS.measures[2], owner: 'lille' }),
    };
    const renamed = checkProblem(
      withMembersRenamed(
        owned,
        'plant',
        new Map([
          ['lille', 'turin'],
          ['turin', 'milan'],
        ]),
      ),
    );
    expect(renamed.file.sets.plant).toEqual({ turin: 'Lille', milan: 'Turin' });
    expect(renamed.file.measures[2].owner).toBe('turin');
    expect(rowsOf(renamed)).toEqual(rowsOf(original));
  });
});

describe('YAML', () => {
  test('a set and a row are one line each', () => {
    const text = writeYaml(PLANTS);
    expect(text).toContain('  plant: {lille: Lille, turin: Turin}\n');
    expect(text).toContain('  hours: {over: [product], values: {pump: 2, valve: 1}}\n');
    expect(text).toContain(
      '    over: [product, month]\n    values:\n      pump: [200, 240, 280]\n',
    );
    expect(checkProblem(text).file).toEqual(PLANTS);
  });

  test('comments stay with their members, rows and cells', () => {
    const text = overOneSet('[u, v]').replace(
      'sets: { s: [u, v] }',
      `sets:
  s:
    - u # closes in May
    - New York # new
  t: [k, l] # quarters
parameters:
  # From finance
  p:
    over: [s, t]
    values:
      # Checked twice
      u: [1, 2] # a guess
      New York:
        - 3 # last year
        - 4
  q:
    over: [t]
    values:
      k: 5 # agreed
      l: 6`,
    );
    const { file } = checkProblem(text);
    const again = writeYaml(file, text);
    for (const line of [
      'u: u # closes in May',
      'New York # new',
      '[k, l] # quarters',
      '# From finance\n  p:',
      '# Checked twice\n      u: [1, 2] # a guess',
      '- 3 # last year',
      'k: 5 # agreed',
    ])
      expect(again).toContain(line);
    expect(checkProblem(again).file).toEqual(file);
  });
});
