import type { Command } from 'commander';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { preferredBounds } from '@/lib/fgp/round/preferences';
import { solveRound } from '@/lib/fgp/round/round';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { Positions } from '@/lib/fgp/types';
import { namedWalkAways } from '@/lib/fgp/proposals/walk-aways';
import type { Problem } from '@/lib/problem/types';
import { describeAnalysis } from './describe-analysis';
import { describeRound } from './describe-round';
import { addFileVerb } from './each-file';

function positionsIn(problem: Problem): Positions {
  return { bounds: preferredBounds(problem), walkAways: namedWalkAways(problem) };
}

export function addSolveVerbs(program: Command): void {
  addFileVerb(program, {
    name: 'payoff',
    description: "find each party's best outcome, and what it would mean for the others",
    solve: async (problem) => ({
      analysis: await analyse(problem, { firstRound: positionsIn(problem) }),
    }),
    describe: (problem, { analysis }) => describeAnalysis(problem, analysis),
  });
  addFileVerb(program, {
    name: 'solve',
    description: "solve one round, with the file's `prefer` bounds and walk-aways",
    async solve(problem) {
      const firstRound = positionsIn(problem);
      const analysis = await analyse(problem, { firstRound });
      const { bounds, walkAways } = firstRound;
      const round = await solveRound(problem, analysis, bounds, { walkAways });
      return { analysis, round, suggested: suggestedIn(round)?.id ?? null };
    },
    describe: (problem, { analysis, round }) =>
      `${describeRound(problem, analysis, round)}\n\n${describeAnalysis(problem, analysis)}`,
  });
}
