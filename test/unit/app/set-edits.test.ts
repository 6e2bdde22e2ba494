import { expect, test } from 'vitest';
import { withoutParty, withPartyReplaced } from '@/app/_features/editor/form/edits';
import {
  figuresLost,
  isSameAlong,
  spreadOver,
  takenAt,
  withMembers,
  withTable,
} from '@/app/_features/editor/form/set-edits';
import { formOf } from '@/app/_shared/problem/convert';
import { dataTableOf, setNamed } from '@/app/_shared/problem/data-table';
import type { DraftTable, ProblemDraft } from '@/lib/problem/draft';

const draft: ProblemDraft = {
  sets: { plant: { lil: 'Lille', tur: 'Turin' }, month: ['jan', 'feb'] },
  parameters: {
    wage: { over: ['plant'], values: [40, 35] },
    hours: { over: ['month', 'plant'], values: { jan: [1, 2], feb: { tur: 4 } }, default: 0 },
  },
  parties: [
    { id: 'board' },
    { id: 'south', reportsTo: 'board' },
    { each: 'plant', reportsTo: { lil: 'board', tur: 'south' }, confidential: true },
  ],
  variables: [{ name: 'make', over: ['plant'], owner: 'plant' }],
  measures: [{ name: 'cost', formula: 'wage make', owner: 'plant' }],
  constraints: [],
};
const tableOf = (of: ProblemDraft, name: string) =>
  dataTableOf(of, name, of.parameters![name] as DraftTable);
const cellsOf = (of: ProblemDraft, name: string) => Object.fromEntries(tableOf(of, name).cells);
const [lille, turin] = setNamed(draft, 'plant').members;
const leeds = { id: 'leeds', label: 'Leeds' };

test('figures stay with their members when these are reordered or added to', () => {
  for (const members of [
    [turin, lille],
    [leeds, lille, turin],
  ]) {
    const after = withMembers(draft, 'plant', members);
    expect(cellsOf(after, 'wage')).toEqual({ lil: 40, tur: 35 });
    expect(cellsOf(after, 'hours')).toEqual({ 'jan,lil': 1, 'jan,tur': 2, 'feb,tur': 4 });
  }
});

test('a member that a paste replaces hands nothing on to the new one', () => {
  const sets = [{ name: 'plant', members: [lille, leeds] }];
  const after = withTable(draft, { name: 'wage', sets, cells: new Map([['leeds', 50]]) });
  expect(cellsOf(after, 'wage')).toEqual({ leeds: 50 });
  expect(cellsOf(after, 'hours')).toEqual({ 'jan,lil': 1 });
  expect(figuresLost(draft, after, 'wage')).toBe(2);
  expect(after.parties[2].reportsTo).toEqual({ lil: 'board' });
});

test('a table gains a set with every figure, and loses it without a question only if none differs', () => {
  const spread = spreadOver(tableOf(draft, 'wage'), setNamed(draft, 'month'));
  expect((withTable(draft, spread).parameters!.wage as DraftTable).values).toEqual({
    lil: [40, 40],
    tur: [35, 35],
  });
  expect([0, 1].map((k) => isSameAlong(spread, k))).toEqual([false, true]);
  expect(cellsOf(withTable(draft, takenAt(spread, 0, 'tur')), 'wage')).toEqual({
    jan: 35,
    feb: 35,
  });
  // An empty cell differs from a figure.
  expect(isSameAlong({ ...spread, cells: new Map([['lil,feb', 1]]) }, 1)).toBe(false);
});

test('who reports to whom follows a party that is renamed or removed', () => {
  expect(
    withPartyReplaced(draft, 'board', 'top').parties.map(({ reportsTo }) => reportsTo),
  ).toEqual([undefined, 'top', { lil: 'top', tur: 'south' }]);
  expect(withoutParty(draft, 1).parties[1].reportsTo).toEqual({ lil: 'board', tur: 'board' });
});

test('a confidential set of parties takes its private measures along', () => {
  const { measures, variables } = withoutParty(draft, 2);
  expect(measures).toEqual([]);
  expect(variables[0].owner).toBeUndefined();
});

const yamlWith = (table: string) =>
  `sets:\n  # Sites\n  plant: [a, b]\nparameters:\n  wage: ${table} # € an hour\n`;

test.each([
  '{ over: [plant], values: { a: 1, c: 2 } }',
  '{ over: [plant], values: [1, 2, 3] }',
  '{ over: [plants], values: { a: 1 } }',
  '{ over: [plant], values: { a: { b: 1 } } }',
])('%s stays in YAML, since a grid would drop a figure', (table) => {
  expect(formOf(yamlWith(table))).toBeUndefined();
});

test('an unfinished table opens in the form, with the comments that explain it', () => {
  expect(formOf(yamlWith('{ over: [plant], values: { a: 1 } }'))).toMatchObject({
    yaml: { comments: { 'sets.plant': 'Sites', 'parameters.wage': '€ an hour' } },
  });
});
