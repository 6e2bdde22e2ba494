import { expect, test } from 'vitest';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { solveRound } from '@/lib/fgp/round/round';
import { membership, scorePoint } from '@/lib/fgp/score';
import { list } from '@/test/support/seeded';
import { MOST, NAMES, randomFormulas } from './support/random-extremes';
import { problemOf } from './support/solve';

/** In the last two, rules pin a hidden column, so that a multiplier could be tightened down to rounding. */
const seeds = [...list(Number(process.env.EXTREME_SEEDS ?? 6), (seed) => seed), 45, 52];
const variablesOf = (settings) =>
  Object.fromEntries(NAMES.map((name) => [name, { max: MOST, ...settings }]));
const GRID = list((MOST + 1) ** 3, (i) =>
  Object.fromEntries(NAMES.map((name, j) => [name, Math.floor(i / (MOST + 1) ** j) % (MOST + 1)])),
);

/** In whole numbers, a goal may also be a product or a ratio with a call in it. */
function randomGoal({ random, formula, call }, shape) {
  const sense = random.pick(['max', 'min']);
  const [first, second] = [formula(), shape === 'linear' ? undefined : call(0)];
  const { text, at } = {
    linear: first,
    product: second && {
      text: `${first.text} + (y - 1) ${second.text}`,
      at: (p) => first.at(p) + (p.y - 1) * second.at(p),
    },
    ratio: { text: `(${first.text}) / (z + 2)`, at: (p) => first.at(p) / (p.z + 2) },
  }[shape];
  return { sense, text: `${sense} ${text}`, byHand: `${sense} ${first.byHand}`, at };
}

test.each(seeds)('in whole numbers, problem %i gets what trying every plan gives', async (seed) => {
  const formulas = randomFormulas(seed);
  const goals = [['linear', 'product', 'ratio'][seed % 3], 'linear'].map((shape) =>
    randomGoal(formulas, shape),
  );
  const rule = formulas.limited(formulas.point());
  const asked = formulas.limited(formulas.point());
  const problem = problemOf(
    goals.map(({ text }) => text),
    variablesOf({ type: 'integer' }),
    [rule.text],
  );
  const analysis = await analyse(problem);
  const possible = GRID.filter(rule.holds);
  goals.forEach(({ sense, at }, i) =>
    expect(analysis.parties[i].best).toBeCloseTo(Math[sense](...possible.map(at)), 9),
  );

  const demands = { b: [asked.demand] };
  const round = await solveRound(problem, analysis, { x: [1, null] }, { demands });
  const allowed = possible.filter((point) => point.x >= 1 && asked.holds(point));
  expect(round.status === 'deadlock').toBe(allowed.length === 0);
  if (round.deadlock) {
    const { suggestedBounds, suggestedDemands, point } = round.deadlock;
    expect(possible).toContainEqual(point);
    const after = { demands: { ...demands, ...suggestedDemands } };
    const next = await solveRound(problem, analysis, { x: [1, null], ...suggestedBounds }, after);
    expect(next.status).not.toBe('deadlock');
    return;
  }

  const shortfalls = (point) =>
    Object.values(scorePoint(problem, analysis, point).linearMemberships).map((xi) =>
      Math.max(0, 1 - xi),
    );
  const tolerated = allowed.filter((point) => Math.max(...shortfalls(point)) <= 1 + 1e-9);
  const open = round.status === 'ok' ? tolerated : allowed;
  const least = (point) =>
    Math.min(
      ...goals.map(({ at }, i) => membership(problem.goals[i], analysis.parties[i], at(point))),
    );
  const [first, second, balanced] = round.proposals;
  for (const [proposal, achieved] of [
    [first, (point) => shortfalls(point).reduce((a, b) => a + b)],
    [second, (point) => Math.max(...shortfalls(point))],
  ]) {
    const optimum = Math.min(...open.map(achieved));
    const optima = open.filter((point) => achieved(point) <= optimum + 1e-9);
    expect(proposal.achievement).toBeCloseTo(optimum, 6);
    expect(proposal.tied).toBe(optima.length > 1);
    expect(proposal.l2).toBeCloseTo(
      Math.min(...optima.map((point) => scorePoint(problem, analysis, point).l2)),
      5,
    );
  }
  expect(least(balanced.point)).toBeCloseTo(Math.max(...allowed.map(least)), 6);
  for (const { point, values, proved } of round.proposals) {
    expect(allowed).toContainEqual(point);
    expect(Object.values(values)).toEqual(goals.map(({ at }) => expect.closeTo(at(point), 9)));
    expect(proved).toBe(true);
  }
});

test.each(seeds)('problem %i gets what it gets with its columns written out', async (seed) => {
  const formulas = randomFormulas(1000 + seed);
  const goals = list(2, () => randomGoal(formulas, 'linear'));
  const inside = formulas.point();
  const rules = list(seed % 2, () => formulas.limited(inside));
  const { variables, rules: definitions } = formulas.written;
  const problem = problemOf(
    goals.map(({ text }) => text),
    variablesOf(),
    rules.map(({ text }) => text),
  );
  const byHand = problemOf(
    goals.map((goal) => goal.byHand),
    { ...variablesOf(), ...Object.fromEntries(variables.map(({ name, ...rest }) => [name, rest])) },
    [...rules.map((rule) => rule.byHand), ...definitions],
  );
  const bounds = { y: [inside.y - 1.5, inside.y + 0.5] };
  const [mine, theirs] = await Promise.all(
    [problem, byHand].map(async (each) => {
      const analysis = await analyse(each);
      return { analysis, round: await solveRound(each, analysis, bounds) };
    }),
  );
  expect(mine.analysis.payoff).toEqual(
    theirs.analysis.payoff.map((row) => row.map((z) => expect.closeTo(z, 5))),
  );
  for (const keyed of [
    mine.analysis.ranges,
    mine.analysis.parties[0].slopes,
    mine.round.proposals[0].point,
  ])
    expect(Object.keys(keyed)).toEqual(NAMES);
  for (const { point, values, proved } of mine.round.proposals) {
    expect(rules.every(({ holds }) => holds(point))).toBe(true);
    expect(Object.values(values)).toEqual(goals.map(({ at }) => expect.closeTo(at(point), 9)));
    expect(proved).toBe(true);
  }
  // With no conflict, satisfaction is measured against a span that depends on the columns' ranges.
  if (mine.analysis.parties.some(({ noConflict }) => noConflict)) return;
  const figures = ({ round: { status, proposals } }, tidy) => [
    status,
    proposals.map(({ id }) => id),
    ...proposals.slice(0, 2).flatMap(({ achievement, l2 }) => [achievement, l2].map(tidy)),
    ...Object.values(proposals[2].memberships).toSorted().map(tidy),
  ];
  expect(figures(mine, (figure) => figure)).toEqual(
    figures(theirs, (figure) => expect.closeTo(figure, 3)),
  );
});
