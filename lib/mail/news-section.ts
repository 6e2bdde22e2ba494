// One negotiation's part of a mail. It is given the reader's own view, so it can hold nothing that they may not see.
import { own } from '../common/own-keys';
import { count, list } from '../common/wording';
import { type DisplayModel, displayModelOf } from '../display/display-model';
import { dissentText } from '../display/dissent';
import { decisionText, outcomeAndSatisfaction, satisfactionText } from '../display/figures';
import { newsLines, NO_FACILITATOR } from '../display/news';
import { gistOf, hasManyParties } from '../display/news-kinds';
import { acceptorsOf, offerOf, offersIn } from '../display/offers';
import { partiesFor } from '../negotiation/model';
import { timeIsUp } from '../negotiation/rules/deadline';
import {
  ballotIn,
  decidablePlans,
  isAwaited,
  ruleText,
  upperAmong,
} from '../negotiation/rules/deciding';
import { makesAgreement } from '../negotiation/rules/entry-kinds';
import type { ShownEntry, View } from '../negotiation/types';

const STYLE = { lines: 10, characters: 2000, inTheOpen: true };
const STYLE_AMONG_MANY = { ...STYLE, lines: 4 };
/** Of the plans that wait for the reader's acceptance. */
const MOST_WAITING = 3;
/** Of the goals, and of the decisions. */
const MOST_LISTED = 20;
const MAY_LET_DECIDE: ShownEntry['type'][] = ['accept', 'object', 'deadline', 'resumed'];

export interface News {
  /** For the subject. */
  gist: string;
  lines: string[];
}

/** Where there are too many to list, the reader's own come first. */
function listed<Item>(
  items: Item[],
  noun: string,
  isOwn: (item: Item) => boolean,
  textOf: (item: Item) => string,
): string {
  if (items.length <= MOST_LISTED) return items.map(textOf).join('; ');
  const first = [...items.filter(isOwn), ...items.filter((item) => !isOwn(item))];
  const more = `and ${count(items.length - MOST_LISTED, `more ${noun}`)}`;
  return [...first.slice(0, MOST_LISTED).map(textOf), more].join('; ');
}

function agreementLines(view: View, display: DisplayModel): string[] {
  const { agreement, round, you } = view;
  const { parties, goals, variables } = display;
  const dissent = dissentText(view, display);
  const { name, lead } = offerOf(round, parties, agreement!.proposal);
  // Mail travels in the open, so even its holder isn't sent a confidential outcome.
  const outcomes = listed(
    goals,
    'goal',
    ({ party }) => partiesFor(you).includes(party.id),
    (goal) =>
      `${goal.name}: ${(goal.party.confidential ? satisfactionText : outcomeAndSatisfaction)(goal, lead)}`,
  );
  const decisions = listed(
    variables,
    'decision',
    ({ owner }) => partiesFor(you).includes(owner.id),
    (variable) => `${variable.label}: ${decisionText(variable, own(lead.point, variable.name)!)}`,
  );
  return [
    dissent
      ? `The decision is for ${name}, in round ${round.number}. ${dissent}`
      : `Agreement was reached on ${name}, in round ${round.number}.`,
    `Outcomes and satisfaction. ${outcomes}.`,
    `The plan. ${decisions}.`,
  ];
}

/** What others have accepted, and I could. */
function waitingLines(view: View, { parties }: DisplayModel): string[] {
  const { round, acceptances, you, paused, deadline } = view;
  if (paused || timeIsUp(deadline, Date.now())) return [];
  const mine = partiesFor(you);
  const waiting = offersIn(round, parties)
    .map((offer) => ({ offer, acceptors: acceptorsOf(offer, parties, acceptances) }))
    .filter(
      ({ acceptors }) =>
        acceptors.length > 0 && mine.some((seat) => !acceptors.some(({ id }) => id === seat)),
    )
    .sort((one, other) => other.acceptors.length - one.acceptors.length);
  return waiting.slice(0, MOST_WAITING).map(({ offer, acceptors }) => {
    const names = list(acceptors.map(({ name }) => name));
    return `${names} ${acceptors.length === 1 ? 'has' : 'have'} accepted ${offer.name}, which waits for your acceptance.`;
  });
}

/** What the rule for deciding now lets the reader do, or asks of them. */
function ruleNews(view: View, { parties }: DisplayModel): { mayDecide: boolean; lines: string[] } {
  const { status, paused, round, you } = view;
  if (status !== 'open' || paused) return { mayDecide: false, lines: [] };
  const ballot = ballotIn(view, Date.now());
  const mine = partiesFor(you);
  const allowed = mine.flatMap((party) => decidablePlans(ballot, party));
  if (allowed.length > 0) {
    const names = new Set(allowed.map((id) => offerOf(round, parties, id).name));
    const plans =
      allowed.length === round.proposals.length ? 'any plan on the table' : list([...names], 'or');
    return { mayDecide: true, lines: [`You may now decide for ${plans}.`] };
  }
  const asked = `Accept a plan, or object and say why. ${ruleText(view.rule, upperAmong(ballot.voters).name)}`;
  return { mayDecide: false, lines: mine.some((party) => isAwaited(ballot, party)) ? [asked] : [] };
}

export function deadlineText(deadline: string): string {
  const time = new Date(deadline).toLocaleString('en-GB', {
    dateStyle: 'full',
    timeStyle: 'short',
    timeZone: 'UTC',
  });
  return `${time} UTC`;
}

function deadlineLines({ deadline, you }: View): string[] {
  if (!deadline) return [];
  const time = deadlineText(deadline);
  if (!timeIsUp(deadline, Date.now())) return [`The deadline is ${time}.`];
  return [
    `The deadline passed on ${time}. Nobody can send bounds or accept until ${you.facilitator ? 'you move' : 'the facilitator moves'} it.`,
  ];
}

function deadlineGist({ deadline, status }: View, reminders: string[]): string | undefined {
  if (status !== 'open' || !deadline || !reminders.includes(deadline)) return undefined;
  return timeIsUp(deadline, Date.now()) ? 'time is up' : 'the deadline is near';
}

/** Null if none of it needs a mail. `reminders` are the deadlines that have come near, or passed. */
export function newsOf(view: View, entries: ShownEntry[], reminders: string[]): News | null {
  const display = displayModelOf(view.problem, view.analysis);
  // The server doesn't know the reader's time zone, so a deadline is given once, in UTC.
  const told = entries.filter((entry) => entry.type !== 'deadline' || entry.deadline === null);
  const lines = newsLines(view, display, told, hasManyParties(view) ? STYLE_AMONG_MANY : STYLE);
  if (view.agreement && entries.some(makesAgreement))
    return {
      gist: gistOf(view, entries.filter(makesAgreement))!,
      lines: [...agreementLines(view, display), ...lines],
    };

  const ofRule = ruleNews(view, display);
  const ofDeadline = deadlineGist(view, reminders);
  const isPrompted =
    ofDeadline !== undefined || entries.some(({ type }) => MAY_LET_DECIDE.includes(type));
  const gist =
    ofRule.mayDecide && isPrompted ? 'you may decide now' : (ofDeadline ?? gistOf(view, entries));
  if (!gist) return null;
  if (view.status !== 'open') return { gist, lines };
  return {
    gist,
    lines: [
      ...ofRule.lines,
      ...waitingLines(view, display),
      ...lines,
      ...(view.facilitatorLeft ? [NO_FACILITATOR] : []),
      ...deadlineLines(view),
    ],
  };
}
