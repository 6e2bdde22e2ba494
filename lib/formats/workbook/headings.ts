// Names for cells, from the words beside and above them. Dates and years tell apart those whose words are the same.
// Other numbers are never used: they change with every plan.
import { addressOf, keyOf, type Place } from '../../spreadsheet/areas';
import type { Workbook } from '../../spreadsheet/workbook';
import { signOf } from '../sheet/words';
import { periodAt, type Side } from './periods';

export interface Heading {
  text: string;
  unit?: string;
}

/** How far to look, in cells. */
const REACH = { left: 100, up: 2500 };
const LONGEST = 80;
export const BETWEEN_HEADINGS = ', ';

/** "Overtime (hours):" is the text Overtime, with a unit. */
export function headingIn(value: unknown): Heading | undefined {
  if (typeof value !== 'string' || !/\p{L}/u.test(value)) return undefined;
  if (/^(?:[<>=]|between|strict)/.test(signOf(value.trim()) ?? '')) return undefined;
  const words = value
    .slice(0, 4 * LONGEST)
    .replace(/[\s\p{C}]+/gu, ' ')
    .replace(/ ?[:=] ?$/, '')
    .trim();
  const [, text = words, unit] = /^(.+?) ?[([]([^()[\]]{1,16})[)\]]$/.exec(words) ?? [];
  return { text: [...text].slice(0, LONGEST).join(''), unit };
}

/** The nearest words to the left in its row, and above in its column. */
export function headingsAt(workbook: Workbook, place: Place): { row?: Heading; column?: Heading } {
  const nearest = (reach: number, at: (distance: number) => Place): Heading | undefined => {
    for (let distance = 1; distance <= reach; distance++) {
      const heading = headingIn(workbook.shownAt(at(distance))?.value);
      if (heading) return heading;
    }
    return undefined;
  };
  const { row, column } = place;
  return {
    row: nearest(Math.min(column, REACH.left), (distance) => ({
      ...place,
      column: column - distance,
    })),
    column: nearest(Math.min(row, REACH.up), (distance) => ({ ...place, row: row - distance })),
  };
}

/** The nearest date or year above in its column, or else to the left in its row. Cells in `passed` are no headings. */
export function periodOf(
  workbook: Workbook,
  place: Place,
  passed: ReadonlySet<number>,
): { text: string; along: Side } | undefined {
  for (const [side, along, reach] of [
    ['row', 'column', REACH.up],
    ['column', 'row', REACH.left],
  ] as const) {
    for (let at = place[side] - 1; at >= Math.max(0, place[side] - reach); at--) {
      const other = { ...place, [side]: at };
      if (passed.has(keyOf(other)) || !workbook.cellAt(other)) continue;
      const text = periodAt(workbook, other, along);
      if (text) return { text, along };
    }
  }
  return undefined;
}

/** The words of a place's row or column, with the period that tells it from its neighbours. */
export function datedHeading(
  { row, column }: { row?: Heading; column?: Heading },
  period: { text: string; along: Side },
): string {
  const words = (period.along === 'row' ? column : row)?.text;
  return [words ?? [], period.text].flat().join(BETWEEN_HEADINGS);
}

/** A different label for each place. A row of them is told apart by its columns' headings, and a column by its rows'. */
export function labelsOf(workbook: Workbook, places: Place[]): Heading[] {
  const keys = new Set(places.map(keyOf));
  const hasNeighbour = (place: Place, side: Side): boolean =>
    [-1, 1].some((step) => keys.has(keyOf({ ...place, [side]: place[side] + step })));
  const found = places.map((place) => {
    const { row, column } = headingsAt(workbook, place);
    const isAcross = hasNeighbour(place, 'column');
    const both = [row, column].flatMap((heading) => heading?.text ?? []).join(BETWEEN_HEADINGS);
    const first = isAcross ? (column ?? row) : (row ?? column);
    const isInBlock = isAcross && hasNeighbour(place, 'row');
    const period = periodOf(workbook, place, keys);
    const dated = period && datedHeading({ row, column }, period);
    return {
      texts: [isInBlock ? both : first?.text, both, dated],
      unit: first?.unit ?? (isAcross ? row : column)?.unit,
    };
  });

  const tally = (choice: number): Map<string | undefined, Set<number>> => {
    const holders = new Map<string | undefined, Set<number>>();
    found.forEach(({ texts }, k) =>
      holders.set(texts[choice], (holders.get(texts[choice]) ?? new Set()).add(keyOf(places[k]))),
    );
    return holders;
  };
  const tallies = [0, 1, 2].map(tally);
  return found.map(({ texts, unit }, k) => {
    const own = texts.find((text, choice) => text && tallies[choice].get(text)!.size === 1);
    return { text: own ?? `${texts[0] || 'Cell'} ${addressOf(places[k])}`, unit };
  });
}
