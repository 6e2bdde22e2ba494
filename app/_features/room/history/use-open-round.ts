import { useRoom } from '../context';
import { type OnShow, useOnShow } from '../on-show';

/** Puts a plan on show, and takes me to it. Null goes back to the present. */
export function useOpenRound(): OnShow['show'] {
  const { show } = useOnShow();
  const present = useRoom().view.round.number;
  return (choice) => {
    // Unless it is named, the present round gives way to the next.
    show(choice?.round === present ? { proposal: choice.proposal } : choice);
    scrollTo({ top: 0 });
    // By then the card is the one that stays.
    requestAnimationFrame(() => document.getElementById('suggested-plan')?.focus());
  };
}
