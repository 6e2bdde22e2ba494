// Seeded problems of every shape, and negotiations over them.
import fc from 'fast-check';
import { FACILITATOR, play } from './play';

export const SHAPES = ['linear', 'convex', 'nonconvex', 'mixed-units', 'negative', 'indifferent'];

function dice(seed) {
  const rolls = fc.sample(fc.noBias(fc.integer({ min: 0, max: 9999 })), { seed, numRuns: 2000 });
  const share = () => rolls.pop() / 10_000;
  const whole = (low, high) => low + Math.floor(share() * (high - low + 1));
  return { share, whole, pick: (items) => items[whole(0, items.length - 1)] };
}

function randomProblem(shape, { whole, pick }) {
  const ids = ['top', 'constructor', 'east'].slice(0, whole(2, 3));
  const names = ['a', '__proto__', 'c', 'd'].slice(0, whole(2, shape === 'nonconvex' ? 3 : 4));
  const units = names.map(() => (shape === 'mixed-units' ? pick([1e-3, 1, 1e5]) : 1));
  const x = names.map((name, j) => `(${name} / ${units[j]})`);
  const used = shape === 'indifferent' ? x.slice(1) : x;
  const linear = (terms, low, high) =>
    terms.map((term) => `(${whole(low, high) || 1}) * ${term}`).join(' + ');
  const squares = used.map((term) => `${term}^2`);
  const curved = {
    linear: () => 0,
    nonconvex: () => linear([...squares, `${x[0]} * ${x[1]}`], -2, 2),
  };
  const parties = ids.map((id, i) => {
    const gain = `${linear(used, -4, 12)} + ${(curved[shape] ?? (() => linear(squares, -3, -1)))()}`;
    const [level, offset] = [i ? 'lower' : 'upper', shape === 'negative' ? -500 : 0];
    return pick([true, false])
      ? { id, level, maximize: `${gain} + (${offset + 20})` }
      : { id, level, minimize: `(${offset + 300}) - (${gain})` };
  });
  const variables = names.map((name, j) => ({
    name,
    owner: ids[j % ids.length],
    max: whole(4, 8) * units[j],
  }));
  const rules = [`${linear(x, 1, 3)} <= ${whole(8, 14)}`, `${linear(x, -2, 3)} <= ${whole(4, 9)}`];
  return { title: shape, parties, variables, constraints: rules.map((rule) => ({ rule })) };
}

/** Bids at random, through deadlocks, withdrawals and replacements, to an agreement, a closing or neither. */
export async function playAtRandom(game, seed, steps = 6) {
  const { share, pick } = dice(seed);
  const ids = game.problem.parties.map(({ id }) => id);
  const anyProposal = () => pick(game.snapshot.round.proposals)?.id;
  for (let step = 0; step < steps && game.snapshot.storedState.status === 'open'; step++) {
    const party = pick(ids);
    const own = game.problem.variables.filter(({ owner }) => owner === party).slice(0, 6);
    const bounds = own.map(({ name }) => {
      const [low, high] = game.analysis.ranges[name];
      const [from, to] = [share(), share()].sort().map((part) => low + part * (high - low));
      return [
        name,
        pick([
          [from, to],
          [from, null],
          [null, to],
          [from, from],
          [null, null],
        ]),
      ];
    });
    await game.bid(party, Object.fromEntries(bounds));
    // The way out leaves a region with no width, where solvers are least sure of themselves.
    const wayOut = Object.entries(game.snapshot.round.deadlock?.suggestedBounds ?? {});
    for (const [name, interval] of share() < 0.6 ? wayOut.slice(0, 4) : [])
      await game.bid(game.snapshot.negotiation.study.owners.get(name), { [name]: interval });
    if (anyProposal()) await game.accept(pick(ids), anyProposal());
    if (share() < 0.2) await game.act(pick(ids), { type: 'withdraw' });
    if (share() < 0.2) {
      await game.act(FACILITATOR, { type: 'unseat', seat: party });
      await game.act(FACILITATOR, { type: 'automate', seat: party, style: 'firm' });
    }
  }
  const proposal = anyProposal();
  if (!proposal) await game.act(FACILITATOR, { type: 'close' });
  else if (share() < 0.8) {
    for (const id of ids)
      if (game.snapshot.storedState.status === 'open') await game.accept(id, proposal);
  }
  return game;
}

export async function randomGame(shape, seed, options) {
  return playAtRandom(await play(randomProblem(shape, dice(seed)), options), seed + 1);
}
