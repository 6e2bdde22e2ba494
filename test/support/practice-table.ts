// A workshop table in memory, whose automated counterparts answer at once, and simple ways for a person to play it.
import { planIdOf } from '@/lib/fgp/proposals/names';
import { preferredBounds } from '@/lib/fgp/round/preferences';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { calculationsFor, sumsOf } from '@/lib/negotiation/automated/calculations';
import { nextMoves } from '@/lib/negotiation/automated/policy';
import { fallbacksOf, outcomeAt } from '@/lib/negotiation/automated/stance';
import { parseAction } from '@/lib/negotiation/commands';
import { satisfactionsOf } from '@/lib/negotiation/satisfaction';
import { viewFor } from '@/lib/negotiation/privacy/view';
import { checkProblem } from '@/lib/problem/check';
import { example } from './negotiation';
import { FACILITATOR, play, studyOf } from './play';

export const TEMPLATES = [
  'head-office-and-plant',
  'second-line',
  'supplier-and-retailer',
  'water-authority',
];

const studies = new Map();

/** Each worker analyses an example once, so leave the study unchanged. */
export function exampleStudy(id) {
  if (!studies.has(id)) studies.set(id, studyOf(checkProblem(example(id))));
  return studies.get(id);
}

export const STYLES = ['firm', 'flexible'];
const MOST_REPLIES = 40;

/** `holders` has, for each party in order, a style, 'person', or null for an empty seat. */
export async function practiceTable(study, holders, options) {
  const ids = study.checked.parties.map(({ id }) => id);
  const game = await play(study, {
    seated: ids.filter((_, i) => holders[i] === 'person'),
    ...options,
  });

  const sums = sumsOf(game.solver);

  function situationOf(holder) {
    const { view, history } = game.record(holder);
    return { view, timeline: history.toReversed(), ...calculationsFor(sums, study, view) };
  }

  /** Gives what the counterparts did, oldest first. */
  async function replies() {
    const before = game.history.length;
    for (let reply = 0; reply < MOST_REPLIES; reply++) {
      const counterparts = Object.values(game.snapshot.storedState.seats).filter(
        (holder) => holder?.automated,
      );
      const moves = await nextMoves(counterparts.map(situationOf));
      if (moves.length === 0) return game.history.slice(before);
      for (const { by, command } of moves) await game.act(by, parseAction(command));
    }
    throw new Error('The counterparts are going round in circles.');
  }

  const floors = new Map();
  for (const party of ids) {
    const view = viewFor(game.snapshot, { seat: party }, FACILITATOR, []);
    floors.set(
      party,
      (await fallbacksOf({ view, ...calculationsFor(sums, study, view) }, party))[party],
    );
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
    seal: (party) => table.send(party, { type: 'seal', round: table.round.number }),
    gets: (party, plan) => satisfactionsOf(study, plan)[party],
    /** The satisfaction below which a party does better with no deal. */
    floorOf: (party) => floors.get(party) ?? -Infinity,
  };
  for (const [i, seat] of ids.entries())
    if (holders[i] && holders[i] !== 'person')
      await game.act(FACILITATOR, { type: 'automate', seat, style: holders[i] });
  await replies();
  return table;
}

const acceptSuggested = (table, party) => table.accept(party, suggestedIn(table.round).id);

/** Asks for much, comes down by steps, and takes the first offer that is as good as its own. */
const bargainer = (step, opening = 0.98) =>
  async function bargain(table, party, move) {
    const { study, game } = table;
    const wants = Math.max(table.floorOf(party), opening - step * move);
    const offer = table.round.proposals.find(
      (each) =>
        each.id !== planIdOf(party) &&
        Object.values(table.state.acceptances).includes(each.id) &&
        table.gets(party, each) >= wants - 1e-6,
    );
    if (offer) return table.accept(party, offer.id);
    const point = await game.solver.counterOffer(study, {
      satisfactions: { [party]: wants },
      bounds: {},
    });
    await game.act(party, { type: 'propose', point });
    return table.accept(party, planIdOf(party));
  };

/** Names a walk-away that is so many points above its true one. */
function inflate(table, party, points) {
  const satisfaction = Math.min(1, Math.max(0, table.floorOf(party)) + points / 100);
  const { view } = table.game.record(party);
  return table.game.setWalkAway(party, outcomeAt(view, party, satisfaction));
}

/** Waits so many moves, seals with each of these inflations in turn, and then gives up. */
export const sealer = (wait, inflations) =>
  async function seal(table, party, move) {
    if (move < wait) return table.send(party, { type: 'set-bounds', bounds: {} });
    if (move - wait >= inflations.length) return table.send(FACILITATOR, { type: 'close' });
    await inflate(table, party, inflations[move - wait]);
    return table.seal(party);
  };

/** Each makes one move for a party. */
export const STRATEGIES = {
  'always accepts Balanced': acceptSuggested,
  async 'inflates its walk-away, and accepts Balanced'(table, party, move) {
    await inflate(table, party, 10 * (move + 1));
    return acceptSuggested(table, party);
  },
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
  'offers its own walk-away': bargainer(0, 0),
  'bargains quickly': bargainer(0.05),
  async 'inflates its walk-away, and bargains quickly'(table, party, move) {
    await inflate(table, party, 10 * (move + 1));
    return STRATEGIES['bargains quickly'](table, party, move);
  },
  'bargains patiently': bargainer(0.015),
};

/** Gives the moves made, and each party's satisfaction if there was an agreement. */
export async function playOut(table, party, strategy, mostMoves = 70) {
  let moves = 0;
  while (moves < mostMoves && table.state.status === 'open') await strategy(table, party, moves++);
  const agreed = table.round.proposals.find(({ id }) => id === table.state.agreement?.proposal);
  return { moves, satisfactions: agreed && satisfactionsOf(table.study, agreed) };
}
