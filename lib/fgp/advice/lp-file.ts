// The two models of Pramanik and Dey (2011) as LP files. With ξᵢ the linear membership, dᵢ the shortfall and vᵢ the weight of goal i:
//   Model I   minimise Σ vᵢdᵢ                  equation 21
//   Model II  minimise γ, with γ − vᵢdᵢ ≥ 0    equation 22
// both subject to ξᵢ(x) + dᵢ = 1, 0 ≤ dᵢ ≤ 1, the constraints, the limits, the preference bounds and the demands.
// With whole numbers or a stated target ξᵢ can pass 1, so that goal is ξᵢ(x) + dᵢ ≥ 1.
import { loadSolvers, type Row } from '../../optimize';
import { ruleRowsOf } from '../../problem/rules';
import type { Bounds, Problem } from '../../problem/types';
import type { LinearTerm } from '../../common/quadratic';
import { withAsks } from '../round/asks';
import { demandRowsOf, rowOf, withoutDemands } from '../round/demands';
import { mayPassOne } from '../round/models';
import { openModels } from '../round/round';
import { narrow } from '../round/preferences';
import { scaledProblemOf, type ScaledProblem } from '../round/scaled-problem';
import { goalAnalyses } from '../goal-analyses';
import { linearMembership } from '../score';
import type { Analysis, Asks, ModelId } from '../types';
import { endsOf } from './bound-ends';
import { hiddenLabelsOf, meaningsOf } from '../../formats/lp/hidden-labels';
import {
  bound,
  comment,
  LegalNames,
  type LpTerm,
  row,
  sidesOf,
  wholeSections,
} from '../../formats/lp/format';

/** Solvers drop coefficients below about 1e-9, and lose accuracy well above that. */
const SMALLEST_COEFFICIENT = 1e-6;
/** A term that moves its row by less over its variable's whole range is not worth keeping. */
const NEGLIGIBLE_EFFECT = 1e-7;

export interface LpFileOptions extends Asks {
  /** Parties whose goals are confidential. */
  leftOut?: string[];
}

/** Model I or Model II in the problem's own units, as a CPLEX LP file. Its optimum is the model's achievement, unless the goals of some parties are `leftOut`. */
export async function lpFile(
  problem: Problem,
  analysis: Analysis,
  bounds: Bounds,
  model: ModelId,
  { leftOut = [], ...asks }: LpFileOptions = {},
): Promise<string> {
  await loadSolvers();
  const scaledProblem = withAsks(scaledProblemOf(problem, analysis), asks);
  const { weights, demandEnds, unscaled } = scaledProblem;
  const { goals, variables, constraints } = problem;
  const { cap, status } = statusOf(scaledProblem, bounds, model);

  const legal = new LegalNames();
  const hidden = hiddenLabelsOf(scaledProblem.problem);
  const names = [...variables.map(({ name }) => name), ...hidden.columns].map((name) =>
    legal.give(name),
  );
  const shortfalls = goals.map(({ id }) => legal.give(`d_${id}`));
  const gamma = legal.give('gamma');
  const achievement = legal.give('achievement');
  const term = (name: string, coefficient = 1): LpTerm => ({ name, coefficient });
  const named = (terms: LinearTerm[], factor: number): LpTerm[] =>
    terms.map(({ variable, coefficient }) => term(names[variable], coefficient * factor));

  const goalRows = goals.map(({ id, party }, i) => {
    if (leftOut.includes(party))
      return comment(
        `The goal of ${id} is confidential and left out. The other goals are scaled without it, so this file's optimum differs from the round's.`,
      );
    const { constant, terms } = linearMembership(scaledProblem.problem, goalAnalyses(analysis)[i]);
    const factor = rowScale(scaledProblem, terms);
    const sum = [...named(terms, factor), term(shortfalls[i], factor)];
    return row(
      legal.give(`goal_${id}`),
      sum,
      `${mayPassOne(scaledProblem, i) ? '>=' : '='} ${(1 - constant) * factor}`,
    );
  });
  const largest = goals.map(({ id }, i) =>
    row(legal.give(`largest_${id}`), [term(gamma), term(shortfalls[i], -weights[i])], '>= 0'),
  );
  const written = (name: string, rule: Row): string[] => {
    const factor = rowScale(scaledProblem, rule.terms);
    const terms = named(rule.terms, factor);
    return sidesOf(rule).map(({ relation, limit }) =>
      row(legal.give(name), terms, `${relation} ${limit * factor}`),
    );
  };
  const rowNames = [
    ...ruleRowsOf(constraints).map(({ constraint }) => constraints[constraint].name),
    ...hidden.rows,
  ];
  const rules = withoutDemands(scaledProblem, unscaled.region).rows.flatMap((rule, i) =>
    written(rowNames[i], rule),
  );
  const demands = demandEnds.flatMap((end) => [
    comment(`${end.party} demands: ${end.on} ${end.side === 'low' ? '>=' : '<='} ${end.value}`),
    ...demandRowsOf([end]).flatMap((each) =>
      written(
        ['demand', end.side, end.party, ...Object.values(each.at ?? {})].join('_'),
        rowOf(each),
      ),
    ),
  ]);
  // As rows, they can clash with a variable's limits without making the file unreadable, and they get their own duals.
  const preferences = endsOf(problem, bounds).map(({ column, side, value }) =>
    row(
      legal.give(`prefer_${side}_${names[column]}`),
      [term(names[column])],
      `${side === 'low' ? '>=' : '<='} ${value}`,
    ),
  );

  const weighted = weights.some((weight) => weight !== 1) ? 'weighted ' : '';
  return [
    comment(problem.file.title),
    comment(
      model === 'model-1'
        ? `Model I: minimise the sum of the ${weighted}shortfalls.`
        : `Model II: minimise the largest ${weighted}shortfall.`,
    ),
    comment(status),
    ...meaningsOf(scaledProblem.problem, names).map((line) => comment(line)),
    ...legal.key.map((line) => comment(line)),
    'Minimize',
    row(
      achievement,
      model === 'model-1' ? shortfalls.map((name, i) => term(name, weights[i])) : [term(gamma)],
    ),
    'Subject To',
    ...goalRows,
    ...(model === 'model-2' ? largest : []),
    ...rules,
    ...preferences,
    ...demands,
    'Bounds',
    ...names.map((name, j) => bound(name, unscaled.region.lower[j], unscaled.region.upper[j])),
    ...shortfalls.map((name) => bound(name, 0, cap)),
    ...wholeSections([...variables, ...hidden.types], names),
    'End\n',
  ].join('\n');
}

function statusOf(
  scaledProblem: ScaledProblem,
  bounds: Bounds,
  model: ModelId,
): { cap: number; status: string } {
  const models = openModels(scaledProblem);
  const optimum = models
    .solve(narrow(scaledProblem, bounds).region)
    ?.find(({ id }) => id === model);
  models.dispose();
  const asked = scaledProblem.demandEnds.length > 0 ? 'bounds and demands' : 'bounds';
  if (!optimum)
    return { cap: 1, status: `These ${asked} are a deadlock, so the model is infeasible.` };
  const found = `Parley found an achievement of ${Number(optimum.achievement.toPrecision(9))}.`;
  if (optimum.cap < Infinity) return { cap: optimum.cap, status: found };
  return { cap: Infinity, status: `Beyond tolerance, so the shortfalls may pass 1. ${found}` };
}

/** The power of ten to multiply a row by, so that a coefficient that is tiny only because of its unit is not lost. */
function rowScale({ unscaledWidths }: ScaledProblem, terms: LinearTerm[]): number {
  const smallest = terms.reduce((least, { variable, coefficient }) => {
    return Math.abs(coefficient) * unscaledWidths[variable] > NEGLIGIBLE_EFFECT
      ? Math.min(least, Math.abs(coefficient))
      : least;
  }, SMALLEST_COEFFICIENT);
  return 10 ** Math.ceil(Math.log10(SMALLEST_COEFFICIENT / smallest));
}
