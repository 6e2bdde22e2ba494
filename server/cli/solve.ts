import type { Command } from 'commander';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { preferredBounds, preferredDemands } from '@/lib/fgp/round/preferences';
import { solveRound } from '@/lib/fgp/round/round';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { Positions, RoundResult } from '@/lib/fgp/types';
import { namedWalkAways } from '@/lib/fgp/proposals/walk-aways';
import { measuresAt } from '@/lib/problem/quantities';
import type { Problem } from '@/lib/problem/types';
import { describeAnalysis } from './describe-analysis';
import { describeRound } from './describe-round';
import { addFileVerb } from './each-file';

function positionsIn(problem: Problem): Positions {
  return {
    bounds: preferredBounds(problem),
    demands: preferredDemands(problem),
    walkAways: namedWalkAways(problem),
  };
}

function measuresByProposal(problem: Problem, { proposals }: RoundResult): object {
  return Object.fromEntries(proposals.map(({ id, point }) => [id, measuresAt(problem, point)]));
}

export function addSolveVerbs(program: Command): void {
  addFileVerb(program, {
    name: 'payoff',
    description: "find each goal's best outcome, and what it would mean for the others",
    solve: async (problem) => ({
      analysis: await analyse(problem, { firstRound: positionsIn(problem) }),
    }),
    describe: (problem, { analysis }) => describeAnalysis(problem, analysis),
  });
  addFileVerb(program, {
    name: 'solve',
    description: "solve one round, with the file's `prefer` bounds, demands and walk-aways",
    async solve(problem) {
      const firstRound = positionsIn(problem);
      const analysis = await analyse(problem, { firstRound });
      const { bounds, ...others } = firstRound;
      const round = await solveRound(problem, analysis, bounds, others);
      return {
        analysis,
        round,
        suggested: suggestedIn(round)?.id ?? null,
        ...(problem.file.measures && { measures: measuresByProposal(problem, round) }),
      };
    },
    describe: (problem, { analysis, round }) =>
      `${describeRound(problem, analysis, round)}\n\n${describeAnalysis(problem, analysis)}`,
  });
}
