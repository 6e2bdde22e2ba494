// One table of problems, run on every solver that takes their kind. Small problems never reach the solvers that
// large ones need, so each is called directly. A new solver needs a row in SOLVERS.
import { describe, expect, it } from 'vitest';
import { zeros } from '@/lib/common/arithmetic';
import { gradientOf, magnitudeOf } from '@/lib/common/quadratic';
import { solveWithHighsQp } from '@/lib/optimize/convex/highs-qp';
import { convexMinimum, polishedMinimum } from '@/lib/optimize/convex/solve';
import { minimiseOnWorkingSet } from '@/lib/optimize/convex/working-set';
import { DenseLp } from '@/lib/optimize/global/dense-lp';
import { HighsNodeLp } from '@/lib/optimize/global/node-lp';
import { globalMinimum } from '@/lib/optimize/global/search';
import { BranchAndCut } from '@/lib/optimize/integer/branch-and-cut';
import { CutLp } from '@/lib/optimize/integer/cut-lp';
import { MasterProblem } from '@/lib/optimize/integer/master-problem';
import { solveMilp } from '@/lib/optimize/integer/milp';
import { approximateFromOutside } from '@/lib/optimize/integer/outer-approximation';
import { solveWithGlpk } from '@/lib/optimize/linear/glpk';
import { functionsOf, objectiveValue } from '@/lib/optimize/objective';
import { Incumbent, minimumOf } from '@/lib/optimize/tree/incumbent';
import {
  admits,
  feasiblePoint,
  hasSteps,
  impliedBox,
  isConvex,
  loadSolvers,
  minimise,
  openLp,
  optimalityGap,
  solveLp,
  solveQp,
} from '@/lib/optimize';
import { knownProblems } from './known-problems';

await loadSolvers();

const isFiniteBox = ({ lower, upper }) => [...lower, ...upper].every(Number.isFinite);
const TRAITS = {
  continuous: ({ region }) => !hasSteps(region),
  whole: ({ region }) => hasSteps(region),
  quadratic: ({ objective }) => functionsOf(objective).length === 1,
  linear: (problem) => TRAITS.quadratic(problem) && !TRAITS.curved(problem),
  curved: ({ objective }) => functionsOf(objective).some(({ products }) => products.length > 0),
  convex: ({ objective }) => functionsOf(objective).every(isConvex),
  bounded: ({ status }) => status !== 'unbounded',
  feasible: ({ status }) => status !== 'infeasible',
  boxed: ({ region }) => isFiniteBox(region),
  limited: ({ region }) => isFiniteBox(impliedBox(region)),
  mastered: ({ region, objective }) => new MasterProblem(region, objective).suits,
};

const budget = () => ({ work: Infinity });

function lpOf({ region, objective }) {
  const cost = gradientOf(objective.terms[0], zeros(region.lower.length));
  return { ...region, rows: [...region.rows], cost };
}

/** An LP's value leaves out the constant. */
function fromLp({ status, value, ...found }, { objective }) {
  if (status !== 'optimal') return status;
  return { ...found, value: value + objective.terms[0].constant };
}

function warmHighs(problem) {
  const { cost, lower, upper, ...rest } = lpOf(problem);
  const elsewhere = { lower: lower.map(() => -7), upper: upper.map(() => 7) };
  const solver = openLp({ ...rest, ...elsewhere, cost: cost.map((each) => 1 - each) }, 'highs');
  solver.solve();
  const result = solver.solve({ cost, lower, upper });
  solver.dispose();
  return fromLp(result, problem);
}

/** The rows come after a first solve, as cuts do. */
function withRowsAdded(solver, problem) {
  const lp = lpOf(problem);
  solver.load({ ...lp, rows: [] });
  solver.solve();
  solver.add(lp.rows);
  const answer = solver.solve();
  solver.dispose();
  return answer.z ? { x: [...answer.z], rowDuals: answer.rowDuals } : answer;
}

function cutLp(problem) {
  const lp = lpOf(problem);
  const solver = new CutLp({ ...lp, rows: [] }, budget());
  solver.add(lp.rows);
  const answer = solver.solve(lp);
  solver.dispose();
  return answer.z ? { x: [...answer.z] } : answer;
}

function highsMilp(problem) {
  const { points, bound, finished } = solveMilp(lpOf(problem), { budget: budget(), gap: 0 });
  if (bound === Infinity) return 'infeasible';
  return { x: points.at(-1), bound: bound + problem.objective.terms[0].constant, proved: finished };
}

function overMaster({ region, objective: given }, search) {
  const objective = { ...given, convex: functionsOf(given).every(isConvex) };
  const work = budget();
  const best = new Incumbent(region, objective, work, { gap: 1e-6 });
  const master = new MasterProblem(region, objective);
  const tree = new BranchAndCut(region, objective, master, best, work, false);
  const bound = search(tree, { master, best, budget: work, solveSlice: (z) => tree.solveSlice(z) });
  tree.dispose();
  return minimumOf(best, { bound }) ?? 'infeasible';
}

/** Each has the traits that a problem needs, and gives a status or an answer. */
const SOLVERS = {
  'GLPK alone': ['continuous linear bounded feasible', (problem) => solveWithGlpk(lpOf(problem))],
  'GLPK, checked': ['continuous linear', (each) => fromLp(solveLp(lpOf(each), 'glpk'), each)],
  'HiGHS, cold': ['continuous linear', (each) => fromLp(solveLp(lpOf(each), 'highs'), each)],
  'HiGHS, warm': ['continuous linear', warmHighs],
  'the dense simplex': [
    'continuous linear boxed',
    (problem) => withRowsAdded(new DenseLp(problem.region.lower.length, budget()), problem),
  ],
  'HiGHS at a spatial node': [
    'continuous linear bounded',
    (problem) => withRowsAdded(new HighsNodeLp(budget()), problem),
  ],
  'HiGHS under branch and cut': ['continuous linear bounded', cutLp],
  'HiGHS’s QP, polished': [
    'continuous quadratic curved convex bounded',
    ({ region, objective }) => {
      const x = solveWithHighsQp(region, objective.terms[0]);
      return x ? polishedMinimum(region, objective, x, true) : 'infeasible';
    },
  ],
  'the interior point': [
    'continuous convex bounded',
    ({ region, objective }) => convexMinimum(region, objective) ?? 'infeasible',
  ],
  'the interior point on a working set': [
    'continuous quadratic convex bounded feasible',
    ({ region, objective }) => minimiseOnWorkingSet(region, objective, feasiblePoint(region)),
  ],
  'the spatial search': [
    'limited',
    ({ region, objective }) => globalMinimum(region, objective, {}) ?? 'infeasible',
  ],
  'HiGHS’s MILP': ['whole linear bounded', highsMilp],
  'branch and cut': [
    'whole bounded mastered',
    (problem) => overMaster(problem, (tree) => tree.search(Infinity).bound),
  ],
  'outer approximation': [
    'whole bounded mastered',
    (problem) => overMaster(problem, (_, search) => approximateFromOutside(search, -Infinity)),
  ],
  minimise: ['bounded', ({ region, objective }) => minimise(region, objective) ?? 'infeasible'],
  solveQp: [
    'quadratic',
    ({ region, objective }) => {
      const { status, ...found } = solveQp(region, objective.terms[0]);
      return status === 'optimal' ? found : status;
    },
  ],
};

function expectAnswer(found, problem, label) {
  const { region, objective, status, value, x, duals, digits } = problem;
  expect(found?.x ? 'optimal' : found, label).toBe(status);
  if (status !== 'optimal') return;

  const close = (numbers) => numbers.map((number) => expect.closeTo(number, digits));
  expect(admits(region, objective, found.x), label).toBe(true);
  region.steps.forEach((step, j) => {
    if (step) expect(found.x[j] / step, label).toBeCloseTo(Math.round(found.x[j] / step), 9);
  });
  expect(objectiveValue(objective, found.x), label).toBeCloseTo(value, digits);
  if (x) expect(found.x, label).toEqual(close(x));

  // The rest is checked for the solvers that report it.
  if ('value' in found) expect(found.value, label).toBeCloseTo(value, digits);
  if ('proved' in found) {
    expect(found.proved, label).toBe(true);
    const size = Math.max(...objective.terms.map((term) => magnitudeOf(term, found.x)));
    expect(found.bound, label).toBeLessThan(value + 10 ** -digits);
    expect(found.bound, label).toBeGreaterThan(value - 2e-6 - 5e-8 * size);
  }
  const { rowDuals, columnDuals } = found.multipliers ?? found;
  if (!rowDuals || !TRAITS.quadratic(problem) || !TRAITS.convex(problem)) return;
  const evidence = { x: found.x, weights: [1], rowDuals };
  expect(
    optimalityGap(region, objective.terms, evidence, () => 1),
    label,
  ).toBeLessThan(1e-7);
  if (duals) expect([...rowDuals], label).toEqual(close(duals.rowDuals));
  if (duals && columnDuals) expect(columnDuals, label).toEqual(close(duals.columnDuals));
}

const PROBLEMS = Object.entries(knownProblems());

describe.each(Object.entries(SOLVERS))('%s', (_, [traits, solve]) => {
  const takes = (problem) => traits.split(' ').every((trait) => TRAITS[trait](problem));
  it.each(PROBLEMS.filter(([, problems]) => problems.some(takes)))('%s', (_, problems) => {
    problems.forEach((problem, i) => {
      if (takes(problem)) expectAnswer(solve(problem), problem, `problem ${i}`);
    });
  });
});
