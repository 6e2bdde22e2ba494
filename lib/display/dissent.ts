// Who was decided over, in a sentence. Mail and the screen reader share it.
import { list } from '../common/wording';
import type { View } from '../negotiation/types';
import type { DisplayModel } from './display-model';

const MOST_NAMED = 10;

/** Empty where everyone accepted. The reader comes first, so that a long list doesn't hide them. */
export function dissentText(
  { agreement, you }: Pick<View, 'agreement' | 'you'>,
  { party }: DisplayModel,
): string {
  const ids = agreement?.dissent?.map((each) => each.party) ?? [];
  if (ids.length === 0) return '';
  const others = ids.filter((id) => id !== you.seat).map((id) => party(id).name);
  const names = others.length < ids.length ? ['you', ...others] : others;
  return `It was not accepted by ${list(names, 'or', MOST_NAMED)}.`;
}
