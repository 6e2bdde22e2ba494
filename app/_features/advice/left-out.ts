import { hiddenPositions, leftOutText } from '@/app/_shared/display/from-view';
import { listAll } from '@/lib/common/wording';
import type { DisplayModel } from '@/lib/display/display-model';
import { hidesPositions, visibilityOf } from '@/lib/negotiation/privacy/visibility';
import type { View } from '@/lib/negotiation/types';

/** All that this viewer's trials are worked out without, such as "the others' private bounds". Empty if nothing. */
export function leftOutOfTrials(view: View, display: DisplayModel): string {
  const positions = hidesPositions(visibilityOf(view), view.round)
    ? `the others’ private ${hiddenPositions(view)}`
    : '';
  return listAll([leftOutText(display), positions].filter(Boolean));
}
