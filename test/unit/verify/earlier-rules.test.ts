// Three parties share a budget, and the head office holds its own reserve low. Before leximin, Balanced then gave North
// 60 and South 30, where leximin gives them 33.75 and 56.25. Such rounds are judged by the rule that made them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scorePoint } from '@/lib/fgp/score';
import { checkProblem } from '@/lib/problem/check';
import { play } from '../../support/play';
import { forged, verify } from './support';

const filed = (version) =>
  JSON.parse(readFileSync(`test/fixtures/record-v${version}-three-parties.json`, 'utf8'));
const UNEVEN = { reserve: 10, to_north: 60, to_south: 30 };
const LEXIMIN = { reserve: 10, to_north: 33.75, to_south: 56.25 };

/** Puts Balanced at another point, with every figure to match. */
function moveBalanced(file, number, point) {
  const scores = scorePoint(checkProblem(file.problem), file.analysis, point);
  Object.assign(file.rounds[number].proposals[2], { point, ...scores });
}

test.each([1, 2, 3])(
  'a record of version %i keeps its uneven Balanced, and verifies',
  async (version) => {
    const file = filed(version);
    expect(file.rounds.at(-1).proposals[2].point).toEqual(UNEVEN);
    expect(await verify(file)).toEqual({ ok: true, unchecked: [] });
  },
);

test.each([
  [1, 1, LEXIMIN, /total satisfaction/],
  [2, 2, LEXIMIN, /total satisfaction/],
  [3, 2, LEXIMIN, /total satisfaction/],
  [3, 1, { reserve: 22, to_north: 25, to_south: 53 }, /total gain/],
  [3, 1, { reserve: 22, to_north: 44, to_south: 34 }, /below today’s outcome/],
])(
  'in version %i, round %i fails by its own rule if Balanced is moved',
  async (version, round, point, message) => {
    const { failure } = await forged(filed(version), (file) => moveBalanced(file, round, point));
    expect(failure).toMatchObject({ round, message: expect.stringMatching(message) });
  },
);

test('a new round fails with that uneven Balanced, which is right at the first level alone', async () => {
  const game = await play(filed(1).problem, { workshop: null, searchNoDeal: false });
  await game.bid('office', { reserve: [0, 10] });
  const file = await game.file();
  expect(await verify(file)).toEqual({ ok: true, unchecked: [] });
  const { failure } = await forged(file, (copy) => moveBalanced(copy, 1, UNEVEN));
  expect(failure.message).toMatch(/^Balanced is not optimal: its shortfall at level 2 is 0\.7,/);
});

test('a new round shares the loss where today can’t be matched, and fails if it doesn’t', async () => {
  const problem = filed(2).problem;
  const game = await play({
    ...problem,
    constraints: [{ rule: 'reserve + to_north + to_south <= 55' }],
  });
  const file = await game.file();
  expect(file.rounds[0].meetsToday).toBe(false);
  expect(await verify(file)).toEqual({ ok: true, unchecked: [] });
  const even = { reserve: 55 / 3, to_north: 55 / 3, to_south: 55 / 3 };
  const { failure } = await forged(file, (copy) => moveBalanced(copy, 0, even));
  expect(failure.message).toMatch(/largest shortfall/);
});
