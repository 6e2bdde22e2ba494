// One negotiation's part of a mail. It is given the reader's own view, so it can hold nothing that they may not see.
import { own } from '../common/own-keys';
import { count } from '../common/wording';
import { type DisplayModel, displayModelOf, subject } from '../display/display-model';
import { decisionText, outcomeAndSatisfaction, satisfactionText } from '../display/figures';
import { newsLines } from '../display/news';
import { acceptorsOf, offerOf, offersIn } from '../display/offers';
import { timeIsUp } from '../negotiation/deadline';
import type { HistoryEntry, View } from '../negotiation/types';

const LENGTH = { lines: 10, characters: 2000 };
const MOST_DECISIONS = 20;

export interface News {
  /** For the subject. */
  gist: string;
  lines: string[];
}

function agreementLines(
  { agreement, round }: View,
  { parties, variables }: DisplayModel,
): string[] {
  const { name, lead } = offerOf(round, parties, agreement!.proposal);
  // Mail travels in the open, so even its holder isn't sent a confidential outcome.
  const outcomes = parties.map(
    (party) =>
      `${party.name}: ${(party.confidential ? satisfactionText : outcomeAndSatisfaction)(party, lead.values)}`,
  );
  const decisions = variables
    .slice(0, MOST_DECISIONS)
    .map(
      (variable) => `${variable.label}: ${decisionText(variable, own(lead.point, variable.name)!)}`,
    );
  const more =
    variables.length > MOST_DECISIONS
      ? [`and ${count(variables.length - MOST_DECISIONS, 'more decision')}`]
      : [];
  return [
    `Agreement was reached on ${name}, in round ${round.number}.`,
    `Outcomes and satisfaction. ${outcomes.join('; ')}.`,
    `The plan. ${[...decisions, ...more].join('; ')}.`,
  ];
}

/** What others have accepted, and I have not. */
function waitingLines({ round, acceptances, you }: View, { parties }: DisplayModel): string[] {
  if (!parties.some(({ id }) => id === you.seat)) return [];
  return offersIn(round, parties).flatMap((offer) => {
    const acceptors = acceptorsOf(offer, parties, acceptances);
    if (acceptors.length === 0 || acceptors.some(({ id }) => id === you.seat)) return [];
    return `${subject(acceptors, 'has', 'have')} accepted ${offer.name}, which waits for your acceptance.`;
  });
}

function deadlineLine(deadline: string): string {
  const time = new Date(deadline).toLocaleString('en-GB', {
    dateStyle: 'full',
    timeStyle: 'short',
    timeZone: 'UTC',
  });
  return timeIsUp(deadline, Date.now())
    ? `The deadline passed on ${time} UTC.`
    : `The deadline is ${time} UTC.`;
}

/** Null if none of it needs a mail. `reminders` are the deadlines that have come near. */
export function newsOf(view: View, entries: HistoryEntry[], reminders: string[]): News | null {
  const display = displayModelOf(view.problem, view.analysis);
  const has = (type: HistoryEntry['type']): boolean => entries.some((entry) => entry.type === type);
  const lines = newsLines(view, display, entries, LENGTH);
  if (view.agreement && has('accept'))
    return { gist: 'agreement reached', lines: [...agreementLines(view, display), ...lines] };

  const isOpen = view.status === 'open';
  const waiting = isOpen ? waitingLines(view, display) : [];
  const deadline = isOpen ? view.deadline : null;
  const gists: [isNews: unknown, gist: string][] = [
    [has('closed'), 'closed without agreement'],
    [has('amended'), 'the problem was amended'],
    [has('accept') && waiting.length > 0, 'an acceptance waits for yours'],
    [deadline && reminders.includes(deadline), 'the deadline is near'],
    [deadline && has('deadline'), 'a deadline was set'],
    [entries.some((entry) => 'round' in entry), `round ${view.round.number}`],
    [has('message') || has('announcement'), 'a new message'],
    [
      entries.some((entry) => 'person' in entry && entry.person.id === view.you.id),
      'you have a new role',
    ],
  ];
  const gist = gists.find(([isNews]) => isNews)?.[1];
  return gist
    ? { gist, lines: [...waiting, ...lines, ...(deadline ? [deadlineLine(deadline)] : [])] }
    : null;
}
