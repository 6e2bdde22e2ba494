import { expect, test } from 'vitest';
import { completed, completionAt, vocabularyOf } from '@/app/_shared/problem/completion';

const words = vocabularyOf({
  sets: { plant: { lil: 'Lille', tur: 'Turin' }, month: ['jan', 'jun'] },
  parameters: { limit: { over: ['plant'], values: {} }, wage: 40 },
  parties: [],
  variables: [
    { name: 'make', over: ['plant', 'month'], label: 'Units produced' },
    { name: 'x' },
    {},
  ],
  measures: [{ name: 'load', label: 'Hours worked' }],
  constraints: [],
});

/** The caret is at the bar, or else at the end. */
function at(marked: string) {
  const text = marked.replace('|', '');
  const completion = completionAt(
    text,
    marked.includes('|') ? marked.indexOf('|') : text.length,
    words,
  );
  return { text, completion };
}

test.each([
  ['2 l', ['load', 'limit']],
  ['ma', ['make', 'max']],
  ['PRODU', ['make']],
  ['make', []],
  ['make + ', []],
  ['make[', ['lil', 'tur', 'jan', 'jun', 'plant', 'month']],
  ['make[lil, j', ['jan', 'jun']],
  ['make[turi', ['tur']],
  ['make[month=', ['jan', 'jun', 'plant', 'month']],
  ['limit[j', []],
  ['(make + x)[l', ['lil']],
  ['make[lil] + l', ['load', 'limit']],
  ['2[l', ['load', 'limit']],
  ['x[l', ['load', 'limit']],
  ['sum(m', ['make', 'max', 'min']],
  ['sum(max(make, x), m', ['month']],
  ['sum(make, |)', ['plant', 'month']],
  ['previous(make, month, l', ['load', 'limit']],
  ['max(make, ', []],
])('%s offers %j', (marked, names) => {
  expect(at(marked).completion.offered.map(({ name }) => name)).toEqual(names);
});

test.each([
  ['2 wa| + x', '2 wage| + x'],
  ['su', 'sum(|'],
  ['su|(make)', 'sum|(make)'],
])('%s is completed to %s', (marked, wanted) => {
  const { text, completion } = at(marked);
  const after = completed(text, completion, completion.offered[0]);
  expect(`${after.text.slice(0, after.caret)}|${after.text.slice(after.caret)}`).toBe(wanted);
});
