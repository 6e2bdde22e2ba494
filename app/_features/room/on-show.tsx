// The one plan that the whole room shows: my outcomes, everyone's, and the grids.
import { createContext, useContext, useState, type ReactNode } from 'react';
import { proposalIn } from '@/lib/display/offers';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { ProposalId } from '@/lib/fgp/types';
import type { ShownProposal, ShownRound, TrialProposal } from '@/lib/negotiation/types';
import { useAsks } from './asks/asks-context';
import { useRoom } from './context';
import { useRound } from './history/use-round';

/** With no round it is the present one, and with no proposal the agreed or the suggested one. */
interface Choice {
  round?: number;
  proposal?: ProposalId;
}

/** A deadlock has no `plan`, unless a party's own is chosen. */
type Showing =
  | { kind: 'present' | 'earlier'; round: ShownRound; plan: ShownProposal | undefined }
  /** What my unsent changes would make of the suggested plan. `baseline` is what it is compared with. */
  | {
      kind: 'what-if';
      round: ShownRound<TrialProposal>;
      plan: TrialProposal | undefined;
      baseline: ShownRound<TrialProposal>;
    };

export type OnShow = Showing & {
  /** It stands until I next change an ask, or the negotiation ends. Null takes it back. */
  show(choice: Choice | null): void;
  /** Why the round that I chose can't be shown. */
  error?: string;
};

const OnShowContext = createContext<OnShow | null>(null);

export function useOnShow(): OnShow {
  return useContext(OnShowContext)!;
}

export function OnShowProvider({ children }: { children: ReactNode }): ReactNode {
  const { view, connected } = useRoom();
  const { whatIf, unsentKey } = useAsks();
  const occasion = `${view.status} ${unsentKey}`;
  const [chosen, setChosen] = useState<{ choice: Choice; occasion: string } | null>(null);
  if (chosen && chosen.occasion !== occasion) setChosen(null);
  const choice = chosen?.choice;
  const { data: fetched, error } = useRound(choice?.round ?? view.round.number);
  // Stepping from one earlier round to the next must not pass through the present.
  const [earlier, setEarlier] = useState<ShownRound>();
  const arrived = fetched?.number === view.round.number ? undefined : fetched;
  if (fetched && arrived !== earlier) setEarlier(arrived);
  const round = fetched ?? earlier ?? view.round;

  function showing(): Showing {
    if (!choice && connected && whatIf?.preview) {
      const { round: tried, baseline = view.round } = whatIf.preview;
      return { kind: 'what-if', round: tried, plan: suggestedIn<TrialProposal>(tried), baseline };
    }
    const kind = round.number === view.round.number ? 'present' : 'earlier';
    const id = choice?.proposal ?? (kind === 'present' ? view.agreement?.proposal : undefined);
    return { kind, round, plan: (id && proposalIn(round, id)) ?? suggestedIn(round) };
  }

  const show: OnShow['show'] = (next) => setChosen(next && { choice: next, occasion });
  return <OnShowContext value={{ ...showing(), show, error }}>{children}</OnShowContext>;
}
