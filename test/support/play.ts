// Plays negotiations by the server's own rules, solver and view filter, without the database.
import { buffer } from 'node:stream/consumers';
import { counterOffer } from '@/lib/fgp/advice/counter-offer';
import { liveablePlan } from '@/lib/fgp/advice/liveable-plan';
import { ownBest } from '@/lib/fgp/advice/own-best';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { OwnPlans } from '@/lib/fgp/proposals/own-plans';
import { openRounds, solveRound } from '@/lib/fgp/round/round';
import { scaledProblemOf } from '@/lib/fgp/round/scaled-problem';
import { sealedPlan } from '@/lib/fgp/proposals/sealed-plan';
import { todaysPlan } from '@/lib/fgp/proposals/walk-aways';
import { amend, withVersion } from '@/lib/negotiation/amendment/carry-over';
import { amendmentRequest, revised } from '@/lib/negotiation/amendment/revise';
import { stillOnTable } from '@/lib/negotiation/rules/leaving';
import { headingOf, ownersIn, positionsIn, roleOf, seatOf } from '@/lib/negotiation/model';
import { procedureFor, storedProcedure } from '@/lib/negotiation/rules/procedure';
import { opening } from '@/lib/negotiation/rules/rounds';
import { decide } from '@/lib/negotiation/rules/rules';
import { seat } from '@/lib/negotiation/rules/seating';
import { afterChange, sharedRound } from '@/lib/negotiation/rules/shared-round';
import {
  completedPlan,
  readDemands,
  solveRequest,
  solveChanges,
} from '@/lib/negotiation/solve-request';
import { readSentDemands } from '@/lib/negotiation/privacy/demands';
import { entryFor, roundFor, viewFor } from '@/lib/negotiation/privacy/view';
import { NOTHING_NAMED } from '@/lib/negotiation/rules/walk-aways';
import { checkProblem } from '@/lib/problem/check';
import { exportRecord, fingerprintFrom } from '@/lib/records/export';
import { writePage } from '@/lib/records/parts';
import { outlineOf, SEATING_TYPES } from '@/lib/records/record-page';

export const FACILITATOR = { id: 'facilitator', name: 'Planning lead' };
/** Only at a workshop may an automated counterpart replace a person. */
const WORKSHOP = { id: 'workshop', title: 'Planning day', table: 1 };

const asStored = (value) => JSON.parse(JSON.stringify(value));

/** Takes a checked problem. Without `searchNoDeal`, it is as if that search were still under way. */
export async function studyOf(checked, { searchNoDeal = true } = {}) {
  const { file } = checked;
  return {
    checked,
    problem: file,
    analysis: asStored(await analyse(checked)),
    owners: ownersIn(file),
    characters: JSON.stringify(file).length,
    stackelberg: todaysPlan(checked) ?? (searchNoDeal ? await stackelberg(checked) : null),
  };
}

function onceEach(work) {
  const answers = new WeakMap();
  return (study, input) => {
    const known = answers.get(study) ?? answers.set(study, new Map()).get(study);
    const key = JSON.stringify(input);
    if (!known.has(key)) known.set(key, work(study, input));
    return known.get(key);
  };
}

/** What the workers do, in this thread. Each round and counter-offer is solved once. */
export function solverOf(solve = solveRound) {
  const round = onceEach(({ checked, analysis }, { bounds, walkAways = {}, ...asks }) =>
    solve(checked, analysis, bounds, { walkAways, ...asks }),
  );
  const withRounds =
    (work) =>
    async ({ checked, analysis }, input) => {
      const rounds = await openRounds(checked, analysis);
      try {
        return work(scaledProblemOf(checked, analysis), rounds, input);
      } finally {
        rounds.dispose();
      }
    };
  return {
    round,
    preview: round,
    readDemands: ({ problem }, sent) => readSentDemands(problem, sent),
    completePlan: withRounds((scaled, rounds, request) =>
      new OwnPlans(scaled, rounds).complete(request),
    ),
    checkPlan: withRounds((scaled, rounds, request) => new OwnPlans(scaled, rounds).check(request)),
    counterOffer: onceEach(withRounds(counterOffer)),
    ownBest: onceEach(withRounds((scaled, _rounds, from) => ownBest(scaled, from))),
    liveablePlan: withRounds(liveablePlan),
    sealedPlan: withRounds((scaled, _rounds, positions) => sealedPlan(scaled, positions)),
  };
}

/** `input` is a problem or a study. Every party has a person in its seat, unless `seated` lists some. It takes `rule` and `keepAcceptances` too. */
export async function play(
  input,
  {
    privateBounds = false,
    solve,
    solver = solverOf(solve),
    workshop = WORKSHOP,
    seated,
    searchNoDeal,
    ...asked
  } = {},
) {
  const study = input.checked ? input : await studyOf(checkProblem(input), { searchNoDeal });
  const procedure = storedProcedure(procedureFor(study.problem, asked));
  const history = [];
  const rounds = [];
  const now = () => new Date(Date.UTC(2026, 2, 2, 9, history.length)).toISOString();
  const snapshot = {
    named: NOTHING_NAMED,
    negotiation: {
      id: 'played',
      study,
      versions: [study],
      versionSeqs: [0],
      heading: headingOf(study.problem),
      facilitator: FACILITATOR,
      privateBounds,
      workshop,
      createdAt: now(),
    },
  };

  function store(
    actor,
    { payload, storedState, round, study: amended, named },
    wanted?,
    at = now(),
  ) {
    if (named) return void (snapshot.named = asStored(named));
    const seq = history.length;
    const held = snapshot.storedState ? seatOf(snapshot.storedState, actor.id, wanted) : null;
    history.push(asStored({ seq, at, actor, seat: held, ...payload }));
    if (round) rounds.push(asStored(round));
    if (amended) snapshot.negotiation = withVersion(snapshot.negotiation, amended, seq);
    snapshot.negotiation.facilitator = storedState.facilitator ?? FACILITATOR;
    const present = stillOnTable(rounds.at(-1), storedState);
    Object.assign(snapshot, { latest: history.at(-1), storedState, round: present });
  }
  const holder = (who) => (typeof who === 'string' ? snapshot.storedState.seats[who] : who);

  /** Parties' changes, each as `[role, action]`, solved as one round. */
  async function roundOf(changes) {
    const [requests, plans] = [[], new Map()];
    let standing = snapshot;
    for (const [role, action] of changes) {
      const read = action.demands?.length > 0 && {
        demands: await readDemands(solver, snapshot, role.seat, action.demands),
      };
      const request = decide(standing, role, { ...action, ...read }, now());
      if (request.cause === 'propose')
        plans.set(request.by, await completedPlan(solver, snapshot, request));
      requests.push(request);
      standing = afterChange(standing, request);
    }
    const result = await solveChanges(solver, snapshot, requests, plans);
    return sharedRound(snapshot, requests, result, now());
  }

  async function transitionOf(role, action) {
    const decided = decide(snapshot, role, action, now());
    if (!('cause' in decided)) return decided;
    if (['set-demands', 'propose'].includes(decided.cause)) return roundOf([[role, action]]);
    if (decided.cause !== 'amendment')
      return (await solveRequest(solver, snapshot, decided))(snapshot, now());
    let study;
    const { effects } = await revised(
      snapshot.negotiation.study.problem,
      amendmentRequest(snapshot, role, action),
      async (problem) => (study = await studyOf(problem, { searchNoDeal })).analysis,
    );
    return (await amend(solver, snapshot, decided, { study, effects }))(snapshot, now());
  }

  /** In pages of three events, so that even a short game has several. */
  function sourceFor(view) {
    const { versions, versionSeqs } = snapshot.negotiation;
    const seatings = history.filter(({ type }) => SEATING_TYPES.includes(type));
    const {
      head: { problem: _problem, analysis: _analysis, ...head },
      ...outline
    } = outlineOf({ ...snapshot, role: view.you }, view, seatings);
    return {
      layout: outline.layout,
      *pages(withRounds) {
        for (const [version, start] of versionSeqs.entries()) {
          const rows = history.slice(start, versionSeqs[version + 1]).map((entry) => ({
            entry: JSON.stringify(entry),
            round:
              withRounds && entry.round && !entry.continued
                ? JSON.stringify(rounds[entry.round.number])
                : null,
          }));
          while (rows.length > 0) yield { rows: rows.splice(0, 3), version };
        }
      },
      write: (request) =>
        writePage(
          { study: versions.at(request.version ?? -1), privateBounds },
          { ...outline, head },
          request,
        ),
    };
  }

  const game = {
    problem: study.checked,
    analysis: study.analysis,
    snapshot,
    solver,
    history,
    rounds,
    sit: (person, place) => store(person, seat(snapshot, person, place, now())),
    /** `who` is a person, or the id of the party whose holder acts. */
    async act(who, action) {
      store(holder(who), await transitionOf(roleOf(snapshot, holder(who).id, who), action), who);
    },
    /** A batch. Each change is `[party, action]`. */
    async together(changes) {
      const at = now();
      const { earlier, ...last } = await roundOf(
        changes.map(([who, action]) => [roleOf(snapshot, holder(who).id, who), action]),
      );
      for (const [k, payload] of earlier.entries()) {
        const [seat] = changes[k];
        history.push(asStored({ seq: history.length, at, actor: holder(seat), seat, ...payload }));
      }
      const [who] = changes.at(-1);
      store(holder(who), last, who, at);
    },
    bid: (who, bounds, reason) => game.act(who, { type: 'set-bounds', bounds, reason }),
    accept: (who, proposal = snapshot.round.recommended) =>
      game.act(who, { type: 'accept', round: snapshot.round.number, proposal }),
    object: (who, reason = 'It costs us too much.') => game.act(who, { type: 'object', reason }),
    decide: (who, proposal = snapshot.round.recommended) =>
      game.act(who, { type: 'decide', round: snapshot.round.number, proposal }),
    seal: (who) => game.act(who, { type: 'seal', round: snapshot.round.number }),
    demand: (who, demands, reason) => game.act(who, { type: 'set-demands', demands, reason }),
    prioritise: (who, weights) => game.act(who, { type: 'set-priorities', weights }),
    setAside: (party, demand, reason = 'It leaves no plan.', who = FACILITATOR) =>
      game.act(who, { type: 'set-aside', party, demand, reason }),
    setWalkAway: (who, value, goal) => game.act(who, { type: 'set-walk-away', goal, value }),
    record(who = FACILITATOR) {
      const { negotiation } = snapshot;
      const role = roleOf(snapshot, holder(who).id, who);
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
  store(
    FACILITATOR,
    opening(
      snapshot.negotiation,
      await solver.round(study, positionsIn({ bounds: {} })),
      procedure,
    ),
  );
  study.checked.parties.forEach(({ id, name }, i) => {
    if (!seated || seated.includes(id))
      game.sit({ id: `person-${i}`, name: `${name} manager` }, id);
  });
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
