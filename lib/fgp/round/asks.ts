// A problem under what the parties ask for besides their bounds. Demands become rows and priorities become weights,
// so no search needs to know of either.
import { ParleyError } from '../../common/errors';
import { LIMITS } from '../../common/limits';
import { quote, wholeNumber } from '../../common/wording';
import { type Region, type Row, scaleRegion } from '../../optimize';
import type { Problem } from '../../problem/types';
import { scorerOf } from '../score';
import type { Asks, ByGoal, Demands } from '../types';
import { tooSlight, weightsOf } from '../weights';
import { demandEndsOf, demandRowsOf, refuseNegativeDivisor, rowOf } from './demands';
import { nearEnough } from './preferences';
import { type ScaledProblem, scaledProblemOf } from './scaled-problem';

/** `plain` is under no asks yet, and is itself the answer if there are none. The solvers must be loaded. */
export function withAsks(plain: ScaledProblem, { demands, priorities }: Asks): ScaledProblem {
  const narrowed = demands ? withDemands(plain, demands) : plain;
  const hasPriorities = priorities && Object.keys(priorities).length > 0;
  return hasPriorities ? withPriorities(narrowed, priorities) : narrowed;
}

/** Asks with the same key give the same problem. */
export function keyOf({ demands = {}, priorities = {} }: Asks): string {
  if (Object.keys(demands).length + Object.keys(priorities).length === 0) return '';
  // JSON alone would write a figure that is to be refused, such as NaN, like one that is left out.
  return JSON.stringify([demands, priorities], (_, value) =>
    typeof value === 'number' && !Number.isFinite(value) ? String(value) : value,
  );
}

function withDemands(given: ScaledProblem, demands: Demands): ScaledProblem {
  const { problem, demandEnds } = demandEndsOf(given.problem, demands);
  if (demandEnds.length === 0) return given;
  const plain = problem === given.problem ? given : scaledProblemOf(problem, given.analysis);
  const demandRows = demandRowsOf(demandEnds);
  for (const row of demandRows) refuseNegativeDivisor(plain, row);
  const { region, unscaled, scaling } = plain;
  const rows = demandRows.map(rowOf);
  const scaledRows = scaleRegion(scaling, { ...unscaled.region, rows }).rows.map((row) => ({
    ...row,
    lower: nearEnough(row.lower, 'lower'),
    upper: nearEnough(row.upper, 'upper'),
  }));
  const extended = (base: Region, more: Row[]): Region => ({
    ...base,
    rows: [...base.rows, ...more],
  });
  return {
    ...plain,
    demandEnds,
    region: extended(region, scaledRows),
    unscaled: { ...unscaled, region: extended(unscaled.region, rows) },
  };
}

function withPriorities(scaledProblem: ScaledProblem, priorities: ByGoal): ScaledProblem {
  refuseFaultyPriorities(scaledProblem.problem, priorities);
  const weights = weightsOf(scaledProblem.problem.file, priorities).map(({ overall }) => overall);
  return { ...scaledProblem, weights, score: scorerOf(scaledProblem, priorities) };
}

function refuseFaultyPriorities({ goals, file }: Problem, priorities: ByGoal): void {
  const refuse = (id: string, message: string): never => {
    throw new ParleyError('invalid', message, `priorities.${id}`);
  };
  for (const [id, weight] of Object.entries(priorities)) {
    if (!goals.some((goal) => goal.id === id)) refuse(id, `There is no goal ${quote(id)}.`);
    if (!(Number.isFinite(weight) && weight > 0))
      refuse(id, `The weight of ${quote(id)} must be a number above 0.`);
  }
  const [slight] = tooSlight(weightsOf(file, priorities));
  if (slight)
    refuse(
      slight.id,
      `No goal may weigh more than ${wholeNumber(LIMITS.weightRatio)} times another of its party’s, as one does against ${quote(slight.id)}.`,
    );
}
