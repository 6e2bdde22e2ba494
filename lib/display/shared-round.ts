// The wording of a round that several entries made.
import { formatNumber } from '../common/format';
import { list } from '../common/wording';
import type { AnyEntry } from '../negotiation/types';
import type { DisplayModel } from './display-model';

const MOST_NAMED = 2;

/** "Lille and Turin", or "30 parties". */
export function makersText(makers: string[], { party }: DisplayModel): string {
  return makers.length > MOST_NAMED
    ? `${formatNumber(makers.length)} parties`
    : list(makers.map((id) => party(id).name));
}

/** "30 parties changed their asks". `entries` are those of the round that are at hand. */
export function sharedRoundText(
  makers: string[],
  entries: AnyEntry[],
  display: DisplayModel,
): string {
  const has = (...types: AnyEntry['type'][]): boolean =>
    entries.some(({ type }) => types.includes(type));
  const changed = [
    ...(has('set-bounds', 'set-demands') ? ['asks'] : []),
    ...(has('set-priorities') ? ['priorities'] : []),
    ...(has('propose') ? ['offers'] : []),
  ];
  return `${makersText(makers, display)} changed their ${list(changed, 'or')}`;
}
