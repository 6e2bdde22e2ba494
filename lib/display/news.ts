// What has happened since someone last looked, in a few lines. The room and the mail share it.
import { count, list } from '../common/wording';
import { suggestedIn } from '../fgp/suggested';
import type { HistoryEntry, View } from '../negotiation/types';
import { actionOf, actorOf, wordsOf } from './describe-entry';
import type { DisplayModel } from './display-model';
import { satisfactionText } from './figures';

export interface NewsLength {
  /** Of each kind. The newest are kept. */
  lines: number;
  /** Of anyone's own words. */
  characters: number;
}

const ABOUT_PEOPLE_OR_PACE: HistoryEntry['type'][] = [
  'handed-over',
  'seated',
  'unseated',
  'paused',
  'resumed',
  'closed',
];

function roundsLine(
  { round, you }: View,
  display: DisplayModel,
  entries: HistoryEntry[],
): string[] {
  const made = entries.filter((entry) => 'round' in entry && entry.type !== 'started');
  if (made.length === 0) return [];
  const makers = list([...new Set(made.map((entry) => actorOf(entry, display)))]);
  const me = display.parties.find(({ id }) => id === you.seat);
  const values = suggestedIn(round)?.values;
  const effect = !values
    ? ' The bounds clash.'
    : me
      ? ` Your satisfaction with the suggested plan is now ${satisfactionText(me, values)}.`
      : '';
  return [
    `${made.length === 1 ? `Round ${round.number} was made` : `${count(made.length, 'new round')}, up to round ${round.number},`} by ${makers}.${effect}`,
  ];
}

/** `entries` are oldest first. Acceptances and the deadline are left out, since only how they stand now matters. */
export function newsLines(
  view: View,
  display: DisplayModel,
  entries: HistoryEntry[],
  { lines, characters }: NewsLength,
): string[] {
  const shortened = (text: string): string =>
    [...text].length > characters ? `${[...text].slice(0, characters).join('')}…` : text;
  function sentence(entry: HistoryEntry): string {
    const words = wordsOf(entry);
    const changes =
      entry.type === 'amended' && entry.changes.length > 0
        ? ` ${entry.changes.slice(0, lines).join('; ')}${entry.changes.length > lines ? '; …' : '.'}`
        : '';
    return `${actorOf(entry, display)} ${actionOf(entry, display)}${words ? `: “${shortened(words)}”` : '.'}${changes}`;
  }
  function newest(some: HistoryEntry[], noun: string): string[] {
    const older =
      some.length > lines
        ? [`${count(some.length - lines, `earlier ${noun}`)} in the timeline.`]
        : [];
    return [...some.slice(-lines).map(sentence), ...older];
  }

  const amendments = entries.filter(({ type }) => type === 'amended');
  const changes = entries.filter(({ type }) => ABOUT_PEOPLE_OR_PACE.includes(type));
  const spoken = entries.filter(
    (entry) => wordsOf(entry) && !amendments.includes(entry) && !changes.includes(entry),
  );
  return [
    ...newest(amendments, 'amendment'),
    ...roundsLine(view, display, entries),
    ...newest(spoken, 'message'),
    ...newest(changes, 'change'),
  ];
}
