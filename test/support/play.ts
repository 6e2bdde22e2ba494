// Plays negotiations by the server's own rules, solver and view filter, without the database.
import { buffer } from 'node:stream/consumers';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import { analyse } from '@/lib/fgp/analyse';
import { solveRound } from '@/lib/fgp/round';
import { roleOf, seatOf } from '@/lib/negotiation/model';
import { nextRound, opening } from '@/lib/negotiation/rounds';
import { decide } from '@/lib/negotiation/rules';
import { seat } from '@/lib/negotiation/seating';
import { entryFor, roundFor, viewFor } from '@/lib/negotiation/view';
import { checkProblem } from '@/lib/problem/check';
import { exportRecord, fingerprintFrom } from '@/lib/records/export';
import { writePage } from '@/lib/records/parts';
import { outlineOf } from '@/lib/records/record-page';

export const FACILITATOR = { id: 'facilitator', name: 'Planning lead' };

export async function play(input, { privateBounds = false, solve = solveRound } = {}) {
  const problem = checkProblem(input);
  const analysis = JSON.parse(JSON.stringify(await analyse(problem)));
  const owners = new Map(problem.variables.map(({ name, owner }) => [name, owner]));
  const study = {
    problem: problem.file,
    analysis,
    owners,
    stackelberg: await stackelberg(problem),
  };
  const [history, rounds] = [[], []];
  const now = () => new Date(Date.UTC(2026, 2, 2, 9, history.length)).toISOString();
  const negotiation = {
    id: 'played',
    study,
    heading: { title: problem.file.title, parties: problem.parties },
    facilitator: FACILITATOR,
    privateBounds,
    // Only at a workshop may an automated counterpart replace a person.
    workshop: { id: 'workshop', title: 'Planning day', table: 1 },
    createdAt: now(),
  };
  const snapshot = { negotiation };

  function store(actor, { payload, storedState, round }) {
    history.push({
      seq: history.length,
      at: now(),
      actor,
      seat: snapshot.storedState ? seatOf(snapshot.storedState, actor.id) : null,
      ...payload,
    });
    if (round) rounds.push(round);
    Object.assign(snapshot, { latest: history.at(-1), storedState, round: rounds.at(-1) });
  }
  const holder = (who) => (typeof who === 'string' ? snapshot.storedState.seats[who] : who);

  /** In pages of three events, so that even a short game has several. */
  function sourceFor(view) {
    const seatings = history.filter(({ type }) => type === 'seated' || type === 'unseated');
    const {
      head: { problem: _problem, analysis: _analysis, ...head },
      ...outline
    } = outlineOf(view, seatings);
    return {
      *pages(withRounds) {
        const rows = history.map((entry) => ({
          entry: JSON.stringify(entry),
          round: withRounds && entry.round ? JSON.stringify(rounds[entry.round.number]) : null,
        }));
        while (rows.length > 0) yield rows.splice(0, 3);
      },
      write: (request) => writePage(negotiation, { ...outline, head }, request),
    };
  }

  const game = {
    problem,
    analysis,
    snapshot,
    sit: (person, place) => store(person, seat(snapshot, person, place, now())),
    /** `who` is a person, or the id of the party whose holder acts. */
    async act(who, action) {
      const role = roleOf(snapshot, holder(who).id);
      const decided = decide(snapshot, role, action, now());
      const result = decided.bounds && (await solve(problem, analysis, decided.bounds));
      store(holder(who), result ? nextRound(snapshot, decided, result, now()) : decided);
    },
    bid: (who, bounds, reason) => game.act(who, { type: 'set-bounds', bounds, reason }),
    accept: (who, proposal = snapshot.round.recommended) =>
      game.act(who, { type: 'accept', round: snapshot.round.number, proposal }),
    record(who = FACILITATOR) {
      const role = roleOf(snapshot, holder(who).id);
      return {
        view: viewFor(snapshot, role, holder(who), []),
        history: history.map((entry) => entryFor(negotiation, role, entry)),
        rounds: rounds.map((round) => roundFor(negotiation, role, round)),
      };
    },
    async export(format, who) {
      const source = sourceFor(game.record(who).view);
      return buffer(exportRecord(source, format, await fingerprintFrom(source)));
    },
    file: async (who) => JSON.parse(await game.export('json', who)),
  };
  store(FACILITATOR, opening(negotiation, await solve(problem, analysis, {})));
  problem.parties.forEach(({ id, name }, i) =>
    game.sit({ id: `person-${i}`, name: `${name} manager` }, id),
  );
  return game;
}

export const PLANT = {
  title: 'Head office and plant',
  description: 'Illustrative figures.',
  parties: [
    {
      id: 'office',
      name: 'Head office',
      level: 'upper',
      maximize: '6 x1 + 3 x2 - x1^2 - x2^2',
      unit: 'k€',
    },
    { id: 'plant', name: 'Plant', level: 'lower', maximize: 'x1 + 5 x2 - x2^2', unit: 'k€' },
  ],
  variables: [
    { name: 'x1', owner: 'office', label: 'Capacity', unit: 'kt' },
    { name: 'x2', owner: 'plant', label: 'Output', unit: 'kt', prefer: [0.2517, 3] },
  ],
  constraints: [
    { name: 'Site', rule: 'x1 + x2 <= 5' },
    { name: 'Budget', rule: '3 x1 + 2 x2 <= 9' },
    { name: 'Staff', rule: '2 x1 + x2 <= 6' },
  ],
};

/** Every kind of entry but a closing, and every kind of round: 2 is a deadlock, and 4 is beyond tolerance. */
export async function eventfulGame(options) {
  const game = await play(PLANT, options);
  game.sit({ id: 'auditor', name: 'Auditor' }, 'observer');
  await game.bid('office', { x1: [2.1, 3] }, 'The board wants capacity.');
  await game.bid('plant', { x2: [1.7319, 3] });
  await game.act('plant', { type: 'message', text: 'We cannot go lower.' });
  await game.bid('plant', { x2: [0.2517, 1.7] }, 'Very well.');
  await game.bid('office', { x1: [0, 0.5] });
  await game.accept('office');
  await game.bid('office', { x1: [1.5, 2.2] });
  await game.accept('office');
  await game.act('office', { type: 'withdraw' });
  await game.accept('plant');
  await game.act(FACILITATOR, { type: 'pause' });
  await game.act(FACILITATOR, { type: 'unseat', seat: 'plant' });
  await game.act(FACILITATOR, { type: 'automate', seat: 'plant', style: 'flexible' });
  await game.act(FACILITATOR, { type: 'announce', text: 'The plant’s seat has changed hands.' });
  await game.act(FACILITATOR, { type: 'set-deadline', deadline: '2026-03-02T12:00:00Z' });
  await game.act(FACILITATOR, { type: 'resume' });
  await game.accept('office', 'model-1');
  await game.accept('plant', 'model-2');
  return game;
}
