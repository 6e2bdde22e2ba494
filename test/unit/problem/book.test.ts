// Parley's workbook for a problem with sets, and the other formats that keep them.
import { describe, expect, test } from 'vitest';
import { bookSheets } from '@/lib/formats/book/write';
import { exportProblem } from '@/lib/formats/export';
import { importProblem } from '@/lib/formats/import';
import { checkProblem } from '@/lib/problem/check';
import { cellsOver, membersOf } from '@/lib/problem/sets';
import { isTable, writtenCells } from '@/lib/problem/tables';
import { sheetNamer } from '@/lib/spreadsheet/sheet-names';
import { writeWorkbook } from '@/lib/spreadsheet/xlsx/writer';
import { runs } from '../../support/effort';
import { PLANTS, plantsWith } from '../../support/plants';
import { list, seeded } from '../../support/seeded';
import { sheetsOf, sheetXml } from '../records/support';
import { problemFile } from './support';

/** All of a file, apart from whether its members and cells are written as lists or as maps. */
function content(file) {
  const { sets = {}, parameters = {} } = file;
  return {
    ...file,
    sets: Object.keys(sets).map((set) => [set, membersOf(file, set)]),
    parameters: Object.entries(parameters).map(([name, value]) => [
      name,
      isTable(value) ? { ...value, values: writtenCells(file, value) } : value,
    ]),
  };
}

async function expectRoundTrip(input, format = 'xlsx') {
  const problem = checkProblem(input);
  const back = await importProblem(await exportProblem(problem, format), `back.${format}`);
  expect(back).toMatchObject({ complete: true, notes: [] });
  expect(content(checkProblem(back.draft).file)).toEqual(content(problem.file));
}

const LABELS =
  `Total|Sum|2027|007|7|1.500|No|yes|-|n/a|=1+1|@home|Jan|January|01/02/2027|Lille|lille|Lille|St. Étienne|שלום|水|a,b|50%|#N/A|_x0041_|(continued)|a|unit|period`.split(
    '|',
  );
const IDS = 'a b c total jan 2027 12 7 __proto__ constructor größe 水 period'.split(' ');
const LONG = 'a_very_long_name_for_a_table_of_figures';
const TABLES =
  `Sets sets History Problem Rules rate Rate _x0041_ __proto__ ${LONG} ${LONG}_2`.split(' ');

function randomProblem({ whole, pick, chance, next }) {
  const some = (items, most) => {
    const left = [...items];
    return list(whole(1, most), () => left.splice(whole(0, left.length - 1), 1)[0]);
  };
  const maybe = (value) => (chance(0.5) ? value : undefined);
  const figure = () => pick([0, 1, whole(-2030, 2030), 1.125, next() * 1e-9, next() * 1e12]);
  const members = (ids = IDS) => some(ids, 4).map((id) => ({ id, label: pick([id, ...LABELS]) }));
  // The units are parties, and a party can't share its id with a set.
  const sets = {
    unit: members(IDS.filter((id) => id !== 'period')),
    origin: members(),
    period: members(),
  };
  sets.site = sets.origin;

  function tableOver(over) {
    const isSparse = chance(0.5);
    const share = pick([0, 0.5, 1]);
    const nested = ([set, ...inner]) =>
      Object.fromEntries(
        sets[set]
          .filter(() => !isSparse || chance(share))
          .map(({ id }) => [id, inner.length > 0 ? nested(inner) : figure()]),
      );
    return { over, values: nested(over), default: isSparse ? figure() : maybe(figure()) };
  }
  const tables = some(TABLES, 5).map((name) => [name, tableOver(some(Object.keys(sets), 4))]);
  const units = sets.unit.map(({ id }) => id);
  const goal = (formula) => ({
    [pick(['maximize', 'minimize'])]: formula,
    unit: maybe(pick(LABELS)),
    walkAway: maybe(pick([figure(), '-size'])),
  });
  const aims = (formula) =>
    chance(0.5)
      ? goal(formula)
      : {
          goals: list(whole(1, 2), (k) => ({
            id: `g${k}`,
            name: maybe(`${pick(LABELS)} ${k}`),
            weight: maybe(pick([2, 'size'])),
            ...goal(formula),
          })),
        };
  const writtenOut = { each: 'unit', id: units[0], reportsTo: 'top', confidential: true };
  return {
    title: pick(LABELS),
    description: maybe('Two\nlines'),
    sets,
    parameters: { size: 3, twice: '2 size', ...Object.fromEntries(tables) },
    parties: [
      { id: 'top', name: 'The top', brief: maybe('=Hold out.'), ...aims('-sum(x) + y') },
      { id: 'middle', reportsTo: 'top', weight: maybe('twice'), ...aims('y') },
      {
        each: 'unit',
        reportsTo: chance(0.5)
          ? 'top'
          : Object.fromEntries(units.map((id) => [id, pick(['top', 'middle'])])),
        confidential: chance(0.5),
        demands: maybe([{ on: 'x', min: 0, max: maybe(1.125) }]),
        ...aims('used'),
      },
      ...(units.length > 1 && chance(0.3) ? [{ ...writtenOut, minimize: '' }] : []),
    ],
    variables: [
      { name: 'x', over: ['unit', 'period'], owner: 'unit', max: pick([null, 5, 'twice']) },
      {
        name: 'y',
        owner: 'top',
        label: maybe(pick(LABELS)),
        type: maybe('integer'),
        min: pick([null, undefined, '-size']),
        prefer: maybe(
          pick([
            [1, null],
            [null, 2],
            [1, 2],
          ]),
        ),
      },
    ],
    measures: [{ name: 'used', formula: 'sum(x, period)', label: maybe(pick(LABELS)) }],
    constraints: [
      {
        name: pick(LABELS),
        rule: 'x + y <= 1.125 size',
        where: maybe('size'),
        owner: maybe('top'),
      },
    ],
  };
}

test('random problems with sets come back from a workbook as they were', async () => {
  for (let seed = 0; seed < runs(25, 100); seed++)
    await expectRoundTrip(randomProblem(seeded(seed)));
});

test.each(['yaml', 'json'])('and from %s', async (format) => {
  for (let seed = 0; seed < runs(5, 20); seed++)
    await expectRoundTrip(randomProblem(seeded(seed)), format);
});

const tree = {
  parties: [
    { id: 'a', maximize: 'x' },
    { id: 'b', reportsTo: 'a', maximize: 'y' },
  ],
};
const today = ['x', 'y'].map((name) => ({ name, owner: 'a', current: 1 }));

test.each([
  ['sets', PLANTS],
  ['a tree', problemFile(tree)],
  ['a parameter that is a formula', problemFile({ parameters: { p: 1, q: '2 p' } })],
  ['today’s values in a rule', problemFile({ variables: today, rules: ['x <= 2 today(x)'] })],
  ['TODAY in capitals', problemFile({ variables: today, rules: ['x <= 2 TODAY(x)'] })],
  [
    'TODAY beside a parameter called today',
    problemFile({ parameters: { today: 2 }, variables: today, rules: ['x <= today TODAY(x)'] }),
  ],
])('a workbook keeps %s, and CSV says what to use instead', async (_, input) => {
  await expectRoundTrip(input);
  await expect(exportProblem(checkProblem(input), 'csv')).rejects.toThrow(/xlsx\), YAML or JSON/);
});

test('a formula that is longer than a cell goes on in the next', async () => {
  const rule = `${list(8000, (k) => `${k + 2} x`).join(' + ')} <= 5`;
  await expectRoundTrip(problemFile({ ...tree, rules: [rule, 'y <= 1'] }));
});

test('a table is a grid with labels, and no text is a formula', async () => {
  const bytes = await exportProblem(checkProblem({ ...PLANTS, title: '=1+1' }), 'xlsx');
  const sheets = await sheetsOf(bytes);
  expect(sheets.forecast[0]).toEqual({ product: 'Pump', jan: 200, feb: 240, mar: 280 });
  expect(sheets.capacity[1]).toEqual({ plant: 'Turin', capacity: 400 });
  expect(sheets.Rules[0]).toMatchObject({ Name: 'Capacity', Rule: 'load <= capacity' });
  expect(sheetXml(bytes).join()).not.toContain('<f>');
});

test('sheets get names that Excel allows, each once', () => {
  const wanted = ['history', 'a/b', 'A:B', "'quoted'", '', 'x'.repeat(40), 'x'.repeat(41)];
  expect(wanted.map(sheetNamer())).toEqual([
    ...['history (2)', 'a b', 'A B (2)', 'quoted', 'Sheet'],
    ...['x'.repeat(27), `${'x'.repeat(23)} (2)`],
  ]);
});

describe('a planner’s edits', () => {
  /** `change` gets each sheet as rows of cells. */
  function edited(change, input = PLANTS) {
    const sheets = Object.fromEntries(
      bookSheets(checkProblem(input).file).map(({ name, columns, rows }) => [
        name,
        [columns.map(({ heading }) => heading), ...rows],
      ]),
    );
    change(sheets);
    const written = Object.entries(sheets).map(([name, rows]) => ({
      name,
      widths: [10],
      rows: rows.map((cells) => ({ cells })),
    }));
    return importProblem(writeWorkbook(written), 'plan.xlsx');
  }
  const valuesIn = ({ draft }, name) =>
    writtenCells(draft, draft.parameters[name]).map(({ value }) => value);

  test('a changed cell, and a new member with its figures', async () => {
    const read = await edited(({ Sets, capacity, wage }) => {
      Sets.push(['plant', 'New York']);
      capacity[1][1] = 520;
      capacity.push(['new york', '1 200']);
      wage.push(['New York', '€ 14,50']);
    });
    expect(read.complete).toBe(true);
    expect(cellsOver(read.draft, ['plant']).at(-1)).toEqual({ plant: 'new_york' });
    expect(valuesIn(read, 'capacity')).toEqual([520, 400, 1200]);
    expect(valuesIn(read, 'wage')).toEqual([12, 9, 14.5]);
  });

  test('a table that is turned round, with totals, and lists with their columns moved', async () => {
    const read = await edited((sheets) => {
      sheets.forecast = [
        ['Month', 'VALVE', 'pump', 'Total'],
        ['Mar', 480, 280, 760],
        ['Jan', 400, 200, 600],
        ['Feb', 400, 240, 640],
      ];
      sheets.Variables = [['Our decisions'], ...sheets.Variables.map((row) => row.toReversed())];
      sheets.can_make = sheets.can_make.map((row) =>
        Array.from({ length: 3 }, (_, k) => row[2 - k]),
      );
      sheets.Scratch = [['Anything']];
    });
    expect(content(read.draft)).toEqual(content(checkProblem(PLANTS).file));
    expect(read.notes.join('\n')).toMatch(/“forecast”: Totals[^]*title[^]*“Scratch”/);
  });

  test.each([
    ['an emptied cell', (s) => (s.capacity[2][1] = null), /sheet “capacity”.*capacity\[turin\]/],
    ['a mistyped member', (s) => (s.capacity[2][0] = 'Turim'), /“capacity”.*“Turim”.*“Turin”/],
    ['a mistyped set', (s) => s.Sets.push(['Month', 'apr']), /Row 9 of sheet “Sets”.*“month”/],
    ['a row twice', (s) => s.capacity.push(['Lille', 5]), /more than once.*B2.*B4/],
    ['a word in a table', (s) => (s.forecast[1][2] = 'lots'), /C2 of sheet “forecast”/],
    ['an ambiguous number', (s) => (s.capacity[1][1] = '1.500'), /B2.*ambiguous/],
    ['an ambiguous limit', (s) => (s.Variables[1][8] = '1.500'), /I2 of sheet “Variables”/],
    ['a lost table', (s) => delete s.wage, /“Parameters”.*None is called “wage”/],
    ['lost rules', (s) => delete s.Rules, /needs a sheet called “Rules”/],
    ['an unknown heading', (s) => (s.Variables[0][3] = 'Wher'), /D2.*lost.*“Where”/],
    ['a rule above the headings', (s) => s.Rules.reverse(), /Row 1 of sheet “Rules”.*lost/],
    ['a mistake in a formula', (s) => (s.Rules[1][1] = 'lod <= 5'), /cell B2 of sheet “Rules”/],
    ['a goal of nobody', (s) => (s.Goals[1][0] = 'ofice'), /A2 of sheet “Goals”.*“office”/],
    ['a weight on a sole objective', (s) => (s.Goals[3][7] = 2), /H4.*would be lost/],
    ['a second sole objective', (s) => s.Goals.push(s.Goals[3]), /C6.*“Goal id”/],
    ['98% of a goal in %', (s) => (s.Goals[2][8] = '98%'), /I3.*itself in %/],
    ['a parameter twice', (s) => s.Parameters.push(['wage', 1]), /second parameter “wage”/],
  ])('%s is refused with its place', async (_, change, message) => {
    await expect(edited(change)).rejects.toThrow(message);
  });

  test('any mark but a plain no keeps a party confidential', async () => {
    const { draft } = await edited(({ Parties }) => (Parties[3][6] = 'x'), plantsWith({}));
    expect(draft.parties[2].confidential).toBe(true);
  });
});
