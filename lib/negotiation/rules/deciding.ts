// What a negotiation's rule lets its upper party decide. It reads only what every member sees. Pure and browser-safe.
import { sum } from '../../common/arithmetic';
import { own } from '../../common/own-keys';
import { list } from '../../common/wording';
import { samePoint } from '../../fgp/points';
import type { ByParty, Proposal, ProposalId } from '../../fgp/types';
import { expanded } from '../../problem/expanded';
import type { ProblemFile } from '../../problem/types';
import type { DecisionRule, Dissent, Standing } from '../types';
import { timeIsUp } from './deadline';

export const UNANIMOUS: DecisionRule = { type: 'unanimous' };

/** What adding up the votes of 64 parties can lose, as a share of them all. */
const VOTE_ROUNDING = 1e-13;
/** From here on, a share such as 0.667 stands for the third or sixth that rounds to it. */
const FRACTION_DECIMALS = 3;
const MOST_NAMED = 5;

export interface Voter {
  id: string;
  name: string;
  votes: number;
  isUpper: boolean;
}

type Plan = Pick<Proposal, 'id' | 'point'>;

/** How the parties stand in the present round. */
export interface Ballot {
  rule: DecisionRule;
  voters: Voter[];
  round: { number: number; proposals: Plan[] };
  acceptances: ByParty<ProposalId>;
  objections: ByParty<string>;
  standing?: Standing;
  timeIsUp: boolean;
}

/** How one plan stands. Deciding counts as the upper party's acceptance, so all but `accepted` take that as given. */
export interface Tally {
  /** Those who have accepted it, under any of its ids. */
  accepted: Voter[];
  votes: number;
  allVotes: number;
  share: number;
  /** The other parties that have neither accepted something nor objected since it came on the table. */
  awaited: Voter[];
  /** What the agreement would record. */
  dissent: Dissent[];
  /** By the rule alone: a pause stops it too. */
  mayDecide: boolean;
  /** In sentences. Null where the upper party may decide. */
  missing: string | null;
}

export function votersIn(problem: ProblemFile): Voter[] {
  return expanded(problem).parties.map(({ id, name = id, level, weight = 1, votes = weight }) => ({
    id,
    name,
    votes,
    isUpper: level === 'upper',
  }));
}

export const upperAmong = (voters: Voter[]): Voter => voters.find(({ isUpper }) => isUpper)!;

export const votesOf = (voters: Voter[]): number => sum(voters.map(({ votes }) => votes));

/** A view is one. */
interface Seen extends Omit<Ballot, 'voters' | 'timeIsUp'> {
  problem: ProblemFile;
  deadline: string | null;
}

/** `now` is the server's time. */
export function ballotIn(view: Seen, now: number): Ballot {
  const { rule, problem, round, acceptances, objections, standing, deadline } = view;
  const voters = votersIn(problem);
  return {
    rule,
    voters,
    round,
    acceptances,
    objections,
    standing,
    timeIsUp: timeIsUp(deadline, now),
  };
}

/** Nobody can type two thirds, so 0.667 and 0.6667 mean it. Any other share is taken as it is written. */
export function shareMeant(share: number): number {
  const decimals = /^0\.(\d+)$/.exec(String(share))?.[1].length ?? 0;
  const sixths = Math.round(6 * share) / 6;
  const isRounded = decimals >= FRACTION_DECIMALS && Number(sixths.toFixed(decimals)) === share;
  return isRounded ? sixths : share;
}

export function meetsQuorum(votes: number, allVotes: number, share: number): boolean {
  return votes > 0 && votes / allVotes >= shareMeant(share) - VOTE_ROUNDING;
}

const figure = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: 13 });

/** Such as "60%" or "two thirds". */
export function quorumText(share: number): string {
  const meant = shareMeant(share);
  const fraction = [1, 2, 4, 5].findIndex((sixths) => sixths / 6 === meant);
  return ['a sixth', 'a third', 'two thirds', 'five sixths'][fraction] ?? `${figure(100 * meant)}%`;
}

/** One sentence for everyone who takes part, or is invited to. */
export function ruleText(rule: DecisionRule, upperName: string): string {
  switch (rule.type) {
    case 'unanimous':
      return 'A plan is agreed when every party accepts it.';
    case 'quorum':
      return `${upperName} may decide for a plan that parties with at least ${quorumText(rule.share)} of the votes accept, its own included.`;
    case 'consult':
      return `${upperName} may decide for any plan, once every other party has accepted one or objected, or the deadline has passed.`;
  }
}

export const KEPT_ACCEPTANCES =
  'An acceptance stands from round to round, while that plan is on the table.';

/** Proposals at the same point are one plan. */
export function backersOf(
  { voters, round, acceptances }: Pick<Ballot, 'voters' | 'round' | 'acceptances'>,
  plan: Plan,
): Voter[] {
  const ids = round.proposals.flatMap(({ id, point }) => (samePoint(point, plan.point) ? id : []));
  return voters.filter(({ id }) => ids.some((each) => each === own(acceptances, id)));
}

/** An acceptance that stands from an earlier round is no answer to a plan that came after it. */
export function hasAnswered(ballot: Ballot, party: string, plan: Plan): boolean {
  const { round, acceptances, objections, standing } = ballot;
  if (Object.hasOwn(objections, party)) return true;
  if (!Object.hasOwn(acceptances, party)) return false;
  const acceptedIn = own(standing?.acceptedIn ?? {}, party) ?? round.number;
  return acceptedIn >= (own(standing?.tabledIn ?? {}, plan.id) ?? round.number);
}

function named(voters: Voter[], one: string, several: string): string {
  const names = voters.map(({ name }) => name);
  return `${list(names, 'and', MOST_NAMED)} ${names.length === 1 ? one : several}`;
}

function whatIsMissing(
  { rule, timeIsUp }: Ballot,
  { votes, allVotes, awaited }: Pick<Tally, 'votes' | 'allVotes' | 'awaited'>,
  dissenters: Voter[],
): string | null {
  const notAccepted = (voters: Voter[]): string =>
    `${named(voters, 'has', 'have')} not accepted it.`;
  switch (rule.type) {
    case 'unanimous':
      if (dissenters.length === 0) return null;
      return `Every party must accept the plan. ${notAccepted(dissenters)}`;
    case 'quorum': {
      if (meetsQuorum(votes, allVotes, rule.share)) return null;
      const withVotes = dissenters.filter((voter) => voter.votes > 0);
      return `The plan would have ${figure(votes)} of the ${figure(allVotes)} votes, and the quorum is ${quorumText(rule.share)}. ${notAccepted(withVotes)}`;
    }
    case 'consult':
      if (timeIsUp || awaited.length === 0) return null;
      return `${named(awaited, 'has', 'have')} yet to accept a plan or object in this round.`;
  }
}

export function tallyOf(ballot: Ballot, plan: Plan): Tally {
  const { voters, objections } = ballot;
  const accepted = backersOf(ballot, plan);
  const dissenters = voters.filter((voter) => !voter.isUpper && !accepted.includes(voter));
  const counted = {
    votes: votesOf(voters.filter((voter) => !dissenters.includes(voter))),
    allVotes: votesOf(voters),
    awaited: dissenters.filter(({ id }) => !hasAnswered(ballot, id, plan)),
  };
  const missing = whatIsMissing(ballot, counted, dissenters);
  return {
    ...counted,
    accepted,
    share: counted.allVotes > 0 ? counted.votes / counted.allVotes : 0,
    dissent: dissenters.map(({ id }) => {
      const reason = own(objections, id);
      return reason === undefined ? { party: id } : { party: id, reason };
    }),
    mayDecide: missing === null,
    missing,
  };
}

/** Under consult: whether the upper party waits for this party's answer to any plan on the table. */
export function isAwaited(ballot: Ballot, party: string): boolean {
  return (
    ballot.rule.type === 'consult' &&
    !ballot.timeIsUp &&
    upperAmong(ballot.voters).id !== party &&
    !ballot.round.proposals.every((plan) => hasAnswered(ballot, party, plan))
  );
}

/** The plans that `party`, or else the upper one, may decide for now. None under the unanimous rule. */
export function decidablePlans(ballot: Ballot, party?: string | null): ProposalId[] {
  if (ballot.rule.type === 'unanimous') return [];
  if (party !== undefined && party !== upperAmong(ballot.voters).id) return [];
  return ballot.round.proposals.flatMap((plan) => (tallyOf(ballot, plan).mayDecide ? plan.id : []));
}
