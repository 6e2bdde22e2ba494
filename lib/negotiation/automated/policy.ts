// How an automated counterpart negotiates. Pure and browser-safe: it gets the view a person would, and gives a command.
import { own } from '../../common/records';
import type { Proposal } from '../../fgp/types';
import type { Bounds, Interval } from '../../problem/types';
import type { AutomatedStyle, Command, View } from '../types';

/** An exchange is as many rounds as there are parties. Satisfaction is asked for in whole percent. */
const STYLES = {
  firm: { opensAt: 0.2, exchangesToConcede: 8, asks: 85, drop: 5, floor: 35 },
  flexible: { opensAt: 0.4, exchangesToConcede: 3, asks: 65, drop: 10, floor: 15 },
};

export function statedRule(style: AutomatedStyle): string {
  const { asks, drop, floor, exchangesToConcede } = STYLES[style];
  return (
    `It accepts a proposal that gives it ${asks}% satisfaction, and asks for ${drop} points less after each exchange of rounds, down to ${floor}%. ` +
    `It widens its bounds towards the others’ ideals, lifts them after ${exchangesToConcede} exchanges, and takes its part of the way out of a deadlock.`
  );
}

/** Counterparts alone make fewer rounds than an exchange, so they never concede without a person moving. */
function exchanges({ round, problem }: View): number {
  return Math.floor(round.number / problem.parties.length);
}

export function satisfactionAsked(view: View, style: AutomatedStyle): number {
  const { asks, drop, floor } = STYLES[style];
  return Math.max(floor, asks - drop * exchanges(view)) / 100;
}

/** Three significant digits of the range, rounded outwards, as a person would type it. */
function tidy(value: number, span: number, round: (x: number) => number): number {
  const unit = 10 ** (Math.floor(Math.log10(span || 1)) - 2);
  return Number((round(value / unit) * unit).toPrecision(15)) + 0;
}

function concededBounds(view: View, party: string, style: AutomatedStyle): Bounds {
  const { opensAt, exchangesToConcede } = STYLES[style];
  const share = opensAt + ((1 - opensAt) * exchanges(view)) / exchangesToConcede;
  const { analysis, problem, round } = view;
  const mine = analysis.parties.findIndex(({ id }) => id === party);

  const changes = problem.variables.flatMap(({ name, owner }): [string, Interval][] => {
    if (owner !== party) return [];
    const ideals = analysis.parties.map(({ point }) => point[name]);
    const span = analysis.ranges[name][1] - analysis.ranges[name][0];
    const towards = (target: number): number => ideals[mine] + share * (target - ideals[mine]);
    // A bound once given is never taken back.
    const [givenLow, givenHigh] = own(round.bounds, name) ?? [Infinity, -Infinity];
    const lifted = exchanges(view) >= exchangesToConcede;
    const low =
      lifted || givenLow === null
        ? null
        : Math.min(givenLow, tidy(towards(Math.min(...ideals) - span / 10), span, Math.floor));
    const high =
      lifted || givenHigh === null
        ? null
        : Math.max(givenHigh, tidy(towards(Math.max(...ideals) + span / 10), span, Math.ceil));
    const unchanged = (low === givenLow && high === givenHigh) || (lifted && !own(round.bounds, name));
    return unchanged ? [] : [[name, [low, high]]];
  });
  return Object.fromEntries(changes);
}

/** The next move, or null to wait. Its commandId depends on the view alone, so two nodes make it once. */
export function nextMove(view: View, style: AutomatedStyle): Command | null {
  const { round, acceptances, seats, you, problem } = view;
  const timeIsUp = view.deadline !== null && Date.parse(view.serverTime) >= Date.parse(view.deadline);
  if (you.seat === null || view.status !== 'open' || view.paused || timeIsUp) return null;
  const party = you.seat;
  const commandId = `move ${view.seq}`;

  if (round.deadlock) {
    const mine = new Set(problem.variables.filter(({ owner }) => owner === party).map(({ name }) => name));
    const myPart = Object.entries(round.deadlock.suggestedBounds).filter(([name]) => mine.has(name));
    return myPart.length > 0
      ? { commandId, type: 'set-bounds', bounds: Object.fromEntries(myPart), reason: 'My part of the way out.' }
      : null;
  }

  const asked = satisfactionAsked(view, style);
  const goodEnough = (proposal: Proposal): boolean => proposal.memberships[party] >= asked - 1e-9;
  const accept = ({ id }: Proposal): Command | null =>
    own(acceptances, party) === id ? null : { commandId, type: 'accept', round: round.number, proposal: id };

  const chosenByPeople = round.proposals.filter(({ id }) =>
    Object.entries(acceptances).some(([other, accepted]) => accepted === id && !seats[other]?.automated),
  );
  const meetsThem = chosenByPeople.find(goodEnough);
  if (meetsThem) return accept(meetsThem);

  const bounds = concededBounds(view, party, style);
  if (Object.keys(bounds).length > 0) return { commandId, type: 'set-bounds', bounds };

  if (chosenByPeople.length > 0) {
    const percent = (share: number): number => Math.floor(share * 100 + 1e-6);
    const text = `That proposal gives me ${percent(chosenByPeople[0].memberships[party])}% satisfaction, and in this round I need ${percent(asked)}%.`;
    return { commandId: `decline ${round.number}`, type: 'message', text };
  }
  const recommended = round.proposals.find(({ id }) => id === round.recommended);
  return recommended && goodEnough(recommended) ? accept(recommended) : null;
}
