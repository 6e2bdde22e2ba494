// What has happened since someone last looked, in a few lines. The room and the mail share it.
import { count, list } from '../common/wording';
import { suggestedIn } from '../fgp/proposals/suggested';
import { isObserversMessage, madeRound } from '../negotiation/rules/entry-kinds';
import type { ShownEntry, Removal, View } from '../negotiation/types';
import { crowdLines } from './crowd-lines';
import { actorOf, sentenceOf, wordsOf } from './describe-entry';
import type { DisplayModel } from './display-model';
import { offerText } from './effects';
import { type Topic, topicOf } from './news-kinds';
import { partySatisfactionText } from './party-satisfaction';

interface NewsStyle {
  /** Of each topic. The newest are kept, and beyond that the newest of each kind. */
  lines: number;
  /** Of anyone's own words. */
  characters: number;
  /** They travel unprotected, as mail does. */
  inTheOpen?: boolean;
}

export const NO_FACILITATOR =
  'Only a facilitator can fill a seat, resume, or move a deadline. Ask whoever runs Parley to name a new one.';

/** Rounds that are told one by one, since what was asked for or offered is news in itself. */
const ASKS: ShownEntry['type'][] = ['set-demands', 'set-priorities', 'set-aside', 'propose'];

function roundsLine({ round, you }: View, display: DisplayModel, made: ShownEntry[]): string[] {
  // An offer leaves the suggested plan as it was, and has a line of its own.
  if (made.every(({ type }) => type === 'propose')) return [];
  const makers = list([...new Set(made.map((entry) => actorOf(entry, display)))]);
  const rounds = made.filter(madeRound).length;
  const me = display.parties.find(({ id }) => id === you.seat);
  const suggested = suggestedIn(round);
  const effect = !suggested
    ? ` The ${round.deadlock?.demands?.length ? 'bounds and demands' : 'bounds'} clash.`
    : me
      ? ` Your satisfaction with the suggested plan${you.seats ? `, as ${me.name},` : ''} is now ${partySatisfactionText(me, suggested, round.priorities)}.`
      : '';
  return [
    `${rounds <= 1 ? `Round ${round.number} was made` : `${count(rounds, 'new round')}, up to round ${round.number},`} by ${makers}.${effect}`,
  ];
}

/** `entries` are oldest first. */
export function newsLines(
  view: View,
  display: DisplayModel,
  entries: ShownEntry[],
  { lines, characters, inTheOpen }: NewsStyle,
): string[] {
  function sentence(entry: ShownEntry): string {
    const changes =
      entry.type === 'amended' && entry.changes.length > 0
        ? ` ${entry.changes.slice(0, lines).join('; ')}${entry.changes.length > lines ? '; …' : '.'}`
        : '';
    const offer = offerText(entry, view, display, inTheOpen);
    return `${sentenceOf(entry, display, characters)}${changes}${offer && ` ${offer}`}`;
  }
  function newest(some: ShownEntry[], noun: string): string[] {
    const lastOfKind = [...new Map(some.map((entry) => [entry.type, entry])).values()];
    // A further seat is always told, and observers' messages push out nobody else's.
    const kept = new Set([
      ...some.filter(isObserversMessage).slice(-lines),
      ...some.filter((entry) => !isObserversMessage(entry)).slice(-lines),
      ...some.filter((entry) => entry.type === 'seated' && entry.beside),
      ...lastOfKind,
    ]);
    const left = some.length - kept.size;
    const older = left > 0 ? [`${count(left, `earlier ${noun}`)} in the history.`] : [];
    return [...some.filter((entry) => kept.has(entry)).map(sentence), ...older];
  }
  function summed(some: ShownEntry[], noun: string): string[] {
    const crowds = crowdLines(some, display);
    return [...crowds.lines, ...newest(crowds.rest, noun)];
  }

  const about = (topic: Topic): ShownEntry[] => entries.filter((entry) => topicOf(entry) === topic);
  const asks = entries.filter(({ type }) => ASKS.includes(type));
  // The reason given for any other round is read like a message.
  const spoken = entries.filter(
    (entry) =>
      topicOf(entry) === 'messages' ||
      (topicOf(entry) === 'rounds' && !asks.includes(entry) && wordsOf(entry)),
  );
  const told: Record<Topic, string[]> = {
    pace: newest(about('pace'), 'change'),
    amendments: newest(about('amendments'), 'amendment'),
    rounds: [...roundsLine(view, display, about('rounds')), ...summed(asks, 'change')],
    answers: summed(about('answers'), 'answer'),
    messages: newest(spoken, 'message'),
    people: summed(about('people'), 'seat change'),
  };
  return Object.values(told).flat();
}

export function removalLine({ cause, by, title }: Removal): string {
  return cause === 'deleted'
    ? `${by} deleted “${title}”, with its history, for everyone.`
    : `${by} removed you from “${title}”. Ask them if you need to come back.`;
}
