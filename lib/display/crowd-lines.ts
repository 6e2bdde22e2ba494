// Where many parties did the same thing, one line says so.
import { groupBy } from '../common/group-by';
import { list } from '../common/wording';
import type { ShownEntry } from '../negotiation/types';
import type { DisplayModel } from './display-model';

const MOST_ONE_BY_ONE = 5;
const MOST_NAMED = 4;

const DEEDS: Partial<Record<ShownEntry['type'], string>> = {
  'set-demands': 'changed their demands',
  'set-priorities': 'changed their priorities',
  propose: 'offered a plan or took one back',
  accept: 'accepted a plan',
  object: 'objected',
  withdraw: 'took an answer back',
  seal: 'sealed',
  seated: 'took their seats',
};

/** Undefined for what is always told singly: an end, a failed settlement, and a further seat. */
function doerOf(entry: ShownEntry): string | undefined {
  if (entry.type === 'seated') return entry.beside ? undefined : entry.place;
  if (entry.type === 'accept' && entry.agreed) return undefined;
  if (entry.type === 'seal' && entry.failed) return undefined;
  return DEEDS[entry.type] && (entry.seat ?? undefined);
}

/** `rest` are the entries that the lines don't cover. */
export function crowdLines(
  entries: ShownEntry[],
  { parties }: DisplayModel,
): { lines: string[]; rest: ShownEntry[] } {
  const nameOf = (entry: ShownEntry): string | undefined =>
    parties.find(({ id }) => id === doerOf(entry))?.name;
  const crowds = [...groupBy(entries.filter(nameOf), ({ type }) => type)]
    .map(([type, alike]) => ({
      type,
      alike,
      doers: new Map(alike.map((entry) => [doerOf(entry), nameOf(entry)!])),
    }))
    .filter(({ doers }) => doers.size > MOST_ONE_BY_ONE);
  const covered = new Set(crowds.flatMap(({ alike }) => alike));
  return {
    lines: crowds.map(
      ({ type, doers }) =>
        `${doers.size} parties ${DEEDS[type]}: ${list([...doers.values()], 'and', MOST_NAMED)}.`,
    ),
    rest: entries.filter((entry) => !covered.has(entry)),
  };
}
