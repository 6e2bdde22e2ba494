// @module-tag slow
import { expect, test } from 'vitest';
import { fingerprintOf } from '@/lib/records/record-file';
import { verifyRecord } from '@/lib/verify/verify';
import { runs } from '../../support/effort';
import { play } from '../../support/play';
import { playAtRandom } from '../../support/random-games';
import { list } from '../../support/seeded';
import { SHAPES, wholeProblem } from '../fgp/support/whole-problems';

async function played(seed) {
  const { problem } = wholeProblem(seed, { shape: SHAPES[seed % 3], continuous: seed % 2 });
  return playAtRandom(await play(problem.file, { privateBounds: true }), seed, 4);
}

test.each(list(runs(6, 40), (seed) => seed))(
  'a negotiation in whole numbers verifies, seed %i',
  async (seed) => {
    const game = await played(seed);
    expect(await verifyRecord(await game.file())).toMatchObject({ ok: true, failure: undefined });
    expect((await verifyRecord(await game.file('p0'))).failure).toBeUndefined();
  },
);

test('a plan with half a whole number fails', async () => {
  const file = await (await played(0)).file();
  file.rounds[0].proposals[2].point.x0 += 0.5;
  const { failure } = await verifyRecord({ ...file, fingerprint: await fingerprintOf(file) });
  expect(failure).toMatchObject({
    part: 'round',
    round: 0,
    message: expect.stringContaining('only whole numbers'),
  });
});
