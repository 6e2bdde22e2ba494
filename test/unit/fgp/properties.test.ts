// @module-tag slow
import { expect, it } from 'vitest';
import { preferredBounds } from '@/lib/fgp/round/preferences';
import { solveRound } from '@/lib/fgp/round/round';
import { checkProblem } from '@/lib/problem/check';
import { auditAnalysis, auditRound } from './support/audit';
import { runs } from '@/test/support/effort';
import { list, seeded } from '@/test/support/seeded';
import { randomModel, toProblem } from './support/random-problem';
import { solve } from './support/solve';

const seeds = (from, count) => list(count, (k) => from + k);
/** Without many best points, among which the choice depends on the parties' order by definition. */
const STRICT = { shapes: ['convex', 'interior'], size: 5 };

function summary({ round }, units = []) {
  const numbers = round.proposals.flatMap(({ point, memberships, l2, achievement = 0 }) => [
    ...Object.keys(point)
      .sort()
      .map((name, j) => point[name] / (units[j] ?? 1)),
    ...Object.keys(memberships)
      .sort()
      .map((id) => memberships[id]),
    l2,
    achievement,
  ]);
  return {
    status: round.status,
    recommended: round.recommended,
    tied: round.proposals.map(({ tied }) => tied),
    numbers,
  };
}

async function expectSame(seed, original, changed, units = []) {
  const before = await solve(original);
  const expected = summary(before);
  expect(summary(await solve(changed), units), `seed ${seed}`).toEqual({
    ...expected,
    numbers: expected.numbers.map((number) => expect.closeTo(number, 4)),
  });
}

it('agrees with brute force on every shape of problem', async () => {
  for (const seed of seeds(0, runs(50, 200))) {
    const model = randomModel(seed, { size: 3 });
    const { analysis, round } = await solve(toProblem(model));
    expect(
      [...auditAnalysis(model, analysis), ...auditRound(model, analysis, round)],
      `seed ${seed}`,
    ).toEqual([]);
    expect(JSON.parse(JSON.stringify({ analysis, round })), `seed ${seed}`).toEqual({
      analysis,
      round,
    });
  }
});

it('gives the same results in any units', async () => {
  for (const seed of seeds(100, 30)) {
    const [model, random] = [randomModel(seed, { size: 4 }), seeded(seed)];
    const [units, worths, rowUnits] = list(3, () => list(8, () => 10 ** random.whole(-6, 9)));
    await expectSame(seed, toProblem(model), toProblem(model, { units, worths, rowUnits }), units);
  }
});

it('gives the same results when an objective and its sense are negated', async () => {
  for (const seed of seeds(200, 20)) {
    // With a best below zero either way, L2 is measured by membership in both.
    const model = randomModel(seed);
    const parties = model.parties.map((party, i) =>
      i === 1 ? { ...party, constant: -5000 } : party,
    );
    const negated = parties.with(0, {
      ...parties[0],
      sign: -parties[0].sign,
      constant: -parties[0].constant,
    });
    await expectSame(
      seed,
      toProblem({ ...model, parties }),
      toProblem({ ...model, parties: negated }),
    );
  }
});

it('gives the same results in any order', async () => {
  for (const seed of seeds(300, 20)) {
    const problem = toProblem(randomModel(seed, STRICT));
    const { title, parties, variables, constraints } = problem.file;
    const reversed = {
      title,
      parties: parties.toReversed(),
      variables: variables.toReversed(),
      constraints: constraints.toReversed(),
    };
    await expectSame(seed, problem, checkProblem(reversed));
  }
});

it('gives the same results with redundant constraints and huge limits', async () => {
  for (const seed of seeds(400, 20)) {
    const model = randomModel(seed);
    const rows = [
      ...model.rows,
      ...model.rows,
      { a: model.lower.map(() => 1), lower: -Infinity, upper: 1e7 },
    ];
    await expectSame(
      seed,
      toProblem(model),
      toProblem({ ...model, rows, upper: model.upper.map((high) => Math.min(high, 1e9)) }),
    );
  }
});

it('never worsens an achievement when bounds widen and the status stays ok', async () => {
  let compared = 0;
  for (const seed of seeds(500, 30)) {
    const model = randomModel(seed);
    const problem = toProblem(model);
    const { analysis, round } = await solve(problem);
    if (round.status !== 'ok') continue;
    const wider = model.prefer.map(([low, high], j) => [
      `x${j}`,
      [low === null ? null : low - 0.4, high === null ? null : high + 0.7],
    ]);
    const after = await solveRound(problem, analysis, Object.fromEntries(wider));
    expect(after.status).toBe('ok');
    for (const k of [0, 1])
      expect(after.proposals[k].achievement, `seed ${seed}`).toBeLessThanOrEqual(
        round.proposals[k].achievement + 1e-9,
      );
    compared++;
  }
  expect(compared).toBeGreaterThan(15);
});

it('ends a deadlock when the way out is taken a variable at a time, and leaves the other parts as they were', async () => {
  let deadlocks = 0;
  for (const seed of seeds(600, 40)) {
    const [model, random] = [randomModel(seed, { shapes: ['linear'], size: 6 }), seeded(seed)];
    const prefer = model.prefer
      .map(() => random.whole(0, 12) / 2)
      .map((low) => [low, low + random.whole(0, 2)]);
    const problem = toProblem(
      { ...model, prefer },
      { units: list(6, () => 7 ** random.whole(-5, 8)) },
    );
    const { analysis, round } = await solve(problem);
    if (!round.deadlock) continue;
    let bounds = preferredBounds(problem);
    const parts = Object.entries(JSON.parse(JSON.stringify(round.deadlock.suggestedBounds)));
    while (parts.length > 0) {
      bounds = { ...bounds, ...Object.fromEntries([parts.shift()]) };
      const { deadlock } = await solveRound(problem, analysis, bounds);
      const rest = parts.map(([name, interval]) => [
        name,
        interval.map((side) =>
          expect.toSatisfy((now) => Math.abs(now - side) <= 1e-9 * Math.abs(side)),
        ),
      ]);
      expect(deadlock && Object.entries(deadlock.suggestedBounds), `seed ${seed}`).toEqual(
        parts.length > 0 ? rest : undefined,
      );
    }
    deadlocks++;
  }
  expect(deadlocks).toBeGreaterThan(20);
});
