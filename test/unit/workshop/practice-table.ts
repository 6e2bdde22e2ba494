// A workshop table in memory, on the real rules, view filter and solver, with counterparts that answer at once.
import { analyse } from '@/lib/fgp/analyse';
import { openRounds } from '@/lib/fgp/round';
import { nextMove } from '@/lib/negotiation/automated/policy';
import { parseAction } from '@/lib/negotiation/commands';
import { roleOf, seatOf } from '@/lib/negotiation/model';
import { nextRound, opening } from '@/lib/negotiation/rounds';
import { decide } from '@/lib/negotiation/rules';
import { seat } from '@/lib/negotiation/seating';
import { entryFor, viewFor } from '@/lib/negotiation/view';

const AT = '2030-01-01T00:00:00.000Z';
const MOST_REPLIES = 40;
export const FACILITATOR = { id: 'facilitator', name: 'Facilitator' };

export async function studyOf(problem) {
  const analysis = await analyse(problem);
  const rounds = await openRounds(problem, analysis);
  const solved = new Map();
  function solve(bounds) {
    const key = JSON.stringify(bounds);
    if (!solved.has(key)) solved.set(key, rounds.solve(bounds));
    return solved.get(key);
  }
  const owners = new Map(problem.variables.map(({ name, owner }) => [name, owner]));
  return { id: 'study', problem: problem.file, analysis, stackelberg: null, owners, solve };
}

export class PracticeTable {
  timeline = [];

  /** `holders` has, for each party in order, a style, 'person', or null for an empty seat. */
  constructor(study, holders, privateBounds = false) {
    const { parties } = study.problem;
    const workshop = { id: 'workshop', title: 'Training', table: 1 };
    const negotiation = {
      study,
      workshop,
      heading: { parties },
      facilitator: FACILITATOR,
      privateBounds,
      createdAt: AT,
    };
    this.study = study;
    this.snapshot = { negotiation, latest: { seq: -1 } };
    this.record(FACILITATOR, opening(negotiation, study.solve({})));
    this.evenDeal = this.round.proposals.find(({ id }) => id === 'balanced');
    parties.forEach(({ id }, i) => {
      const person = { id: `holder of ${id}`, name: 'Manager' };
      if (holders[i] === 'person') this.record(person, seat(this.snapshot, person, id, AT));
      else if (holders[i])
        this.apply(FACILITATOR, { type: 'automate', seat: id, style: holders[i] });
    });
    this.letCounterpartsReply();
  }

  get round() {
    return this.snapshot.round;
  }

  get storedState() {
    return this.snapshot.storedState;
  }

  /** `who` is a party id or FACILITATOR. Gives what the counterparts did in reply, oldest first. */
  send(who, action) {
    this.apply(who === FACILITATOR ? who : this.storedState.seats[who], action);
    return this.letCounterpartsReply();
  }

  accept(party, proposal) {
    return this.send(party, { type: 'accept', round: this.round.number, proposal });
  }

  letCounterpartsReply() {
    for (let replies = 0; replies < MOST_REPLIES; replies++) {
      const counterparts = Object.values(this.storedState.seats).filter(
        (holder) => holder?.automated,
      );
      const move = nextMove(counterparts.map((holder) => this.situationOf(holder)));
      if (!move) return this.timeline.slice(0, replies).reverse();
      this.apply(move.by, move.command);
    }
    throw new Error('The counterparts are going round in circles.');
  }

  situationOf(holder) {
    const role = roleOf(this.snapshot, holder.id);
    const timeline = this.timeline.map((entry) => entryFor(this.snapshot.negotiation, role, entry));
    return { view: viewFor(this.snapshot, role, holder, []), evenDeal: this.evenDeal, timeline };
  }

  apply(actor, action) {
    const decision = decide(
      this.snapshot,
      roleOf(this.snapshot, actor.id),
      parseAction(action),
      AT,
    );
    const solved = () => nextRound(this.snapshot, decision, this.study.solve(decision.bounds), AT);
    this.record(actor, 'payload' in decision ? decision : solved());
  }

  record(actor, { payload, storedState, round = this.round }) {
    const latest = {
      seq: this.snapshot.latest.seq + 1,
      at: AT,
      actor,
      seat: seatOf(storedState, actor.id),
      ...payload,
    };
    this.snapshot = { ...this.snapshot, storedState, round, latest };
    this.timeline.unshift(latest);
  }
}

/**
 * Opens with the problem's suggested bounds, or else at their ideal. Then, move by move, asks for a little less, takes
 * their part of any way out, and lifts their bounds when nothing on offer will do. Gives the number of moves made.
 */
export function playReasonably(table, party, mostMoves) {
  const { problem, analysis } = table.study;
  const mine = problem.variables.filter(({ owner }) => owner === party);
  const ideal = analysis.parties.find(({ id }) => id === party).point;
  const setBounds = (interval) =>
    table.send(party, {
      type: 'set-bounds',
      bounds: Object.fromEntries(mine.map((v) => [v.name, interval(v)])),
    });

  setBounds(({ name, prefer }) => prefer ?? [ideal[name], ideal[name]]);
  let moves = 1;
  for (; moves < mostMoves && table.storedState.status === 'open'; moves++) {
    const { round, storedState } = table;
    const wants = table.evenDeal.memberships[party] + 0.1 - 0.02 * moves;
    const willDo = round.proposals
      .filter(({ memberships }) => memberships[party] >= wants)
      .sort((a, b) => a.memberships[party] - b.memberships[party]);
    const choice =
      willDo.find(({ id }) => Object.values(storedState.acceptances).includes(id)) ?? willDo[0];
    if (round.deadlock && moves < 3)
      setBounds(({ name }) => round.deadlock.suggestedBounds[name] ?? round.bounds[name]);
    else if (choice && storedState.acceptances[party] !== choice.id && moves % 3 !== 0)
      table.accept(party, choice.id);
    else setBounds(() => [null, null]);
  }
  return moves;
}
