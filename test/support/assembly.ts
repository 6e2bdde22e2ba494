// A model of the rules for deciding, written from docs/api.md and sharing no code with the server or `parley verify`.
// It is fed the commands that were acknowledged, in the order of their entries.
import { expect } from 'vitest';

const planOf = ({ point }) => JSON.stringify(Object.entries(point).sort());

export class Assembly {
  /** By party: `{ plan, round }` for an acceptance, and `{ reason }` for an objection. */
  answers = new Map();
  /** The present proposals, each with the round since which its plan has been there. */
  table = [];
  isLate = false;
  agreement = null;
  /** How many acceptances have outlasted a round. */
  kept = 0;

  constructor({ rule, keepAcceptances, round, analysis }, votes) {
    Object.assign(this, { rule, keepAcceptances, votes, ranges: analysis.ranges });
    this.parties = Object.keys(votes);
    this.begin(round);
  }

  begin({ number, proposals }, isAmendment = false) {
    const isNear = (a, b) =>
      Object.entries(this.ranges).every(
        ([name, [low, high]]) => Math.abs(a.point[name] - b.point[name]) <= 1e-6 * (high - low),
      );
    const before = this.keepAcceptances && !isAmendment ? this.table : [];
    this.round = number;
    this.table = proposals.map((proposal) => {
      const forms = before.filter((earlier) => isNear(earlier, proposal));
      return { ...proposal, since: Math.min(number, ...forms.map(({ since }) => since)) };
    });
    for (const [party, { plan }] of this.answers) {
      const accepted = before.find((earlier) => planOf(earlier) === plan);
      if (accepted && this.table.some((proposal) => isNear(accepted, proposal))) this.kept++;
      else this.answers.delete(party);
    }
  }

  /** Those besides the upper party who haven't accepted it. */
  dissentFrom(proposal) {
    return this.parties
      .slice(1)
      .filter((party) => this.answers.get(party)?.plan !== planOf(proposal))
      .map((party) => ({ party, reason: this.answers.get(party)?.reason }));
  }

  mayDecide(id) {
    const proposal = this.table.find((each) => each.id === id);
    const against = this.dissentFrom(proposal).map(({ party }) => party);
    const total = (parties) => parties.reduce((sum, party) => sum + this.votes[party], 0);
    const hasAnswered = (party) => {
      const answer = this.answers.get(party);
      return answer && (answer.reason !== undefined || answer.round >= proposal.since);
    };
    if (this.rule.type === 'consult') return this.isLate || against.every(hasAnswered);
    if (this.rule.type === 'unanimous') return !this.isLate && against.length === 0;
    return 1 - total(against) / total(this.parties) >= this.rule.share;
  }

  /** `made` is the round that the command's entry completed, if any. */
  follow(action, made) {
    const { type, seat } = action;
    expect(this.agreement, `${type} after the agreement`).toBeNull();
    if (made) this.begin(made, type === 'amend');
    if (type === 'amend') this.votes = action.votes;
    if (type === 'set-deadline') this.isLate = action.deadline !== null;
    if (type === 'withdraw' || (type === 'unseat' && this.answers.get(seat)?.plan))
      this.answers.delete(seat);
    if (!['accept', 'object', 'decide'].includes(type)) return;

    expect(action.round).toBe(this.round);
    if (type === 'object') return void this.answers.set(seat, { reason: action.reason });
    if (type === 'decide')
      expect([seat, this.mayDecide(action.proposal)]).toEqual([this.parties[0], true]);
    const proposal = this.table.find(({ id }) => id === action.proposal);
    const plan = planOf(proposal);
    this.answers.set(seat, { plan, round: this.round });
    if (type === 'decide' || this.parties.every((party) => this.answers.get(party)?.plan === plan))
      this.agreement = { point: proposal.point, dissent: this.dissentFrom(proposal) };
  }

  expectState({ round, acceptances, objections, agreement }) {
    const accepted = Object.entries(acceptances).map(([party, id]) => [
      party,
      planOf(round.proposals.find((proposal) => proposal.id === id)),
    ]);
    const modelled = (field) =>
      Object.fromEntries([...this.answers].map(([party, answer]) => [party, answer[field]]));
    expect(Object.fromEntries(accepted)).toEqual(modelled('plan'));
    expect(objections).toEqual(modelled('reason'));
    expect(agreement && { point: agreement.point, dissent: agreement.dissent }).toEqual(
      this.agreement,
    );
  }
}
