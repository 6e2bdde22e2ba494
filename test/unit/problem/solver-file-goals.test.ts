import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { goalAnalyses } from '@/lib/fgp/goal-analyses';
import { exportProblem } from '@/lib/formats/export';
import { checkProblem } from '@/lib/problem/check';
import { exampleText, importText, problemFile } from './support';

const highs = await loadHighs();

const written = async (input, format = 'lp') =>
  new TextDecoder().decode(await exportProblem(checkProblem(input), format));

/** By HiGHS, of the LP file, and of the MPS file once Parley has read it again. */
async function optimaOf(input) {
  const { draft } = await importText(await written(input, 'mps'), 'model.mps');
  for (const variable of draft.variables) variable.owner = 'upper';
  draft.parties[1].minimize = '0';
  return [await written(input), await written(draft)].map((lp) => highs.solve(lp).ObjectiveValue);
}

const BOX = ['x <= 10', 'y <= 6'];

test.each([
  ['3 x - 5 max(0, x - 4) + y', [], 18],
  ['abs(x - 2 y) - 1', [], 11],
  ['min(x, 2 y, 9) - 0.1 x', [], 8.1],
  ['-min(x + 1, y + 2, 5)', ['x + y >= 8'], -2],
  ['max(abs(x - 7), y + 0.5) + 0.1 x', [], 7.5],
  ['x + y', ['abs(x - y) <= 1'], 13],
  ['-x - y', ['max(x, 3 y) >= 9'], -3],
  ['x - y', ['1 <= x / (y + 1) <= 2'], 6],
  ['y - x', ['1 <= x / (y + 1) <= 2'], -1],
])('another solver finds the best of %s with %j', async (objective, rules, best) => {
  const optima = await optimaOf(problemFile({ objective, rules: [...BOX, ...rules] }));
  expect(optima).toEqual([expect.closeTo(best, 4), expect.closeTo(best, 4)]);
});

test('the example keeps its first goal’s best, and says what it leaves out', async () => {
  const text = exampleText('pump-factory');
  const [{ best }] = goalAnalyses(await analyse(checkProblem(text)));
  expect(await optimaOf(text)).toEqual([expect.closeTo(best, 3), expect.closeTo(best, 3)]);
  for (const format of ['lp', 'mps']) {
    const file = await written(text, format);
    expect(file).toContain('first goal, “Margin”');
    expect(file).toContain('weights, targets, worst outcomes, suggested demands and today');
    expect(file).toContain('max_1 stands for max(');
  }
});

test('nothing is written of a max in another party’s goal or in a measure that isn’t used', async () => {
  const measures = [{ name: 'fine', formula: 'abs(y - 4321)' }];
  const file = problemFile({ objective: 'min(x, 3)', measures });
  file.parties[1].minimize = 'max(0, y - 1234)';
  expect(await written(file)).not.toMatch(/1234|4321/);
});

test.each([
  ['x / (y + 1)', 'parties[0].maximize', /can’t hold a ratio.*Put another goal first/],
  ['abs(x - y)', 'variables[1].max', /needs limits on what is in it. Give “y” a max/],
])('%s is refused with the cause', async (objective, field, message) => {
  for (const format of ['lp', 'mps'])
    await expect(written(problemFile({ objective, rules: ['x <= 3'] }), format)).rejects.toEqual(
      expect.objectContaining({ code: 'invalid', field, message: expect.stringMatching(message) }),
    );
});
