// Seeded problems with many goals, and Balanced's rules stated afresh to check the answers by.
import { excessOver } from '@/lib/common/ratio';
import { gradientOf, termsOf, times, valueOf } from '@/lib/common/quadratic';
import { regionOf } from '@/lib/fgp/region/region';
import { goalAnalyses } from '@/lib/fgp/goal-analyses';
import { solveLp } from '@/lib/optimize';
import { checkProblem } from '@/lib/problem/check';
import { settled } from '@/lib/problem/hidden-columns';
import { list, seeded } from '@/test/support/seeded';

/** Few terms and small coefficients leave many levels, and many ties. `whole` is the number of whole variables. */
export function sharingFile(
  seed,
  { shape, size = 6, whole = 0, weights = [1, 1, 2, 5], goals: most = 2 },
) {
  const random = seeded(seed);
  const hasToday = random.chance(0.5);
  const isCut = random.chance(0.4);
  const variables = list(size, (j) => {
    const max = j < whole ? random.whole(1, 3) : random.whole(2, 9);
    const current = j < whole ? random.whole(0, max) : (max * random.whole(0, isCut ? 10 : 4)) / 10;
    return {
      name: `x${j}`,
      owner: 'p0',
      max,
      ...(j < whole && { type: 'integer' }),
      ...(hasToday && { current }),
    };
  });
  const some = (count, term) => list(count, () => term(random.pick(variables).name)).join(' + ');
  const linear = () =>
    some(random.whole(1, 3), (x) => `(${random.pick([1, 1, 2, 3, 7, -1])}) ${x}`);
  const formulas = {
    linear,
    kinked: () => `${linear()} + max(${linear()}, 2)`,
    ratio: () => (random.chance(0.5) ? linear() : `(${linear()} + 1) / (${some(2, (x) => x)} + 3)`),
    convex: () => `${linear()} - (${some(1, (x) => `(${x} - ${random.whole(0, 5)})^2 / 4`)})`,
    nonconvex: () => `${linear()} + (${some(1, (x) => x)} - 1) (${some(1, (x) => x)} - 2) / 2`,
  };
  const goal = (k) => ({
    id: `g${k}`,
    weight: random.pick(weights),
    ...(random.chance(0.5)
      ? { maximize: formulas[shape]() }
      : { minimize: `-(${formulas[shape]()})` }),
  });
  const parties = list(random.whole(3, 4), (i) => ({
    id: `p${i}`,
    level: i === 0 ? 'upper' : 'lower',
    weight: random.pick(weights),
    goals: list(random.whole(1, most), goal),
  }));
  const constraints = list(random.whole(2, 4), () => ({
    rule: `${some(3, (x) => `${random.whole(1, 2)} ${x}`)} <= ${random.whole(3, whole ? 8 : 14)}`,
  }));
  return { title: 'Shares', parties, variables, constraints };
}

/** The file with levels stated for some goals, and walk-aways for some, all set by its analysis. */
export function withLevels(seed, file, analysis) {
  const random = seeded(seed + 1e6);
  const walkAways = {};
  const hasWalkAways = random.chance(0.4);
  const parties = file.parties.map((party, i) => ({
    ...party,
    goals: party.goals.map((goal, k) => {
      const { id, best, worst, noConflict } = analysis.parties[i].goals[k];
      const at = (share) => worst + share * (best - worst);
      if (noConflict) return goal;
      if (hasWalkAways && random.chance(0.3))
        walkAways[id] = at(random.pick([-0.21, 0.13, 0.41, 0.83]));
      return random.chance(0.3)
        ? {
            ...goal,
            worst: at(random.pick([-0.5, 0, 0.2])),
            target: at(random.pick([0.37, 0.71, 1.2])),
          }
        : goal;
    }),
  }));
  return { problem: checkProblem({ ...file, parties }), walkAways };
}

/** For each goal: its weight, its μ at a plan, and "μ is at least this" as a quadratic that is at most 0. */
export function goalsOf(problem, analysis) {
  return goalAnalyses(analysis).map((analysed, i) => {
    const { id, sense, objective } = problem.goals[i];
    const { best, worst, target, noConflict, span, weight } = analysed;
    const range = noConflict ? (sense === 'maximize' ? span : -span) : target - worst;
    const muOf = (value) => 1 - (target - value) / range;
    return {
      id,
      weight,
      muOf,
      most: muOf(best),
      mu: (x) => muOf(objective.valueAt(settled(problem, x))),
      shortOf: (mu) => times(excessOver(objective.ratio, target - (1 - mu) * range), -1 / range),
    };
  });
}

/** In order. Each gives every goal a `floor`, and a `shortfall` of μ unless it has no share. */
export function rulesOf(problem, goals, walkAways) {
  const current = problem.variables.map((variable) => variable.current);
  const hasToday = current[0] !== undefined;
  const today = goals.map((goal) => (hasToday ? Math.min(goal.most, goal.mu(current)) : undefined));
  const surplus = (named) =>
    goals.map(({ id, weight, muOf }, i) => {
      const floor = id in named ? muOf(named[id]) : today[i];
      const r = floor === undefined ? 0 : Math.max(floor, Math.min(0, today[i] ?? 0));
      const shortfall = hasToday
        ? (mu) => -(mu - r) / (weight * (1 - r))
        : (mu) => (weight * (1 - mu)) / (1 - r);
      return { floor: floor ?? -Infinity, shortfall: r < 1 - 1e-6 ? shortfall : undefined };
    });
  const loss = goals.map(({ weight }, i) => ({
    floor: -Infinity,
    shortfall: (mu) => weight * (Math.min(1, today[i]) - mu),
  }));
  return [surplus(walkAways), surplus({}), loss];
}

export const shortfallsOf = (rule, satisfactions) =>
  rule.flatMap(({ shortfall }, i) => shortfall?.(satisfactions[i]) ?? []).sort((a, b) => b - a);

/**
 * Whether some plan has every μ at least its `floors`, where those are convex sets. It is decided by LPs, with a tangent
 * added wherever their answer falls short.
 */
export function canReach(problem, goals, floors) {
  const region = regionOf(problem);
  const excesses = goals.flatMap((goal, i) =>
    floors[i] > -Infinity ? goal.shortOf(floors[i]) : [],
  );
  const rows = [...region.rows];
  let x = region.lower;
  for (let cuts = 0; cuts < 200; cuts++) {
    const broken = excesses.filter((q) => cuts === 0 || valueOf(q, x) > 1e-8);
    if (broken.length === 0) return true;
    for (const q of broken) {
      const terms = termsOf(gradientOf(q, x));
      const side = valueOf({ constant: 0, linear: terms, products: [] }, x) - valueOf(q, x);
      rows.push({ terms, lower: -Infinity, upper: side });
    }
    const found = solveLp({ ...region, rows, cost: x.map(() => 0) }, 'highs');
    if (found.status !== 'optimal') return false;
    x = found.x;
  }
  throw new Error('The tangents did not settle.');
}
