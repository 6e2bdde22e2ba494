// A workshop table in memory, whose automated counterparts answer at once, and simple ways for a person to play it.
import { planIdOf } from '@/lib/fgp/names';
import { preferredBounds } from '@/lib/fgp/preferences';
import { suggestedIn } from '@/lib/fgp/suggested';
import { calculationsFor } from '@/lib/negotiation/automated/calculations';
import { nextMove } from '@/lib/negotiation/automated/policy';
import { fallbackOf, satisfactionAt } from '@/lib/negotiation/automated/stance';
import { parseAction } from '@/lib/negotiation/commands';
import { satisfactionsOf } from '@/lib/negotiation/satisfaction';
import { FACILITATOR, play } from './play';

export const TEMPLATES = [
  'head-office-and-plant',
  'second-line',
  'supplier-and-retailer',
  'water-authority',
];
export const STYLES = ['firm', 'flexible'];
const MOST_REPLIES = 40;

/** `holders` has, for each party in order, a style, 'person', or null for an empty seat. */
export async function practiceTable(study, holders, options) {
  const ids = study.problem.parties.map(({ id }) => id);
  const game = await play(study, {
    seated: ids.filter((_, i) => holders[i] === 'person'),
    ...options,
  });

  function situationOf(holder) {
    const { view, history } = game.record(holder);
    return { view, timeline: history.toReversed(), ...calculationsFor(game.solver, study, view) };
  }

  /** Gives what the counterparts did, oldest first. */
  async function replies() {
    const before = game.history.length;
    while (game.history.length < before + MOST_REPLIES) {
      const counterparts = Object.values(game.snapshot.storedState.seats).filter(
        (holder) => holder?.automated,
      );
      const move = await nextMove(counterparts.map(situationOf));
      if (!move) return game.history.slice(before);
      await game.act(move.by, parseAction(move.command));
    }
    throw new Error('The counterparts are going round in circles.');
  }

  const table = {
    game,
    study,
    get round() {
      return game.snapshot.round;
    },
    get state() {
      return game.snapshot.storedState;
    },
    async send(who, action) {
      await game.act(who, action);
      return replies();
    },
    accept: (party, proposal) =>
      table.send(party, { type: 'accept', round: table.round.number, proposal }),
    gets: (party, plan) => satisfactionsOf(study, plan)[party],
    /** The satisfaction below which a party does better with no deal. */
    floorOf(party) {
      const { view } = game.record(party);
      const fallback = fallbackOf(view, party);
      return fallback === undefined ? -Infinity : satisfactionAt(view, party, fallback);
    },
  };
  for (const [i, seat] of ids.entries())
    if (holders[i] && holders[i] !== 'person')
      await game.act(FACILITATOR, { type: 'automate', seat, style: holders[i] });
  await replies();
  return table;
}

const acceptSuggested = (table, party) => table.accept(party, suggestedIn(table.round).id);

/** Names its walk-away, asks for much, comes down by steps, and takes the first offer that is as good as its own. */
const bargainer = (step) =>
  async function bargain(table, party, move) {
    const { study, game } = table;
    const { walkAway } = study.problem.parties.find(({ id }) => id === party);
    if (move === 0 && walkAway !== undefined)
      return table.send(party, { type: 'set-walk-away', value: walkAway });
    const wants = Math.max(table.floorOf(party), 0.98 - step * move);
    const offer = table.round.proposals.find(
      (each) =>
        each.id !== planIdOf(party) &&
        Object.values(table.state.acceptances).includes(each.id) &&
        table.gets(party, each) >= wants - 1e-6,
    );
    if (offer) return table.accept(party, offer.id);
    const point = await game.solver.counterOffer(study, { party, satisfaction: wants, bounds: {} });
    await game.act(party, { type: 'propose', point });
    return table.accept(party, planIdOf(party));
  };

/** Each makes one move for a party. */
export const STRATEGIES = {
  'always accepts Balanced': acceptSuggested,
  'sends the suggested bounds, then accepts Balanced'(table, party, move) {
    if (move > 0) return acceptSuggested(table, party);
    const bounds = Object.entries(preferredBounds(table.study.checked)).filter(
      ([name]) => table.study.owners.get(name) === party,
    );
    return table.send(party, { type: 'set-bounds', bounds: Object.fromEntries(bounds) });
  },
  'takes the first offer': (table, party) => {
    const offered = Object.entries(table.state.acceptances).find(([other]) => other !== party)?.[1];
    return offered
      ? table.accept(party, offered)
      : table.send(party, { type: 'set-bounds', bounds: {} });
  },
  'bargains quickly': bargainer(0.05),
  'bargains patiently': bargainer(0.015),
};

/** Gives the moves made, and each party's satisfaction if there was an agreement. */
export async function playOut(table, party, strategy, mostMoves = 70) {
  let moves = 0;
  while (moves < mostMoves && table.state.status === 'open') await strategy(table, party, moves++);
  const agreed = table.round.proposals.find(({ id }) => id === table.state.agreement?.proposal);
  return { moves, satisfactions: agreed && satisfactionsOf(table.study, agreed) };
}
