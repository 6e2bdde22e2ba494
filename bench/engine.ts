import { readFileSync } from 'node:fs';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { modelProgram, openLinearModels } from '@/lib/fgp/round/models';
import { narrow, preferredBounds } from '@/lib/fgp/round/preferences';
import { openRounds } from '@/lib/fgp/round/round';
import { type ScaledProblem, scaledProblemOf } from '@/lib/fgp/round/scaled-problem';
import { solveWithHighsQp } from '@/lib/optimize/convex/highs-qp';
import { solveWithGlpk } from '@/lib/optimize/linear/glpk';
import { normalised } from '@/lib/common/quadratic';
import { solvers } from '@/lib/optimize/solvers';
import { checkProblem } from '@/lib/problem/check';
import type { Problem } from '@/lib/problem/types';
import { boxProblem, changes, sparseProblem } from './engine-problems';
import { medianTime, milliseconds as ms, type Row, times } from './report';

const alone = (figure: string, measured: string): Row => ({
  figure,
  measured,
  baseline: '',
  ratio: '',
});
const example = (name: string): Problem =>
  checkProblem(readFileSync(`examples/${name}.yaml`, 'utf8'));

/** The JavaScript heap after a collection, if Node has `--expose-gc`, plus all that lies outside it, WebAssembly included. */
function megabytes(): number {
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + Math.max(external, solvers().highs.memoryBytes)) / 2 ** 20;
}

async function prepared(problem: Problem): Promise<ScaledProblem> {
  return scaledProblemOf(problem, await analyse(problem));
}

/** Both sides solve the same scaled programs, and only the measured side spends time checking its answers. */
async function bothLps(size: number): Promise<Row> {
  const scaledProblem = await prepared(sparseProblem(size));
  const boxes = changes(scaledProblem.problem, 400).map(
    (bounds) => narrow(scaledProblem, bounds).region,
  );
  const models = openLinearModels(scaledProblem, 'highs');
  const warm = medianTime(boxes, (box) => models.solve(box));
  models.dispose();
  const programs = [modelProgram(scaledProblem, 'model-1'), modelProgram(scaledProblem, 'model-2')];
  const sample = boxes.filter((_, step) => step % Math.ceil(size / 20) === 0);
  const cold = medianTime(sample, ({ lower, upper }) => {
    for (const lp of programs)
      solveWithGlpk({
        ...lp,
        lower: [...lower, ...lp.lower.slice(size)],
        upper: [...upper, ...lp.upper.slice(size)],
      });
  });
  return {
    figure: `Both LPs after one change, ${size} variables, warm HiGHS`,
    measured: ms(warm),
    baseline: `${ms(cold)} (glpk.js from scratch)`,
    ratio: `${times(cold, warm)} as fast`,
  };
}

async function wholeRound(size: number, repeats: number): Promise<Row> {
  const scaledProblem = await prepared(sparseProblem(size));
  const rounds = await openRounds(scaledProblem.problem, scaledProblem.analysis);
  const steps = changes(scaledProblem.problem, repeats);
  const round = medianTime(steps, (bounds) => rounds.solve(bounds));
  const memory = megabytes();
  rounds.dispose();
  const qp = medianTime(steps, () =>
    solveWithHighsQp(scaledProblem.region, normalised(scaledProblem.losses[0].numerator)),
  );
  return {
    figure: `Whole round with ties and advice, ${size} variables`,
    measured: `${ms(round)}, ${memory.toFixed(0)} MB`,
    baseline: `${ms(qp)} (one cold HiGHS QP)`,
    ratio: times(round, qp),
  };
}

async function paperRound(number: number): Promise<Row> {
  const problem = example(`paper-${number}`);
  const rounds = await openRounds(problem, await analyse(problem));
  const time = medianTime(new Array(2000).fill(preferredBounds(problem)), (bounds) =>
    rounds.solve(bounds),
  );
  rounds.dispose();
  return alone(`Whole round, the paper's Example ${number}`, ms(time));
}

async function globalBest(size: number): Promise<Row> {
  const start = performance.now();
  const { parties } = await analyse(boxProblem(size));
  return alone(
    `Global best, nonconvex box QP of ${size} variables`,
    `${ms(performance.now() - start)}, ${parties[0].proved ? 'proved' : 'not proved'}`,
  );
}

/** Takes turns between a problem that GLPK solves, a nonconvex one, and one on a warm HiGHS model. */
async function memoryOverSolves(solves: number): Promise<Row> {
  const problems = [example('paper-1'), example('paper-2'), sparseProblem(24)];
  const tables = await Promise.all(
    problems.map(async (problem) => ({
      rounds: await openRounds(problem, await analyse(problem)),
      steps: changes(problem, 200),
    })),
  );
  let early = 0;
  for (let count = 0; count < solves; count++) {
    if (count === solves / 10) early = megabytes();
    const { rounds, steps } = tables[count % tables.length];
    rounds.solve(steps[count % steps.length]);
  }
  const late = megabytes();
  for (const { rounds } of tables) rounds.dispose();
  return {
    figure: `Memory after ${solves.toLocaleString('en-GB')} rounds`,
    measured: `${late.toFixed(1)} MB`,
    baseline: `${early.toFixed(1)} MB (after a tenth of them)`,
    ratio: times(late, early),
  };
}

/** Run from the project's root, with `node --expose-gc` for steady memory figures. */
export async function benchEngine(): Promise<Row[]> {
  return [
    await paperRound(1),
    await paperRound(2),
    await paperRound(3),
    await memoryOverSolves(20_000),
    await bothLps(4),
    await bothLps(20),
    await bothLps(200),
    await bothLps(1000),
    await wholeRound(20, 200),
    await wholeRound(200, 30),
    await wholeRound(2000, 1),
    await globalBest(30),
  ];
}
