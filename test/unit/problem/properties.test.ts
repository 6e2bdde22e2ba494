// @module-tag slow
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { plainNotation, writeQuadratic } from '@/lib/language/print';
import { checkProblem } from '@/lib/problem/check';
import { importProblem } from '@/lib/formats/import';
import { valueOf } from '@/lib/common/quadratic';
import { EXPORT_FORMATS, exportProblem } from '@/lib/formats/export';
import { exampleText, importChecked, importText, meaning, problemFile, SEEDED } from './support';

const AWKWARD_NAMES = [
  'x',
  'e',
  'E',
  'e1',
  'max',
  'Sign',
  'total',
  'level',
  'null',
  'no',
  '__proto__',
  'constructor',
  'Größe',
  '产量',
  '_x0041_',
];
const AWKWARD_TEXTS = [
  '=1+1',
  '@a',
  '-5',
  "'a",
  "'=b",
  '#REF!',
  'a, "b"; c',
  'a\nb',
  'null',
  '007',
  '1,500',
  'Owner',
  'Title',
  'Variable',
  'max',
  '<=',
  '<b>&amp;',
  'a: b # c',
  '{',
  'Maximise it',
  '="a"',
];

const names = fc.uniqueArray(fc.constantFrom(...AWKWARD_NAMES), { minLength: 1, maxLength: 4 });
const number = fc.oneof(
  fc.integer({ min: -3, max: 3 }),
  fc.constantFrom(1.125, -1.5, 1e-7, 1e21),
  fc.double({ min: 1e-30, max: 1e30, noNaN: true }),
);
const words = fc.oneof(
  fc.constantFrom(...AWKWARD_TEXTS),
  fc.string({ unit: 'grapheme', minLength: 1, maxLength: 6 }).map((text) => `a${text}a`),
);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });

function quadratic(size, curved = true) {
  const indices = [...Array(size).keys()];
  const pairs = curved
    ? indices.flatMap((first) => indices.slice(first).map((second) => ({ first, second })))
    : [];
  const terms = (places) =>
    fc
      .tuple(...places.map((place) => number.map((coefficient) => ({ ...place, coefficient }))))
      .map((all) => all.filter(({ coefficient }) => coefficient !== 0));
  return fc.record(
    {
      constant: curved ? number : fc.constant(0),
      linear: terms(indices.map((variable) => ({ variable }))),
      products: terms(pairs),
    },
    { noNullPrototype: true },
  );
}

const problems = fc
  .tuple(names, fc.uniqueArray(words, { minLength: 2, maxLength: 3 }))
  .chain(([chosen, ids]) => {
    const notation = plainNotation(chosen);
    const algebra = (curved) =>
      quadratic(chosen.length, curved).map((terms) => writeQuadratic(terms, notation));
    const owner = fc.constantFrom(...ids);
    const limit = number.map((value) => notation.number(Math.abs(value)));
    const rule = fc
      .tuple(algebra(false), limit, fc.nat(3))
      .map(
        ([sum, b, form]) =>
          [`${sum} <= ${b}`, `${sum} >= -${b}`, `${sum} = 0`, `-1 <= ${sum} <= ${b}`][form],
      );
    const party = (id, i) =>
      fc.record({
        id: fc.constant(id),
        name: maybe(words),
        level: fc.constant(i === 1 ? 'upper' : 'lower'),
        [i ? 'maximize' : 'minimize']: algebra(true),
        unit: maybe(words),
        brief: maybe(words),
      });
    const variable = (name) =>
      fc.record({
        name: fc.constant(name),
        owner,
        label: maybe(words),
        unit: maybe(words),
        min: fc.constantFrom(0, null, -1.125),
        max: maybe(fc.option(number.map(Math.abs))),
        prefer: fc.constantFrom(undefined, [null, 2], [0.001, null], [1, 1.125]),
      });
    return fc.record({
      title: words,
      description: maybe(words),
      parties: fc.tuple(...ids.map(party)),
      variables: fc.tuple(...chosen.map(variable)),
      constraints: fc.uniqueArray(fc.record({ name: words, rule, owner: maybe(owner) }), {
        maxLength: 3,
        selector: ({ name }) => name,
      }),
    });
  });

test('printing, then parsing, is the identity', () => {
  const cases = names.chain((chosen) => fc.tuple(fc.constant(chosen), quadratic(chosen.length)));
  fc.assert(
    fc.property(cases, ([chosen, terms]) => {
      const objective = writeQuadratic(terms, plainNotation(chosen));
      expect(
        checkProblem(problemFile({ names: chosen, objective })).goals[0].objective.polynomial,
      ).toEqual(terms);
    }),
    { ...SEEDED, numRuns: 300 },
  );
});

test('multiplying out keeps an expression’s value', () => {
  const point = [1.5, -2];
  const leaf = fc.oneof(
    fc.nat(9).map((value) => [`${value}`, value]),
    fc.constantFrom(['x', point[0]], ['y', point[1]]),
  );
  const add = (part) =>
    fc
      .tuple(part, part, fc.boolean())
      .map(([[a, u], [b, v], plus]) => (plus ? [`${a} + ${b}`, u + v] : [`${a} - (${b})`, u - v]));
  const linear = fc.oneof(
    leaf,
    add(add(leaf)),
    add(leaf).map(([a, u]) => [`-3(${a})/4`, (-3 * u) / 4]),
  );
  const curved = fc.oneof(
    linear,
    linear.map(([a, u]) => [`-(${a})^2`, -(u ** 2)]),
    fc.tuple(linear, linear).map(([[a, u], [b, v]]) => [`(${a})(${b})`, u * v]),
  );
  fc.assert(
    fc.property(add(add(curved)), ([objective, value]) => {
      expect(
        valueOf(checkProblem(problemFile({ objective })).goals[0].objective.polynomial, point),
      ).toBeCloseTo(value, 9);
    }),
    { ...SEEDED, numRuns: 300 },
  );
});

// A model file has no place for owners, or for a second objective.
const WHOLE_FORMATS = EXPORT_FORMATS.filter((format) => format !== 'lp' && format !== 'mps');

test.each(WHOLE_FORMATS)('exporting as %s, then importing, loses nothing', async (format) => {
  await fc.assert(
    fc.asyncProperty(problems, async (file) => {
      const problem = checkProblem(file);
      expect(
        meaning(await importChecked(await exportProblem(problem, format), `a.${format}`)),
      ).toEqual(meaning(problem));
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

test('exported text is never a formula', async () => {
  const problem = checkProblem(
    problemFile({
      title: '=1+1',
      description: '@SUM(A1)',
      objective: '-x^2',
      min: null,
      constraints: [{ name: '+cmd', rule: 'x = -1' }],
    }),
  );
  const cells = Papa.parse(Buffer.from(await exportProblem(problem, 'csv')).toString()).data.flat();
  expect(cells.filter((cell) => /^[=+\-@]/.test(cell))).toEqual(['-1']);
  const parts = Object.values(unzipSync(await exportProblem(problem, 'xlsx')))
    .map((part) => strFromU8(part))
    .join();
  expect(parts).toContain('>=1+1</t>');
  expect(parts).not.toMatch(/<f[ >]/);
});

test.each([
  'a;=1+1',
  "a;'=1+1",
  'Aims:\n- cut costs (a lot)\n@home',
  '#N/A',
  '#1',
  '＝1',
  "'quoted",
])('a CSV file guards %j, and gives it back', async (description) => {
  const problem = checkProblem(problemFile({ description }));
  const bytes = await exportProblem(problem, 'csv');
  expect(Buffer.from(bytes).toString()).not.toMatch(/[,;\n]"?(?:[=@＝]|- cut|#N)/);
  expect((await importProblem(bytes, 'a.csv')).draft.description).toBe(description);
});

const refusedOrRead = (work) =>
  work.catch((error) => expect(error.name, error.stack).toBe('ParleyError'));

test('arbitrary algebra is read or refused', async () => {
  const piece = fc.oneof(
    fc.constantFrom(...'x y 2 0 1e308 , . + - * / ^ ² ( ) <= = ½ e'.split(' '), ' '),
    fc.string({ unit: 'binary', maxLength: 1 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: piece }), async (text) => {
      await refusedOrRead(
        (async () => checkProblem(problemFile({ objective: text, rules: [`${text} <= 1`] })))(),
      );
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test('arbitrary data is read or refused', async () => {
  const key = fc.constantFrom(
    'parties',
    'variables',
    'constraints',
    'id',
    'name',
    'min',
    'prefer',
    'rule',
    'type',
    'toString',
  );
  await fc.assert(
    fc.asyncProperty(fc.anything({ key, withNullPrototype: true }), async (data) => {
      await refusedOrRead((async () => checkProblem(data))());
    }),
    { ...SEEDED, numRuns: 500 },
  );
});

const paper = checkProblem(exampleText('paper-1'));
test.each([
  ['yaml', exampleText('paper-1')],
  ['csv', await exportProblem(paper, 'csv')],
  ['xlsx', await exportProblem(paper, 'xlsx')],
  ['lp', 'max\n obj: 2 x + [ x ^ 2 ] / 2\nst\n c: x + y <= 4\nbounds\n 1 <= y <= 2\nend'],
  [
    'mps',
    'NAME a\nROWS\n N z\n L c\nCOLUMNS\n x z 1 c 2\nRHS\n r c 4\nBOUNDS\n UP b x 3\nQUADOBJ\n x x 2\nENDATA',
  ],
])('a damaged %s file is read or refused', async (format, sample) => {
  const insert = fc.oneof(
    fc.uint8Array({ maxLength: 2 }),
    fc.constantFrom(...'\n ,:-"[]{}*&1x=').map(Buffer.from),
  );
  const edits = fc.array(fc.tuple(fc.nat(sample.length), fc.nat(12), insert), {
    minLength: 1,
    maxLength: 3,
  });
  await fc.assert(
    fc.asyncProperty(edits, async (changes) => {
      const edit = (bytes, [at, cut, added]) =>
        Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]);
      await refusedOrRead(importText(changes.reduce(edit, Buffer.from(sample)), `a.${format}`));
    }),
    { ...SEEDED, numRuns: 50 },
  );
});
