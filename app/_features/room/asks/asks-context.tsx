// My bounds and demands, sent and unsent, for every part of the room.
import { createContext, useCallback, useContext, useMemo, useState, type ReactNode } from 'react';
import { type AskCost, useAskCosts } from '@/app/_features/advice/use-ask-costs';
import type { OpenGoal } from '@/lib/display/display-model';
import { intervalIn, sameInterval } from '@/lib/display/intervals';
import type { PlanFigure } from '@/lib/display/plan-figures';
import type { ShownRound } from '@/lib/negotiation/types';
import type { Bounds } from '@/lib/problem/types';
import { useWhatIf, type WhatIf } from '../bounds/use-what-if';
import { type RoomState, useRoom } from '../context';
import { asSent, intervalOn, type Loosening, type Subject } from './draft';
import { type MyAsks, useMyAsks } from './use-my-asks';

export type AsksPage = 'ask' | 'bounds' | 'mine' | 'others';

export interface Pointing {
  kind: 'figure';
  figure: PlanFigure;
  anchor: HTMLElement;
}

/** What `AsksLayer` has open. */
type Opened =
  | Pointing
  | { kind: 'page'; page: AsksPage }
  | { kind: 'bring-back'; round: number; send(): void }
  | { kind: 'walk-away'; goal?: OpenGoal };

export interface Asks {
  /** What sending my unsent changes would lead to. Null while I am trying nothing out. */
  whatIf: WhatIf | null;
  /** Differs whenever I edit an ask, or send one. */
  unsentKey: string;
  /** Offers "at least", "at most" and "keep as it is" for a figure, beside the element that shows it. */
  pointAt(figure: PlanFigure, anchor: HTMLElement): void;
  /** Makes these my unsent changes, over any others. */
  fill(looser: Loosening): void;
  sendNow(looser: Loosening): void;
  /** Whether my bounds in that round were other than now, and I can send them. */
  canBringBack(round: ShownRound): boolean;
  /** Sends my bounds of that round. It asks first, if that would lose unsent ones. */
  bringBack(round: ShownRound): void;
  mine: MyAsks;
  /** What my ask on this does to the suggested plan, if it is in force. */
  costOf(subject: Subject): AskCost | undefined;
  /** The room as it is now, even where an earlier version is on show. */
  present: RoomState;
  opened: Opened | null;
  open(opened: Opened | null): void;
}

const AsksContext = createContext<Asks | null>(null);

export function useAsks(): Asks {
  return useContext(AsksContext)!;
}

/** Just those that differ from what I have sent. */
function boundsBackTo(round: ShownRound, { decisions, sent }: MyAsks): Bounds {
  return Object.fromEntries(
    decisions
      .map(({ name }) => [name, intervalIn(round.bounds, name)] as const)
      .filter(([on, then]) => !sameInterval(then, intervalOn({ kind: 'bound', on }, sent))),
  );
}

export function AsksProvider({ children }: { children: ReactNode }): ReactNode {
  const present = useRoom();
  const { view, canAct } = present;
  const mine = useMyAsks();
  const { draft, ownChanges, faulty, sentDemands } = mine;
  const [opened, open] = useState<Opened | null>(null);
  const [broughtBack, setBroughtBack] = useState(0);
  const whatIf = useWhatIf(
    ownChanges.length + faulty.length > 0,
    faulty.length === 0 ? asSent(ownChanges, sentDemands) : undefined,
  );
  const typed = useMemo(() => JSON.stringify(draft.edits), [draft.edits]);

  const costs = useAskCosts(view, present);
  function costOf({ kind, on }: Subject): AskCost | undefined {
    if (kind === 'bound') return costs({ variable: on });
    const demands = sentDemands.filter((demand) => demand.on === on);
    // A script may have sent several, of which those with room to spare say least.
    const each = demands.map((demand) => costs({ demand }));
    return each.find((cost) => cost?.state !== 'slack') ?? each[0];
  }

  function bringBack(round: ShownRound): void {
    const unsent = draft.edits.filter(({ kind }) => kind === 'bound');
    function send(): void {
      // Everyone reads a reason, and this one would say what private bounds now are.
      const reason = view.privateBounds
        ? undefined
        : `Back to my bounds from round ${round.number}`;
      mine.sendNow({ bounds: boundsBackTo(round, mine) }, reason);
      mine.undo(unsent);
      setBroughtBack((times) => times + 1);
    }
    const wouldLose = [...ownChanges, ...faulty].some(({ kind }) => kind === 'bound');
    if (wouldLose) open({ kind: 'bring-back', round: round.number, send });
    else send();
  }

  const asks: Asks = {
    whatIf,
    unsentKey: `${broughtBack} ${typed}`,
    pointAt: useCallback((figure, anchor) => open({ kind: 'figure', figure, anchor }), []),
    fill: mine.fill,
    sendNow: mine.sendNow,
    canBringBack: (round) =>
      canAct &&
      round.version === view.round.version &&
      Object.keys(boundsBackTo(round, mine)).length > 0,
    bringBack,
    mine,
    costOf,
    present,
    opened,
    open,
  };
  return <AsksContext value={asks}>{children}</AsksContext>;
}
