import { valueOf } from '../optimize/quadratic';
import { farthestApart } from '../optimize/region';
import { unscalePoint } from '../optimize/scaling';
import { loadSolvers } from '../optimize/solvers';
import type { Bounds, Problem } from '../problem/types';
import { balanced } from './balanced';
import { explainDeadlock } from './deadlock';
import { improved } from './improved';
import { distanceAt } from './least-distance';
import { achievementAt, type ModelOptimum, type Models, openModels } from './models';
import { narrow, type Narrowed, refuseFarBounds } from './preferences';
import { scorePoint, toPoint } from './score';
import { type Found, type ScaledProblem, scaledProblemOf } from './scaled-problem';
import { breakTie, type TieBreak } from './ties';
import { AT_LIMIT, SAME_DISTANCE, SAME_SATISFACTION, TIE } from './tolerances';
import type { Analysis, Proposal, ProposalId, RoundResult, RoundSolver } from './types';

export async function openRounds(problem: Problem, analysis: Analysis): Promise<RoundSolver> {
  await loadSolvers();
  const scaledProblem = scaledProblemOf(problem, analysis);
  const models = openModels(scaledProblem);
  return {
    solve: (bounds, options) => playRound(scaledProblem, models, bounds, options?.modelsOnly),
    dispose: () => models.dispose(),
  };
}

export async function solveRound(
  problem: Problem,
  analysis: Analysis,
  bounds: Bounds,
): Promise<RoundResult> {
  const rounds = await openRounds(problem, analysis);
  try {
    return rounds.solve(bounds);
  } finally {
    rounds.dispose();
  }
}

/** Steps 5 to 10, then Balanced and Improved. */
function playRound(
  scaledProblem: ScaledProblem,
  models: Models,
  bounds: Bounds,
  modelsOnly = false,
): RoundResult {
  const narrowed = narrow(scaledProblem, bounds);
  const { region } = narrowed;
  const optima = models.solve(region);
  if (!optima) {
    return {
      status: 'deadlock',
      proposals: [],
      recommended: null,
      deadlock: explainDeadlock(scaledProblem, bounds, narrowed),
    };
  }

  refuseFarBounds(scaledProblem, narrowed);
  const chosen = chooseAmongOptima(scaledProblem, narrowed, optima);
  const proposals = optima.map(({ id, achievement }, k): Proposal => ({
    ...propose(scaledProblem, narrowed, id, chosen[k]),
    achievement,
    tied: chosen[k].tied,
  }));
  const pick = proposals[1].l2 < proposals[0].l2 - SAME_DISTANCE ? 1 : 0;
  const recommended = chosen[pick].y;

  if (!modelsOnly)
    proposals.push(...beyondThePaper(scaledProblem, narrowed, chosen[pick], chosen[1 - pick]));

  const result = { proposals, recommended: optima[pick].id };
  if (optima[0].cap < Infinity) return { status: 'ok', ...result };
  const past = scaledProblem.problem.parties.filter(
    (_, i) => valueOf(scaledProblem.shortfalls[i], recommended) > 1 + AT_LIMIT / 2,
  );
  return { status: 'beyond-tolerance', ...result, pastLimit: past.map(({ id }) => id) };
}

/** Where one point serves both models, both get that very point. */
function chooseAmongOptima(
  scaledProblem: ScaledProblem,
  { region }: Narrowed,
  optima: [ModelOptimum, ModelOptimum],
): [TieBreak, TieBreak] {
  const first = breakTie(scaledProblem, region, optima[0]);
  // With no shortfall at all, the two models have the same optima.
  if (optima[0].achievement < 1e-11) return [first, first];
  const second = breakTie(scaledProblem, region, optima[1]);
  const serves = (y: number[], { id, achievement }: ModelOptimum, own: number[]): boolean =>
    achievementAt(scaledProblem, id, y) <= achievement + TIE &&
    (farthestApart(y, own) <= 1e-5 ||
      distanceAt(scaledProblem, y) <= distanceAt(scaledProblem, own) * (1 + 1e-8));
  if (serves(first.y, optima[1], second.y)) return [first, { ...second, y: first.y }];
  if (serves(second.y, optima[0], first.y)) return [{ ...first, y: second.y }, second];
  return [first, second];
}

function beyondThePaper(
  scaledProblem: ScaledProblem,
  narrowed: Narrowed,
  recommended: Found,
  other: Found,
): Proposal[] {
  const better = improved(scaledProblem, narrowed.region, recommended.y);
  const fairest = balanced(scaledProblem, narrowed.region, recommended.y);
  if (!better)
    return [
      propose(
        scaledProblem,
        narrowed,
        'balanced',
        sharePoint(scaledProblem, fairest, [recommended, other]),
      ),
    ];
  const shared = sharePoint(scaledProblem, better, [other]);
  return [
    propose(
      scaledProblem,
      narrowed,
      'balanced',
      sharePoint(scaledProblem, fairest, [recommended, other, shared]),
    ),
    propose(scaledProblem, narrowed, 'improved', shared),
  ];
}

/** Takes the point of another proposal that satisfies everyone alike, so that accepting either is the same. */
function sharePoint({ losses }: ScaledProblem, found: Found, others: Found[]): Found {
  const same = others.find(({ y }) =>
    losses.every(
      (loss) => Math.abs(valueOf(loss, y) - valueOf(loss, found.y)) <= SAME_SATISFACTION,
    ),
  );
  return same ? { ...found, y: same.y } : found;
}

function propose(
  { problem, analysis, scaling }: ScaledProblem,
  { box }: Narrowed,
  id: ProposalId,
  { y, proved }: Found,
): Proposal {
  const point = toPoint(problem, unscalePoint(scaling, y, box));
  return { id, point, ...scorePoint(problem, analysis, point), proved };
}
