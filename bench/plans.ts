// Rounds and analyses of realistic plans, from the generators that the tests use.
import { analyse } from '@/lib/fgp/analysis/analyse';
import { narrow } from '@/lib/fgp/round/preferences';
import { openRounds, solveRound } from '@/lib/fgp/round/round';
import { scaledProblemOf } from '@/lib/fgp/round/scaled-problem';
import type { RoundSolver } from '@/lib/fgp/types';
import { solveWithHighsQp } from '@/lib/optimize/convex/highs-qp';
import { normalised } from '@/lib/common/quadratic';
import type { Bounds, Problem } from '@/lib/problem/types';
import { demand, portfolio, pricing, production, unitCosts } from '@/test/support/plans';
import { list } from '@/test/support/seeded';
import {
  median,
  medianTime,
  milliseconds as ms,
  processorTimed,
  type Row,
  timed,
  times,
} from './report';

interface Plan {
  problem: Problem;
  bounds: Bounds;
  boundOne(): Bounds;
}

const REPEATS = 9;
const CHANGES = 31;

async function rounds(kind: string, { problem, bounds, boundOne }: Plan): Promise<Row[]> {
  const analysis = await analyse(problem);
  const scaledProblem = scaledProblemOf(problem, analysis);
  const { region } = narrow(scaledProblem, bounds);
  const upperLoss = normalised(scaledProblem.losses[0].numerator);
  const solvers: RoundSolver[] = await Promise.all(
    list(REPEATS, () => openRounds(problem, analysis)),
  );
  const qp = medianTime(solvers, () => solveWithHighsQp(region, upperLoss));
  const first = medianTime(solvers, (solver) => solver.solve(bounds));

  let latest = bounds;
  const steps = list(CHANGES, () => (latest = { ...latest, ...boundOne() }));
  const next = medianTime(steps, (changed: Bounds) => solvers[0].solve(changed));
  for (const solver of solvers) solver.dispose();
  const size = `${problem.variables.length.toLocaleString('en-GB')} variables`;
  return [
    {
      figure: `First round, ${kind}, ${size}`,
      measured: ms(first),
      baseline: `${ms(qp)} (one cold HiGHS QP)`,
      ratio: times(first, qp),
    },
    {
      figure: `Round after one bound changes, ${kind}, ${size}`,
      measured: ms(next),
      baseline: `${ms(first)} (first round)`,
      ratio: `${times(first, next)} as fast`,
    },
  ];
}

async function analysisAndRound(
  { problem, bounds }: Plan,
  clock = timed,
): Promise<{ time: number; proved: boolean }> {
  const spent: number[] = [];
  let proved = true;
  for (let count = 0; count < REPEATS; count++) {
    const time = await clock(async () => {
      const analysis = await analyse(problem);
      const round = await solveRound(problem, analysis, bounds);
      proved &&= [...analysis.parties, ...round.proposals].every((result) => result.proved);
    });
    spent.push(time);
  }
  return { time: median(spent), proved };
}

async function priceTimesQuantity(products: number): Promise<Row[]> {
  const substituted = await analysisAndRound(demand(1, { products, substituted: true }));
  const forms = {
    'on demand curves': demand(1, { products }),
    'under demand limits': pricing(1, { products }),
  };
  const rows: Row[] = [];
  for (const [form, plan] of Object.entries(forms)) {
    const { time, proved } = await analysisAndRound(plan);
    rows.push({
      figure: `Analysis and a round, price × quantity ${form}, ${plan.problem.variables.length} variables`,
      measured: `${ms(time)}, ${proved ? 'proved' : 'not proved'}`,
      baseline: `${ms(substituted.time)} (quantities substituted out)`,
      ratio: times(time, substituted.time),
    });
  }
  return rows;
}

async function costsPerUnit(size: Parameters<typeof unitCosts>[1]): Promise<Row> {
  const plan = unitCosts(1, size);
  const ratios = await analysisAndRound(plan, processorTimed);
  const totals = await analysisAndRound(unitCosts(1, { ...size, perUnit: false }), processorTimed);
  const { goals, variables } = plan.problem;
  const kind = size?.strain ? 'quadratic' : 'linear';
  return {
    figure: `Analysis and a round, ${goals.length - 1} ${kind} costs per unit, ${variables.length} variables`,
    measured: `${ms(ratios.time)}, ${ratios.proved ? 'proved' : 'not proved'}`,
    baseline: `${ms(totals.time)} (total costs as the goals)`,
    ratio: times(ratios.time, totals.time),
  };
}

export async function plans(): Promise<Row[]> {
  // Node compiles the engine as it runs, which would otherwise be charged to the first row.
  await rounds('warming up', production(0, { plants: 3, products: 4, periods: 6 }));
  return [
    ...(await rounds('production', production(1, { plants: 3, products: 4, periods: 6 }))),
    ...(await rounds('production', production(1, { plants: 3, products: 6, periods: 11 }))),
    ...(await rounds('production', production(1, { plants: 5, products: 10, periods: 10 }))),
    ...(await rounds('portfolio', portfolio(1, { assets: 200 }))),
    ...(await rounds('portfolio', portfolio(1, { assets: 600 }))),
    ...(await rounds('portfolio', portfolio(1, { assets: 1500, sectorSize: 100 }))),
    ...(await priceTimesQuantity(12)),
    ...(await priceTimesQuantity(39)),
    await costsPerUnit({ plants: 6, products: 15, periods: 5 }),
    await costsPerUnit({ plants: 4, products: 10, periods: 4, strain: true }),
  ];
}
