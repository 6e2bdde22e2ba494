// Checks the engine's answers to an awkward model against enumeration. Each function returns what is wrong.
import { candidates, leads, leastOf } from './awkward-problems';
import { costAt } from './brute-force';
import { dot } from './random-problem';

/** A target of 100,000 multiplies out into terms of 1e11, whose rounding alone is about a tenth of this. */
const ROUNDING = 2e-3;
const isNear = (a, b) => Math.abs(a - b) <= ROUNDING + 1e-6 * Math.abs(b);

/** The rules that a plan breaks. One in whole numbers alone, or a switch that is off, gets no tolerance. */
function brokenBy({ variables, rows }, x) {
  const limits = variables.flatMap(({ whole, low, high }, j) =>
    x[j] < low - 1e-6 || x[j] > high + 1e-6 || (whole && !Number.isInteger(x[j])) ? `x${j}` : [],
  );
  const rules = rows.flatMap(({ a, lower, upper }, i) => {
    const isExact = a.every((coefficient, j) => coefficient === 0 || variables[j].whole);
    const isSwitch = a.some((coefficient) => Math.abs(coefficient) >= 1e6);
    const tolerance = isExact || isSwitch ? 1e-10 : 1e-5;
    const wholePart = dot(
      a,
      x.map((value, j) => (variables[j].whole ? value : 0)),
    );
    const rest = dot(
      a,
      x.map((value, j) => (variables[j].whole ? 0 : value)),
    );
    const breach = Math.max(lower - wholePart - rest, rest - (upper - wholePart));
    return breach > tolerance ? `rule ${i} by ${breach}` : [];
  });
  return [...limits, ...rules];
}

export function auditBests(model, { plainly }, analysis) {
  return model.parties.flatMap((party, i) => {
    const { best, point, proved, gap } = analysis.parties[i];
    const x = plainly(point);
    const { value, plans } = leastOf(model, party);
    const other = model.parties[1 - i];
    const forOther = Math.min(...plans.map((plan) => costAt(other, plan)));
    return [
      ...brokenBy(model, x).map((what) => `ideal ${i} breaks ${what}`),
      !isNear(best, value) && `best ${i} is ${best}, not ${value}${proved ? ', yet proved' : ''}`,
      !proved && `best ${i} is not proved, by ${gap}`,
      costAt(other, x) > forOther + 0.05 + 1e-3 * Math.abs(forOther) &&
        `ideal ${i} costs the other ${costAt(other, x)}, not ${forOther}`,
    ].filter(Boolean);
  });
}

/** With whole numbers alone the candidates are every plan. Otherwise they are some, which no answer may do worse than. */
export function auditRound(model, { plainly }, analysis, round) {
  if (round.status === 'deadlock') return ['a round with no bounds is a deadlock'];
  const plans = model.parties.flatMap((party) => candidates(model, party));
  const ideals = analysis.parties.map(({ point }) => plainly(point));
  const spans = analysis.parties.map(({ best, worst, span }) => span ?? worst - best);
  const losses = (x) =>
    model.parties.map((party, i) => (costAt(party, x) - costAt(party, ideals[i])) / spans[i]);
  const shortfalls = (x) =>
    model.parties.map(({ c, Q }, i) => {
      const slopes = c.map((slope, j) => slope + 2 * dot(Q[j], ideals[i]));
      return Math.max(0, (dot(slopes, x) - dot(slopes, ideals[i])) / spans[i]);
    });
  const largest = (x) => Math.max(...shortfalls(x));
  const isAllowed = (x) => round.status !== 'ok' || largest(x) <= 1;
  const aims = {
    'model-1': (x) => shortfalls(x)[0] + shortfalls(x)[1],
    'model-2': largest,
    balanced: (x) => Math.max(...losses(x)),
  };
  const tolerance = 1e-4 + ROUNDING / Math.min(...spans);
  return round.proposals.flatMap(({ id, point, proved }) => {
    const x = plainly(point);
    const aim = aims[id] ?? (() => 0);
    const rivals = id === 'model-1' ? plans.filter(isAllowed) : plans;
    const least = rivals.reduce((lowest, plan) => Math.min(lowest, aim(plan)), Infinity);
    return [
      ...brokenBy(model, x).map((what) => `${id} breaks ${what}`),
      aim(x) > least + tolerance * Math.max(1, least) &&
        `${id} reaches ${aim(x)}, not ${least}${proved ? ', yet proved' : ''}`,
    ].filter(Boolean);
  });
}

/** For models in which the upper level has only whole numbers. */
export function auditStackelberg(model, { plainly }, outcome) {
  if (outcome.status !== 'found') return [`no outcome: ${outcome.reason}`];
  const [leader, follower] = model.parties;
  const move = (x) => x.filter((_, j) => leads(model, j)).join();
  const plans = candidates(model, follower);
  const leastReplies = new Map();
  for (const x of plans)
    leastReplies.set(move(x), Math.min(leastReplies.get(move(x)) ?? Infinity, costAt(follower, x)));
  const regret = (x) => costAt(follower, x) - leastReplies.get(move(x));
  const least = plans
    .filter((x) => regret(x) < 1e-7)
    .reduce((lowest, x) => Math.min(lowest, costAt(leader, x)), Infinity);

  const x = plainly(outcome.point);
  return [
    ...brokenBy(model, x).map((what) => `the outcome breaks ${what}`),
    !(regret(x) <= ROUNDING) && `the lower level could gain ${regret(x)}`,
    costAt(leader, x) > least + ROUNDING &&
      `the upper level gets ${costAt(leader, x)}, not ${least}`,
    !outcome.proved && 'the outcome is not proved',
  ].filter(Boolean);
}
