// Where each of a table's sets is in a sheet: in a strip of labels, or held at one member for all the figures.
import { ParleyError } from '../../common/errors';
import { list, quote } from '../../common/wording';
import { type Grid, textOf } from '../../spreadsheet/grid';
import type { Frame, Strip } from './frame';
import { isCalled, type Label, type MemberFinder } from './members';
import type { Dialogue } from './questions';
import type { Member } from './table';

export type Placed = { strip: Strip } | { held: Member };

export interface Context {
  grid: Grid;
  tableName: string;
  finders: MemberFinder[];
  isTotal: (text: string) => boolean;
  dialogue: Dialogue;
}

/** What a heading that names a set counts for, where labels that are all its members count 1. */
const NAMED = { row: 0.5, column: 0.4 };

export function textsOf({ labels }: Strip, { isTotal }: Context): string[] {
  return [...new Set(labels.flatMap((label) => (label && !isTotal(label.text) ? label.text : [])))];
}

function describe(strip: Strip, context: Context): string {
  return `In ${strip.name}: ${list(textsOf(strip, context).map(quote), 'and', 3)}`;
}

interface Match {
  strip: Strip;
  finder: MemberFinder;
  score: number;
}

/** The best first. */
function matchesIn({ sides }: Frame, context: Context): Match[] {
  const matches = sides.flatMap(({ kind, strips }) =>
    strips.flatMap((strip) => {
      const texts = textsOf(strip, context);
      // Of two strips that match alike, the one with more members is not a title.
      const breadth = Math.min(texts.length, 2) / 100;
      return context.finders.flatMap((finder) => {
        const share = texts.filter((text) => finder.has(text)).length / (texts.length || 1);
        // One heading over the figures says what they are, whatever stands at its left.
        const isNamed =
          isCalled(strip.title, finder.set.name) && (kind === 'row' || texts.length > 1);
        const score = share + (isNamed ? NAMED[kind] : 0);
        return score > 0 && texts.length > 0 ? { strip, finder, score: score + breadth } : [];
      });
    }),
  );
  return matches.sort((a, b) => b.score - a.score);
}

/** The titles that name a member, such as "Plant: Lille". A sheet's name may be one. */
export function titlesNaming(finder: MemberFinder, { above }: Frame, { grid }: Context): Label[] {
  const texts = [
    grid.name ?? '',
    ...above.flatMap(({ cells }) => Object.values(cells).map(textOf)),
  ];
  return texts
    .map((text) => text.replace(/^[^:]*: */, ''))
    .filter((text) => finder.has(text))
    .map((text) => ({ text, place: () => 'The title' }));
}

/** `inView` has the member of each set that the grid is showing alone, by the set's name. */
export function placeSets(
  frame: Frame,
  inView: ReadonlyMap<string, string>,
  context: Context,
): Placed[] {
  const { finders, dialogue, tableName } = context;
  const placed = new Map<MemberFinder, Placed>();
  const taken = new Set<Strip>();
  const isOpen = ({ strip, finder }: Match): boolean => !taken.has(strip) && !placed.has(finder);
  function place(finder: MemberFinder, where: Placed): void {
    placed.set(finder, where);
    if ('strip' in where) taken.add(where.strip);
  }

  const matches = matchesIn(frame, context);
  for (const match of matches) {
    if (!isOpen(match)) continue;
    const { strip, score } = match;
    const alike = matches.filter(
      (other) => isOpen(other) && other.strip === strip && other.score === score,
    );
    const finder =
      alike.length === 1
        ? match.finder
        : dialogue.ask(
            `set in ${strip.name}`,
            `Which set is in ${strip.name}? More than one has ${list(textsOf(strip, context).map(quote), 'and', 3)}.`,
            alike.map((each) => [each.finder.set.name, each.finder]),
          );
    place(finder, { strip });
  }

  for (const finder of finders.filter((each) => !placed.has(each))) {
    const [held, other] = new Set(finder.resolve(titlesNaming(finder, frame, context), dialogue));
    if (held && !other) place(finder, { held });
  }

  // What is left has only new members, or is not in the sheet.
  for (const finder of finders.filter((each) => !placed.has(each))) {
    const { name, members } = finder.set;
    const free = frame.sides.flatMap(({ kind, lines, strips }) =>
      strips.filter((strip) => {
        const texts = textsOf(strip, context);
        if (taken.has(strip) || texts.some((text) => isCalled(text, tableName))) return false;
        return texts.length > 1 || (kind === 'row' && lines.length === 1);
      }),
    );
    const only =
      members.length === 1 ? members[0] : members.find(({ id }) => id === inView.get(name));
    const choices = free.map((strip): [string, Placed] => [describe(strip, context), { strip }]);
    if (only) choices.push([`Nowhere: all the figures are for ${only.label}`, { held: only }]);
    if (choices.length === 0)
      throw new ParleyError(
        'invalid',
        `Nothing says which ${name} each figure is for. Give its members a column headed ${quote(name)}, or a row above the figures.`,
      );

    place(
      finder,
      choices.length === 1
        ? choices[0][1]
        : dialogue.ask(
            `place of ${name}`,
            `Where are the members of ${quote(name)}? None that it has now was found.`,
            choices,
          ),
    );
  }
  return finders.map((finder) => placed.get(finder)!);
}
