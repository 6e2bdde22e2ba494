// Models go from glpsol to Parley and back, and must keep their optimum.
// @module-tag slow
import { describe, expect, test } from 'vitest';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { checkProblem } from '@/lib/problem/check';
import { exportProblem } from '@/lib/formats/export';
import { runs } from '../../support/effort';
import { glpsol } from '../../support/glpsol';
import { byHighs } from '../../support/highs';
import { hasPeer } from '../../support/peers';
import { list, seeded } from '../../support/seeded';
import { importText, problemFile } from './support';

const NAMES =
  `gen bin int end End st s.t. bounds Bounds free max min inf Infinity nan e e1 E2x Generals sos semi
  subject to RHS RHS1 BND1 BOUND NAME ROWS RANGES ENDATA MARKER OBJSENSE MAX *wind $cost x$ 1 12 3rd a.b a/b x[1,2]
  x(a) a-b a:b a\\b {k} #7 x_1 x1 X1 größe שלום 水 parley_constant a_rather_long_name_for_a_column`.split(
    /\s+/,
  );

/** Has a plan, which is drawn first, and an optimum, since a rule holds each variable that its bounds don't. */
function randomModel({ whole, pick, chance }) {
  const namer = (unused) => () => unused.splice(whole(0, unused.length - 1), 1)[0];
  // In the fixed format a $ starts a comment where a row's name would stand.
  const rowName = namer(NAMES.filter((name) => name[0] !== '$'));
  const columnName = namer([...NAMES]);
  const coefficient = () => pick([1, -1, whole(-9, 9), whole(-9999, 9999) / 1000, 1.125]);
  const around = (value, kind) => ({
    low: { both: value - whole(1, 6), low: value - whole(0, 6), fixed: value }[kind],
    high: { both: value + whole(0, 6), high: value + whole(0, 6), fixed: value }[kind],
  });

  const columns = list(whole(1, 7), () => {
    const value = whole(-9, 9);
    const sides = pick([
      around(value, pick(['both', 'low', 'high', 'fixed', 'free'])),
      { value: Math.abs(value), low: 0 },
      { value: whole(0, 1), low: 0, high: 1 },
    ]);
    return { name: columnName(), isWhole: chance(0.5), cost: coefficient(), value, ...sides };
  });
  const rowOf = (coefficients, kind) => {
    const value = coefficients.reduce((sum, a, j) => sum + a * columns[j].value, 0);
    return { name: rowName(), coefficients, ...around(value, kind) };
  };
  const rows = [
    ...list(whole(1, 4), () =>
      rowOf(
        columns.map(() => (chance(0.6) ? coefficient() : 0)),
        pick(['both', 'low', 'high', 'both', 'fixed']),
      ),
    ),
    ...columns.flatMap(({ low, high }, j) => {
      const alone = columns.map((_, k) => Number(k === j));
      return low === undefined || high === undefined ? [rowOf(alone, 'both')] : [];
    }),
  ];
  const constant = pick([0, whole(-500, 500) / 4]);
  return { sense: pick(['min', 'max']), name: rowName(), constant, columns, rows };
}

/** In GLPK's own format, which Parley has no part in reading or writing. */
function forGlpk({ sense, name, constant, columns, rows }) {
  const sides = ({ low, high }) => {
    if (low === undefined) return high === undefined ? 'f' : `u ${high}`;
    if (high === undefined) return `l ${low}`;
    return low === high ? `s ${low}` : `d ${low} ${high}`;
  };
  const entries = (coefficients, i) =>
    coefficients.flatMap((a, j) => (a === 0 ? [] : `a ${i} ${j + 1} ${a}`));
  const matrix = rows.flatMap(({ coefficients }, i) => entries(coefficients, i + 1));
  const costs = columns.map(({ cost }) => cost);
  return [
    `p mip ${sense} ${rows.length} ${columns.length} ${matrix.length}`,
    `n z ${name}`,
    ...rows.flatMap((row, i) => [`i ${i + 1} ${sides(row)}`, `n i ${i + 1} ${row.name}`]),
    ...columns.flatMap((column, j) => [
      `j ${j + 1} ${column.isWhole ? 'i' : 'c'} ${sides(column)}`,
      `n j ${j + 1} ${column.name}`,
    ]),
    `a 0 0 ${constant}`,
    ...entries(costs, 0),
    ...matrix,
    'e o f\n',
  ].join('\n');
}

/** With owners and a second objective. `sense` is for an MPS file from GLPK, which has none. */
async function finished(text, fileName, sense) {
  const { draft } = await importText(text, fileName);
  const { maximize, minimize, ...upper } = draft.parties[0];
  const objective = sense ? { [`${sense}imize`]: minimize } : { maximize, minimize };
  return checkProblem({
    ...draft,
    parties: [
      { ...upper, ...objective },
      { ...draft.parties[1], maximize: '0' },
    ],
    variables: draft.variables.map((variable) => ({ ...variable, owner: 'upper' })),
  });
}

const bestOf = async (problem) => (await analyse(problem)).parties[0].best;
const written = async (problem, format) => String(await exportProblem(problem, format));

/** A maximising MPS file is given to GLPK as its own comment says. */
async function expectOthersToFind(optimum, problem) {
  const lp = await written(problem, 'lp');
  const mps = await written(problem, 'mps');
  const options = mps.includes('\nOBJSENSE\n') ? ['--max'] : [];
  const found = [
    glpsol('lp', lp).optimum,
    glpsol('freemps', mps.replace('\nOBJSENSE\n MAX', ''), { options }).optimum,
    byHighs('lp', lp),
    byHighs('mps', mps),
  ];
  expect(found, `${lp}\n${mps}`).toEqual(found.map(() => expect.closeTo(optimum, 4)));
}

describe.skipIf(!hasPeer('glpsol'))('against glpsol', () => {
  test.each(list(runs(12, 40), (seed) => seed))('model %i keeps its optimum', async (seed) => {
    const model = randomModel(seeded(seed));
    const formats = ['lp', 'mps', 'freemps'];
    const { optimum, written: files } = glpsol('glp', forGlpk(model), { formats });
    for (const [format, text] of Object.entries(files)) {
      const problem = await (format === 'lp'
        ? finished(text, 'glpk.lp')
        : finished(text, 'glpk.mps', model.sense));
      expect(await bestOf(problem), text).toBeCloseTo(optimum, 4);
      if (format === formats[seed % 3]) await expectOthersToFind(optimum, problem);
    }
  });

  test.each([
    ['a constant', '4 x - 50', ['x <= 10 y'], 270],
    ['no constraints', 'y', [], 8],
    ['only a constant to maximise', '7', ['x <= y'], 7],
  ])('a problem with %s is read by other solvers', async (_, objective, rules, optimum) => {
    const variables = [
      { name: 'x', owner: 'a' },
      { name: 'y', owner: 'b', max: 8 },
    ];
    await expectOthersToFind(optimum, checkProblem(problemFile({ objective, rules, variables })));
  });
});

test.each(['lp', 'mps'])(
  '%s gives a key to its names, and its constant comes back',
  async (format) => {
    const problem = checkProblem(
      problemFile({
        names: ['לחם', 'עוגות'],
        objective: '3 לחם + עוגות - 50',
        constraints: [{ name: 'תנור', rule: 'לחם + עוגות <= 30' }],
      }),
    );
    const text = await written(problem, format);
    expect(text).toMatch(/ v stands for לחם\n. v_2 stands for עוגות\n. v_3 stands for תנור\n/);
    const { draft } = await importText(text, `plan.${format}`);
    expect(draft.parties[0].maximize).toBe('3 v + v_2 - 50');
    expect(draft.variables).toHaveLength(2);
  },
);
