// Checks the engine's answers to a random model against the method's definitions. Each function returns what is wrong.
import {
  costAt,
  halfSpaces,
  holds,
  sampledMinimum,
  stationaryPoints,
  vertices,
} from './brute-force';
import { seeded } from '@/test/support/seeded';
import { dot } from './random-problem';

const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
const vector = (point) => Object.values(point);
const apart = (a, b) => Math.max(...a.map((value, j) => Math.abs(value - b[j])));
const isConvex = ({ Q }) => {
  const box = halfSpaces({ lower: Q.map(() => -1), upper: Q.map(() => 1), rows: [] });
  const form = { c: Q.map(() => 0), Q };
  return stationaryPoints(box, form).every((x) => costAt(form, x) > -1e-9);
};

export function auditAnalysis(model, analysis) {
  const spaces = halfSpaces(model);
  const candidates = model.parties.map((party) => stationaryPoints(spaces, party));
  const faults = [];
  model.parties.forEach((party, i) => {
    const { best, point, proved } = analysis.parties[i];
    const x = vector(point);
    const least = Math.min(...candidates[i].map((candidate) => costAt(party, candidate)));
    if (!proved) faults.push(`best ${i} is not proved`);
    if (!holds(spaces, x)) faults.push(`ideal ${i} is infeasible`);
    if (Math.abs(best - (party.sign * least + party.constant)) > 1e-7)
      faults.push(`best ${i} is ${best}, not ${party.sign * least + party.constant}`);
    const order = [party, ...model.parties.filter((other) => other !== party)];
    const beats = (rival) => {
      const gains = order.map((other) => costAt(other, x) - costAt(other, rival));
      return gains.find((gain) => Math.abs(gain) > 1e-9) > 1e-2;
    };
    if (candidates.flat().some(beats)) faults.push(`ideal ${i} is not the best for the others`);
  });
  const corners = vertices(spaces, model.lower.length);
  model.parties.forEach((party, i) => {
    const { noConflict, span, point } = analysis.parties[i];
    const rises = [...corners, ...candidates[i]].map(
      (x) => costAt(party, x) - costAt(party, vector(point)),
    );
    if (noConflict && !(span > 0 && span >= Math.max(...rises) - 1e-7))
      faults.push(`span ${i} is ${span}, but the outcome varies by ${Math.max(...rises)}`);
  });
  Object.values(analysis.ranges).forEach((range, j) => {
    const values = corners.map((x) => x[j]);
    if (apart(range, [Math.min(...values), Math.max(...values)]) > 1e-8)
      faults.push(`range ${j} is ${range}`);
  });
  return faults;
}

function narrowed(model, bounds) {
  return {
    lower: model.lower.map((low, j) => Math.max(low, bounds[j][0] ?? -Infinity)),
    upper: model.upper.map((high, j) => Math.min(high, bounds[j][1] ?? Infinity)),
    rows: model.rows,
  };
}

function auditDeadlock(model, { constraints, bounds, limits, suggestedBounds, point }) {
  const n = model.lower.length;
  const far = halfSpaces({
    lower: model.lower.map(() => -1e4),
    upper: model.lower.map(() => 1e4),
    rows: [],
  });
  const members = [
    ...constraints.map((name) =>
      halfSpaces({ lower: [], upper: [], rows: [model.rows[name.slice(1)]] }),
    ),
    ...[...bounds, ...limits].map(({ variable, side, value }) => {
      const sign = side === 'low' ? -1 : 1;
      return [{ a: model.lower.map((_, j) => (variable === `x${j}` ? sign : 0)), b: sign * value }];
    }),
  ];
  const canHold = (some) => vertices([...far, ...some.flat()], n).length > 0;
  const widened = model.prefer.map((interval, j) => suggestedBounds[`x${j}`] ?? interval);
  return [
    canHold(members) && 'the named set can hold',
    members.some((_, k) => !canHold(members.toSpliced(k, 1))) && 'the named set is reducible',
    !holds(halfSpaces(narrowed(model, widened)), vector(point)) &&
      'the way out does not admit its point',
  ].filter(Boolean);
}

export function auditRound(model, analysis, round) {
  const n = model.lower.length;
  const spaces = halfSpaces(narrowed(model, model.prefer));
  const corners = vertices(spaces, n);
  if (corners.length === 0 || round.status === 'deadlock') {
    return corners.length === 0 && round.deadlock
      ? auditDeadlock(model, round.deadlock)
      : [`status is ${round.status}`];
  }

  const parties = model.parties.map((party, i) => {
    const { best, worst, noConflict, point } = analysis.parties[i];
    const ideal = vector(point);
    const span = noConflict ? analysis.parties[i].span : Math.abs(best - worst);
    const a = party.c.map((slope, j) => (slope + 2 * dot(party.Q[j], ideal)) / span);
    const loss = (x) => (costAt(party, x) - costAt(party, ideal)) / span;
    const ratio = (x) => ((party.sign * costAt(party, x) + party.constant) / best) ** -party.sign;
    return {
      a,
      b: dot(a, ideal),
      loss,
      miss: analysis.distanceBasis === 'ratio' ? (x) => 1 - ratio(x) : loss,
    };
  });
  const shortfalls = (x) => parties.map(({ a, b }) => dot(a, x) - b);
  const losses = (x) => parties.map(({ loss }) => loss(x));
  const distance = (x) => Math.hypot(...parties.map(({ miss }) => miss(x)));
  const within = (limit) => [...spaces, ...parties.map(({ a, b }) => ({ a, b: b + limit }))];
  const lifted = [
    ...spaces.map(({ a, b }) => ({ a: [...a, 0], b })),
    ...parties.map(({ a, b }) => ({ a: [...a, -1], b })),
  ];
  const gamma = Math.min(...vertices(lifted, n + 1).map((x) => x[n]));
  const capped = gamma <= 1 + 1e-9 ? vertices(within(1), n) : corners;
  const alpha = Math.min(...capped.map((x) => total(shortfalls(x))));

  const faults = [];
  const expect = (right, fault) => right || faults.push(fault);
  const random = seeded(0);
  const proposed = Object.fromEntries(round.proposals.map(({ id, point }) => [id, vector(point)]));
  expect(
    round.status === (gamma <= 1 + 1e-9 ? 'ok' : 'beyond-tolerance'),
    `status is ${round.status} with γ ${gamma}`,
  );
  for (const { id, proved, l2 } of round.proposals) {
    expect(holds(spaces, proposed[id], 1e-8), `${id} is infeasible`);
    expect(Math.abs(l2 - distance(proposed[id])) <= 1e-8 * (1 + l2), `${id} has the wrong L2`);
    expect(proved, `${id} is not proved`);
  }
  [
    [alpha, total, capped.filter((x) => total(shortfalls(x)) <= alpha + 1e-9 * (1 + alpha))],
    [gamma, (each) => Math.max(...each), vertices(within(gamma), n)],
  ].forEach(([optimum, combine, face], k) => {
    const { id, achievement, tied, l2 } = round.proposals[k];
    expect(
      Math.abs(achievement - optimum) <= 1e-7 * (1 + optimum),
      `${id} achieves ${achievement}, not ${optimum}`,
    );
    expect(
      combine(shortfalls(proposed[id])) <= optimum + 1.01e-6 + 1e-9 * optimum,
      `${id} is not at an optimum`,
    );
    const least = face.length > 0 ? sampledMinimum(face, distance, random) : Infinity;
    expect(l2 <= least * (1 + 3e-5) + 1e-7, `${id} has L2 ${l2}, but ${least} is possible`);
    const wide = face.some((x) => apart(x, face[0]) > 1e-5);
    expect(tied === wide || (tied && l2 < least), `${id} says tied is ${tied}`);
  });

  const worst = Math.max(...losses(proposed.balanced));
  const fairest = sampledMinimum(corners, (x) => Math.max(...losses(x)), random);
  expect(
    worst <= fairest + 2e-5 + 1e-7 * worst,
    `Balanced loses ${worst}, but ${fairest} is possible`,
  );
  const gainOver = (from) => {
    const now = losses(from);
    const score = (x) =>
      total(
        losses(x).map((loss, i) => loss - now[i] + 1e6 * Math.sqrt(Math.max(0, loss - now[i]))),
      );
    return -sampledMinimum([from, ...corners], score, random, 2);
  };
  const slack = model.parties.every(isConvex) ? 1e-4 : 1e-3;
  expect(gainOver(proposed.balanced) <= slack, 'Balanced is not Pareto efficient');
  if (proposed.improved) {
    const now = losses(proposed[round.recommended]);
    const setback = (x) => Math.max(...losses(x).map((loss, i) => loss - now[i]));
    expect(
      setback(proposed.improved) <= Math.min(1e-7, sampledMinimum(corners, setback, random) + 2e-5),
      'Improved is not the fairest gain',
    );
    expect(gainOver(proposed.improved) <= slack, 'Improved is not Pareto efficient');
  } else expect(gainOver(proposed[round.recommended]) <= 1.1e-3, 'Improved is missing');
  return faults;
}
