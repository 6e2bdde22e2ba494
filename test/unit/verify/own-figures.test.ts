// The check works its figures out apart from the solver, so the two must agree even where rounding is at its worst.
import { expect, test } from 'vitest';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { solveRound } from '@/lib/fgp/round/round';
import { checkAnalysis } from '@/lib/verify/analysis';
import { checkScores } from '@/lib/verify/scored';
import { ensureFeasible, spaceOf } from '@/lib/verify/space';
import { runs } from '@/test/support/effort';
import { awkwardModel, KINDS, written } from '../fgp/support/awkward-problems';
import { problemOf } from '../fgp/support/solve';

const check = (problem, analysis) => checkAnalysis(spaceOf(problem), analysis, () => {});

test.each(Object.keys(KINDS))(
  'the solver’s figures pass on an awkward problem: %s',
  async (kind) => {
    for (let seed = 1; seed <= runs(1, 8); seed++) {
      const { problem } = written(awkwardModel(seed, kind), seed, { disguised: true });
      const analysis = await analyse(problem);
      const analysed = await check(problem, analysis);
      const { proposals } = await solveRound(problem, analysis, {}, { modelsOnly: true });
      for (const proposal of proposals) {
        ensureFeasible(analysed, proposal.id, proposal.point);
        expect(checkScores(analysed, proposal).l2).toBeCloseTo(proposal.l2, 8);
      }
    }
  },
);

test.each([
  ['conflict', /in conflict/, ({ parties }) => (parties[1].noConflict = true)],
  ['a basis for L2', /by membership/, (analysis) => (analysis.distanceBasis = 'ratio')],
])('a wrong claim of %s fails', async (_, message, change) => {
  const problem = problemOf(['max x', 'min x + y'], { x: { max: 4 }, y: { owner: 'b', max: 4 } });
  const analysis = await analyse(problem);
  change(analysis);
  await expect(check(problem, analysis)).rejects.toThrow(message);
});
