// Whole numbers, against HiGHS alone with its own settings.
import { analyse } from '@/lib/fgp/analysis/analyse';
import { lpFile } from '@/lib/fgp/advice/lp-file';
import { costOf } from '@/lib/fgp/costs';
import { regionOf } from '@/lib/fgp/region/region';
import { openRounds } from '@/lib/fgp/round/round';
import { WORK } from '@/lib/fgp/budgets';
import { modelData } from '@/lib/optimize/linear/highs';
import { solveQp } from '@/lib/optimize/qp';
import { gradientOf, normalised } from '@/lib/common/quadratic';
import { zeros } from '@/lib/common/arithmetic';
import { scaleQuadratic, scaleRegion, scalingOf } from '@/lib/optimize/prepare/scaling';
import { loadSolvers, solvers } from '@/lib/optimize/solvers';
import type { Problem } from '@/lib/problem/types';
import { production } from '@/test/support/plans';
import { list } from '@/test/support/seeded';
import type { Model } from 'highs';
import { medianTime, milliseconds as ms, type Row, times } from './report';

const SEEDS = [1, 2, 3, 4, 5];
const SIZE = { plants: 3, products: 2, periods: 10, shifts: true };
const REPEATS = list(3, () => null);

/** To the same gap as Parley proves. */
function timeHighs(load: (model: Model) => void): number {
  return medianTime(REPEATS, () => {
    const model = solvers().highs.createModel();
    model.options.set({ output_flag: false, mip_rel_gap: 1e-7 });
    load(model);
    model.run();
    model.dispose();
  });
}

function linearBest(problem: Problem): [parley: number, highs: number] {
  const region = regionOf(problem);
  const cost = costOf(problem.goals[0]).numerator;
  const data = modelData({ ...region, cost: gradientOf(cost, zeros(region.lower.length)) });
  const parley = medianTime(REPEATS, () => {
    const scaling = scalingOf(region, [cost]);
    const scaled = normalised({ ...scaleQuadratic(scaling, cost), constant: 0 });
    solveQp(scaleRegion(scaling, region), scaled, { budget: { work: WORK.best } });
  });
  const integrality = Int32Array.from(region.steps);
  return [parley, timeHighs((model) => model.passModel({ ...data, integrality }))];
}

async function rounds(linear: boolean): Promise<Row> {
  let parley = 0;
  let highs = 0;
  const proved: boolean[] = [];
  for (const seed of SEEDS) {
    const { problem, bounds } = production(seed, { ...SIZE, linear });
    const analysis = await analyse(problem);
    const solver = await openRounds(problem, analysis);
    parley += medianTime([bounds], () =>
      proved.push(...solver.solve(bounds).proposals.map((proposal) => proposal.proved)),
    );
    solver.dispose();
    const data = await lpFile(problem, analysis, bounds, 'model-1');
    highs += timeHighs((model) => model.readModel({ format: 'lp', data }));
  }
  return {
    figure: `Whole round, ${linear ? 'linear' : 'convex'} production of 210 variables, 30 yes-or-no`,
    measured: `${ms(parley / SEEDS.length)}, ${proved.filter(Boolean).length} of ${proved.length} proposals proved`,
    baseline: `${ms(highs / SEEDS.length)} (Model I by HiGHS)`,
    ratio: times(parley, highs),
  };
}

export async function whole(): Promise<Row[]> {
  await loadSolvers();
  const problems = SEEDS.map((seed) => production(seed, { ...SIZE, linear: true }).problem);
  // Node compiles HiGHS as it runs, which would otherwise be charged to whoever goes first.
  problems.forEach(linearBest);
  const spent = problems.map(linearBest);
  const [parley, highs] = [0, 1].map((k) => spent.reduce((total, each) => total + each[k], 0));
  const best = {
    figure: 'Linear best, production of 210 variables, 30 yes-or-no',
    measured: ms(parley / SEEDS.length),
    baseline: `${ms(highs / SEEDS.length)} (HiGHS alone)`,
    ratio: times(parley, highs),
  };
  return [best, await rounds(true), await rounds(false)];
}
