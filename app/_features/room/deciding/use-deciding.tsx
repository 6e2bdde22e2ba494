import { type ReactNode, useState } from 'react';
import type { Offer } from '@/lib/display/offers';
import { useRoom } from '../context';
import { DecideDialog, type Question } from './decide-dialog';

interface Deciding {
  ask(offer: Offer): void;
  /** The dialog, while it asks. */
  question: ReactNode;
}

/** `offers` are those of the present round. */
export function useDeciding(offers: Offer[]): Deciding {
  const round = useRoom().view.round.number;
  const [asked, setAsked] = useState<Question>();
  return {
    ask: ({ lead }) => setAsked({ round, proposal: lead.id }),
    question: asked && (
      <DecideDialog question={asked} offers={offers} onClose={() => setAsked(undefined)} />
    ),
  };
}
