import type { Command } from 'commander';
import { analyse } from '@/lib/fgp/analyse';
import { preferredBounds } from '@/lib/fgp/preferences';
import { solveRound } from '@/lib/fgp/round';
import { suggestedIn } from '@/lib/fgp/suggested';
import { describeAnalysis } from './describe-analysis';
import { describeRound } from './describe-round';
import { addFileVerb } from './each-file';
import { namedWalkAways } from '@/lib/fgp/walk-aways';

export function addSolveVerbs(program: Command): void {
  addFileVerb(program, {
    name: 'payoff',
    description: "find each party's best outcome, and what it would mean for the others",
    solve: async (problem) => ({ analysis: await analyse(problem) }),
    describe: (problem, { analysis }) => describeAnalysis(problem, analysis),
  });
  addFileVerb(program, {
    name: 'solve',
    description: "solve one round, with the file's `prefer` bounds and walk-aways",
    async solve(problem) {
      const analysis = await analyse(problem);
      const round = await solveRound(problem, analysis, preferredBounds(problem), {
        walkAways: namedWalkAways(problem),
      });
      return { analysis, round, suggested: suggestedIn(round)?.id ?? null };
    },
    describe: (problem, { analysis, round }) =>
      `${describeRound(problem, analysis, round)}\n\n${describeAnalysis(problem, analysis)}`,
  });
}
