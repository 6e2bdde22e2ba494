import { expect, test } from 'vitest';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { checkProblem } from '@/lib/problem/check';
import { exportProblem } from '@/lib/formats/export';
import { importProblem } from '@/lib/formats/import';
import { inspectProblem } from '@/lib/problem/inspect';
import { exampleText, importChecked, importText, meaning, problemFile } from './support';

const typed = (fields) =>
  checkProblem(problemFile({ names: ['x'], variables: [{ name: 'x', owner: 'a', ...fields }] }));
const typesOf = ({ variables }) =>
  variables.map(({ name, type, min, max }) => [name, type, min, max]);

test.each([
  [{ type: 'Integer', min: 0.5, max: 7.9 }, ['integer', 1, 7]],
  [{ type: 'whole number', min: null }, ['integer', -Infinity, Infinity]],
  [{ integer: true }, ['integer', 0, Infinity]],
  [{ type: 'yes/no', max: 5 }, ['binary', 0, 1]],
  [{ binary: 'yes', integer: false, min: 1 }, ['binary', 1, 1]],
  [{ type: 'continuous', max: 7.9 }, [undefined, 0, 7.9]],
])('%j is read as %j', (fields, expected) => {
  expect(typesOf(typed(fields))).toEqual([['x', ...expected]]);
});

test.each([
  ['x in {0,1}', 'binary', ['x']],
  ['x, y ∈ {0; 1}', 'binary', ['x', 'y']],
  ['int x', 'integer', ['x']],
  ['y is a whole number', 'integer', ['y']],
  ['x in Z', 'integer', ['x']],
  ['int', 'integer', []],
])('the rule “%s” is led to the type', (rule, type, names) => {
  const [fault] = inspectProblem(problemFile({ rules: [rule] })).faults;
  expect(fault.declaration).toEqual({ type, names });
  expect(fault.unknownName).toBeUndefined();
});

test('an LP file’s General and Binary sections give types, also to a name that is nowhere else', async () => {
  const text =
    'Max\n x + y + z\nst\n x + y + z <= 9\nBounds\n y <= 1\nGeneral\n x y\nBinaries\n z spare\nEnd';
  expect(typesOf((await importText(text, 'plan.lp')).draft)).toEqual([
    ['x', 'integer', undefined, undefined],
    ['y', 'binary', undefined, undefined],
    ['z', 'binary', undefined, undefined],
    ['spare', 'binary', undefined, undefined],
  ]);
});

test('an MPS file’s markers, BV, LI and UI give types', async () => {
  const columns = (names) => [...names].map((name) => ` ${name} cost 1`).join('\n');
  const { draft, notes } = await importText(
    `ROWS\n N cost\nCOLUMNS\n M 'MARKER' 'INTORG'\n${columns('ab')}\n M 'MARKER' 'INTEND'\n${columns('cdfg')}
BOUNDS\n LO B a 0\n BV B c\n LI B d -2\n UI B f 7\nENDATA`,
    'plan.mps',
  );
  expect(typesOf(draft)).toEqual([
    ['a', 'integer', undefined, undefined],
    ['b', 'binary', undefined, undefined],
    ['c', 'binary', undefined, undefined],
    ['d', 'integer', -2, undefined],
    ['f', 'integer', undefined, 7],
    ['g', undefined, undefined, undefined],
  ]);
  expect(notes.join()).toContain('no bounds was read as 0 or 1');
});

test('a sheet’s row of ticks gives types', async () => {
  const csv = 'Variable,x,y,Sign,Limit\nInteger?,yes,no\nProfit,1,2,max\nHours,1,1,<=,4';
  const { draft } = await importText(csv, 'plan.csv');
  expect(draft.variables.map(({ type }) => type)).toEqual(['integer', undefined]);
});

const lease = checkProblem(exampleText('second-line'));

test.each(['yaml', 'json', 'csv', 'xlsx'])('types survive %s', async (format) => {
  const again = await importChecked(await exportProblem(lease, format), `plan.${format}`);
  expect(meaning(again)).toEqual(meaning(lease));
});

test.each(['lp', 'mps'])(
  '%s carries the types, the constraints and the upper objective',
  async (format) => {
    const { draft } = await importProblem(await exportProblem(lease, format), `plan.${format}`);
    const again = checkProblem({
      ...draft,
      parties: [draft.parties[0], { ...draft.parties[1], maximize: '0' }],
      variables: draft.variables.map((variable) => ({ ...variable, owner: 'upper' })),
    });
    expect(typesOf(again).sort()).toEqual(typesOf(lease).sort());
    expect((await analyse(again)).parties[0].best).toBeCloseTo(
      (await analyse(lease)).parties[0].best,
      8,
    );
  },
);
