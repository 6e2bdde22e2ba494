import { readFileSync } from 'node:fs';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { preferredBounds } from '@/lib/fgp/round/preferences';
import { solveRound } from '@/lib/fgp/round/round';
import { checkProblem } from '@/lib/problem/check';

export const example = (name) => checkProblem(readFileSync(`examples/${name}.yaml`, 'utf8'));

/** Parties are "max …" or "min …", and are named a, b, c. Variables map names to their settings. */
export function problemOf(objectives, variables, rules = []) {
  return checkProblem({
    title: 'Test',
    parties: objectives.map((objective, i) => ({
      id: 'abcdefgh'[i],
      level: i === 0 ? 'upper' : 'lower',
      [objective.startsWith('max') ? 'maximize' : 'minimize']: objective.slice(4),
    })),
    variables: Object.entries(variables).map(([name, settings]) => ({
      name,
      owner: 'a',
      ...settings,
    })),
    constraints: rules.map((rule, i) => ({ name: `c${i}`, rule })),
  });
}

export async function solve(problem, bounds = preferredBounds(problem)) {
  const analysis = await analyse(problem);
  const round = await solveRound(problem, analysis, bounds);
  const proposal = (id) => round.proposals.find((candidate) => candidate.id === id);
  return {
    analysis,
    round,
    first: proposal('model-1'),
    second: proposal('model-2'),
    balanced: proposal('balanced'),
    improved: proposal('improved'),
  };
}
