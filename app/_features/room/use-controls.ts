// The first view has at most 20 controls, so whatever appears for a while takes the place of something else.
// The header, the next step, the tabs and the Plan tab take 10 or 11, and the middle card 2 to 4. The rest is shared out here.
import { isSmall } from '@/lib/display/foremost';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { useAsks } from './asks/asks-context';
import { hasUnsent } from './asks/use-my-asks';
import type { RoomState } from './context';
import { offersObjecting } from './deciding/objecting';
import { useOnShow } from './on-show';
import { offersSealing } from './sealing/seals';

interface Controls {
  /** The fields for my bounds stand in the card, as they do in the paper's examples. */
  hasBoundFields: boolean;
  /** The dialog of asks always has the switch between values and tolerances, and the field for a reason. */
  hasModeSwitch: boolean;
  hasReason: boolean;
  /** Send and Discard have taken the place of the buttons for my walk-away and my goals. */
  isEditing: boolean;
  /** In a small problem, which has no dialog of everyone's outcomes. */
  pointsAtOthers: boolean;
}

/** Whether the middle card may have an offer, an objection or a seal, besides the suggested plan. */
function hasMoreToAnswer(room: RoomState): boolean {
  const { round, acceptances, acceptedBefore } = room.view;
  const suggested = suggestedIn(round)?.id;
  return (
    offersObjecting(room) ||
    Object.values(acceptances).some((id) => id !== suggested) ||
    Boolean(acceptedBefore) ||
    offersSealing(room)
  );
}

export function useControls(): Controls {
  const { present: room, mine, opened, whatIf } = useAsks();
  const { kind, plan } = useOnShow();
  const { view, me, tables } = room;
  const isWhatIf = kind === 'what-if';
  const hasObjectiveButton = me?.confidential && !view.workshop;
  const hasBoundFields =
    isSmall(room) && mine.decisions.length === 1 && tables.length === 0 && !hasObjectiveButton;
  const hasWayBack =
    !isWhatIf && (plan?.id !== suggestedIn(view.round)?.id || whatIf?.preview !== undefined);
  const triesDemand = isWhatIf && mine.changes.some((ask) => ask.kind === 'demand');
  return {
    hasBoundFields,
    hasModeSwitch: hasBoundFields && !hasWayBack && !triesDemand && !hasMoreToAnswer(room),
    hasReason: isWhatIf,
    isEditing: hasUnsent(mine) && !mine.draft.isSuggested,
    pointsAtOthers:
      isSmall(room) &&
      (!hasBoundFields || !hasUnsent(mine) || triesDemand || opened?.kind === 'figure'),
  };
}
