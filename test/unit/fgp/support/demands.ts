import { DemandReader } from '@/lib/problem/demands';

/** A linear formula in the first `count` of x0, x1, … */
export function randomSum(random, count, least = -3) {
  const coefficients = Array.from({ length: count }, () => random.whole(least, 3));
  coefficients[random.whole(0, count - 1)] = random.whole(1, 3);
  return coefficients.map((coefficient, j) => `(${coefficient}) * x${j}`).join(' + ');
}

/** The positions after each of `parties` has taken its part of the way out. */
export function afterTaking(problem, { bounds, demands }, deadlock, parties) {
  const isTheirs = ([name]) =>
    parties.includes(problem.variables.find((variable) => variable.name === name).owner);
  const taken = Object.entries(deadlock.suggestedDemands).filter(([id]) => parties.includes(id));
  return {
    bounds: {
      ...bounds,
      ...Object.fromEntries(Object.entries(deadlock.suggestedBounds).filter(isTheirs)),
    },
    demands: { ...demands, ...Object.fromEntries(taken) },
  };
}

/** The formulas of the demands that the plan breaks by more than `slack`. */
export function brokenDemands(problem, demands, point, slack = 1e-6) {
  const reader = new DemandReader(problem.file);
  return Object.entries(demands)
    .flatMap(([party, theirs]) => reader.readAll(theirs, party))
    .filter(({ demand: { min = -Infinity, max = Infinity }, cells }) =>
      cells.some(({ quantity }) => {
        const value = quantity.valueAt(point);
        const room = slack * Math.max(1, Math.abs(value));
        return value < min - room || value > max + room;
      }),
    )
    .map(({ demand }) => demand.on);
}
