// Checks an answer to a realistic plan without the engine's scaling, multipliers or proofs. At a true
// minimum no step along the tangents gains anything, and one LP in the plan's typical units says so.
import { solveLp } from '@/lib/optimize/linear/lp';
import { dot, termsOf } from '@/lib/common/quadratic';

/** The least that the largest of the functions' tangents at `x` can be, within the bounds. */
function leastOfTangents({ problem, typical }, bounds, x, tangents) {
  const units = problem.variables.map(({ name }) => typical[name] || 1);
  const scaled = (terms) =>
    terms.map(({ variable, coefficient }) => ({
      variable,
      coefficient: coefficient * units[variable],
    }));
  const constraints = problem.constraints.map(({ terms, lower, upper }) => {
    const size = Math.max(...scaled(terms).map(({ coefficient }) => Math.abs(coefficient)));
    const divided = scaled(terms).map((term) => ({
      ...term,
      coefficient: term.coefficient / size,
    }));
    return { terms: divided, lower: lower / size, upper: upper / size };
  });
  const levels = tangents.map(({ value, slopes }) => ({
    terms: [...scaled(termsOf(slopes)), { variable: x.length, coefficient: -1 }],
    lower: -Infinity,
    upper: dot(termsOf(slopes), x) - value,
  }));
  const sides = problem.variables.map(({ name, min, max }, j) => [
    Math.max(min, bounds[name]?.[0] ?? -Infinity) / units[j],
    Math.min(max, bounds[name]?.[1] ?? Infinity, 1000 * units[j]) / units[j],
  ]);
  return solveLp({
    cost: [...x.map(() => 0), 1],
    lower: [...sides.map(([low]) => low), -Infinity],
    upper: [...sides.map(([, high]) => high), Infinity],
    rows: [...constraints, ...levels],
    steps: [],
  }).value;
}

/** Returns what is wrong. */
export function auditPlan(plan, bounds, analysis, round) {
  const { problem, typical } = plan;
  const faults = [];
  const expect = (right, fault) => right || faults.push(fault);
  const vector = (point) => problem.variables.map(({ name }) => point[name]);
  const lossAt = (x, i) => {
    const { best, worst, noConflict, span } = analysis.parties[i];
    const { sense } = problem.goals[i];
    const { objective } = problem.goals[i];
    const divisor = noConflict ? span * (sense === 'maximize' ? 1 : -1) : best - worst;
    return {
      value: (best - objective.valueAt(x)) / divisor,
      slopes: objective.gradientAt(x).map((slope) => -slope / divisor),
    };
  };
  const isFeasible = (x) =>
    problem.constraints.every(({ terms, lower, upper }) => {
      const size = Math.max(
        ...terms.map(({ variable, coefficient }) =>
          Math.abs(coefficient * vector(typical)[variable]),
        ),
      );
      return Math.max(lower - dot(terms, x), dot(terms, x) - upper) <= 1e-7 * size;
    });

  analysis.parties.forEach(({ id, point, proved }, i) => {
    const x = vector(point);
    expect(proved, `the best of ${id} is not proved`);
    expect(isFeasible(x), `the ideal of ${id} is infeasible`);
    expect(
      leastOfTangents(plan, {}, x, [lossAt(x, i)]) >= -1e-5,
      `${id} can do better than its best`,
    );
  });
  for (const { id, point, proved, achievement, linearMemberships } of round.proposals) {
    expect(proved, `${id} is not proved`);
    expect(isFeasible(vector(point)), `${id} is infeasible`);
    if (achievement === undefined) continue;
    const shortfalls = Object.values(linearMemberships).map((xi) => 1 - xi);
    const reached = id === 'model-1' ? shortfalls.reduce((a, b) => a + b) : Math.max(...shortfalls);
    expect(
      Math.abs(reached - achievement) <= 2e-6 * Math.max(1, achievement),
      `${id} scores ${reached}, not ${achievement}`,
    );
  }

  const worstAt = (point) =>
    Math.max(...problem.parties.map((_, i) => lossAt(vector(point), i).value));
  const balanced = round.proposals.find(({ id }) => id === 'balanced').point;
  const tangents = problem.parties.map((_, i) => lossAt(vector(balanced), i));
  const reachable = leastOfTangents(plan, bounds, vector(balanced), tangents);
  expect(
    worstAt(balanced) <= reachable + 1e-4,
    `Balanced loses ${worstAt(balanced)}, and its tangents ${reachable}`,
  );
  for (const { id, point } of [...round.proposals, { id: 'the typical plan', point: typical }])
    expect(worstAt(balanced) <= worstAt(point) + 2e-5, `${id} is fairer than Balanced`);
  return faults;
}
