import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Time } from '@/app/_shared/ui/time';
import { isolated } from '@/lib/common/bidi';
import { makersText } from '@/lib/display/shared-round';
import type { ShownRound } from '@/lib/negotiation/types';
import { useAsks } from '../asks/asks-context';
import { useRoom } from '../context';
import { useOnShow } from '../on-show';
import { CompareRounds } from './compare-rounds';
import { RoundPicker } from './round-picker';
import { useOpenRound } from './use-open-round';
import { useRound } from './use-round';

function Origin({ round }: { round: ShownRound }): ReactNode {
  const room = useRoom();
  const { view } = room;
  const previous = useRound(round.by === null ? round.number - 1 : -1).data;
  function maker(): string {
    if (round.by !== null) return `Made by ${makersText(round.makers ?? [round.by], room)}`;
    if (round.number === 0) return 'The start';
    return `Made by ${previous && previous.version !== round.version ? 'an amendment' : 'the facilitator'}`;
  }
  // Of several makers' reasons, a round has only the last. The history has them all.
  const reason = (round.makers?.length ?? 1) > 1 ? undefined : round.reason;
  return (
    <p className="line-clamp-3 text-[13px] text-muted" title={reason}>
      {maker()}, <Time at={round.at} full />.
      {round.version !== view.round.version && ' The problem has been amended since.'}
      {reason && ` “${isolated(reason)}”`}
    </p>
  );
}

function Steps({ round }: { round: ShownRound }): ReactNode {
  const { view } = useRoom();
  const { show } = useOnShow();
  const open = useOpenRound();
  const { canBringBack, bringBack } = useAsks();
  const [comparing, setComparing] = useState(false);
  const section = useRef<HTMLElement>(null);
  // Fetching an earlier version of the problem replaces the card, which may have had the focus.
  useEffect(() => {
    if (document.activeElement === document.body) section.current?.focus();
  }, []);
  const step = (number: number): void =>
    number === view.round.number ? open(null) : show({ round: number });

  return (
    <section
      ref={section}
      tabIndex={-1}
      aria-label="Earlier round"
      className="space-y-1 outline-none"
    >
      <Origin round={round} />
      <div className="flex flex-wrap items-center gap-1">
        <RoundPicker label="Round on show" value={round.number} onChange={step} />
        <Button size="sm" onClick={() => setComparing(true)}>
          Compare rounds
        </Button>
        {canBringBack(round) && (
          <Button size="sm" onClick={() => bringBack(round)}>
            Bring back my bounds
          </Button>
        )}
      </div>
      {comparing && <CompareRounds from={round.number} onClose={() => setComparing(false)} />}
    </section>
  );
}

/** While an earlier round is on show: who made it, and the ways on from it. */
export function EarlierRound(): ReactNode {
  const onShow = useOnShow();
  return onShow.kind === 'earlier' && <Steps round={onShow.round} />;
}
