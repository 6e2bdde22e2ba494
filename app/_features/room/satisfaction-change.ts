import type { DisplayParty } from '@/lib/display/display-model';
import { satisfactionText } from '@/lib/display/figures';
import type { ByParty } from '@/lib/fgp/types';

/** "76% → 81%", or just "81%" where there was no figure before, or the same one. */
export function satisfactionChange(
  party: DisplayParty,
  from: ByParty | undefined,
  to: ByParty,
): string {
  const before = from && satisfactionText(party, from);
  const after = satisfactionText(party, to);
  return before && before !== after ? `${before} → ${after}` : after;
}
