import { ChevronDown, Ellipsis } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Menu, MenuItem } from '@/app/_shared/ui/menu';
import { planIdOf } from '@/lib/fgp/proposals/names';
import { own } from '@/lib/common/own-keys';
import { includes, type Offer } from '@/lib/display/offers';
import { useRoom } from '../context';
import { ObjectDialog } from '../deciding/object-dialog';
import { offersObjecting } from '../deciding/objecting';
import { useNavigation } from '../navigation';
import { SealDialog } from '../sealing/seal-dialog';
import { hasSealed, offersSealing } from '../sealing/seals';
import type { Accepting } from './use-accepting';

/** An answer to the round, other than accepting. */
interface Action {
  label: string;
  run(): void;
  disabled?: boolean;
  /** It stays in the menu even where there is room for a button. */
  isRare?: boolean;
  /** It answers what has just happened, and so comes first. */
  isPressing?: boolean;
}

/** `room` is how many controls they may take. Those that don't fit share a menu. */
function Fitted({ actions, room }: { actions: Action[]; room: number }): ReactNode {
  const trigger = useRef<HTMLButtonElement>(null);
  const usual = actions
    .filter(({ isRare }) => !isRare)
    .sort((a, b) => Number(b.isPressing ?? false) - Number(a.isPressing ?? false));
  const allFit = usual.length === actions.length && actions.length <= room;
  const buttons = allFit ? usual : usual.slice(0, room - 1);
  const folded = actions.filter((action) => !buttons.includes(action));
  // The menu must have handed the focus back before a dialog notes where to return it.
  function choose({ run }: Action): void {
    setTimeout(() => {
      trigger.current?.focus();
      run();
    });
  }
  const opener =
    buttons.length > 0 ? (
      <Button ref={trigger} aria-label="Other answers" className="px-2!">
        <Ellipsis aria-hidden />
      </Button>
    ) : (
      <Button ref={trigger}>
        Other answers <ChevronDown aria-hidden />
      </Button>
    );
  return (
    <>
      {buttons.map(({ label, run, disabled }, index) => (
        <Button key={index} disabled={disabled} onClick={run}>
          {label}
        </Button>
      ))}
      {folded.length > 0 && (
        <Menu trigger={opener}>
          {folded.map((action) => (
            <MenuItem key={action.label} disabled={action.disabled} onSelect={() => choose(action)}>
              {action.label}
            </MenuItem>
          ))}
        </Menu>
      )}
    </>
  );
}

interface OtherActionsProps {
  /** An offer has taken the place of one control. */
  isCrowded: boolean;
  /** The plan on show, where "Decide…" has taken the place of its Accept button. */
  displaced?: { offer: Offer; accepting: Accepting };
}

/** For a party, in the present round. */
export function OtherActions({ isCrowded, displaced }: OtherActionsProps): ReactNode {
  const room = useRoom();
  const { view, me, canAct, outbox, live } = room;
  const { startPlan, hasDraft } = useNavigation();
  // A question about one round is never answered for the next.
  const [sealingIn, setSealingIn] = useState<number>();
  const [objectingIn, setObjectingIn] = useState<number>();
  const accepted = own(view.acceptances, me!.id);
  const hasObjected = Object.hasOwn(view.objections, me!.id);
  const withdrawal = (label: string): Action => ({
    label,
    run: () => void live.send({ type: 'withdraw' }),
    disabled: outbox.some(({ type }) => type === 'withdraw'),
  });
  // In the header, the switch between seats takes the place of Brief, which a facilitator doesn't have there.
  const hasSwitchToo = view.you.facilitator && view.you.seats !== undefined;
  const hasPlan = view.round.proposals.some(({ id }) => id === planIdOf(me!.id));
  const proposing = view.round.deadlock ? 'Propose a plan' : 'Propose a change';

  const actions: Action[] = [
    { label: hasPlan ? 'Change my plan' : proposing, run: () => startPlan({}), disabled: !canAct },
  ];
  if (displaced && includes(displaced.offer, accepted))
    actions.push({ ...withdrawal('Withdraw my acceptance'), isRare: true });
  else if (displaced)
    actions.push({
      label: 'Accept, without deciding yet',
      run: () => displaced.accepting.consider(displaced.offer),
      disabled: !displaced.accepting.isPossible,
      isRare: true,
    });
  if (offersObjecting(room)) {
    const isAsked = view.rule.type === 'consult' && !me!.upper && !accepted && !hasObjected;
    actions.push({
      label: hasObjected ? 'Change my reason…' : 'Object…',
      run: () => setObjectingIn(view.round.number),
      disabled: !canAct,
      isRare: !isAsked,
      isPressing: isAsked,
    });
  }
  // One command takes both back.
  const held = [hasObjected && 'objection', hasSealed(room) && 'seal'].filter(Boolean);
  if (held.length > 0)
    actions.push({ ...withdrawal(`Take my ${held.join(' and ')} back`), isPressing: true });
  if (!hasSealed(room) && offersSealing(room))
    actions.push({
      label: view.sealed.length > 0 ? 'Seal too…' : 'Try a sealed settlement…',
      run: () => setSealingIn(view.round.number),
      isRare: view.sealed.length === 0,
      isPressing: true,
    });

  return (
    <>
      <Fitted actions={actions} room={isCrowded || hasSwitchToo ? 1 : 2} />
      {hasDraft && (
        <p className="self-center text-xs text-muted">Your draft plan is kept, and not sent.</p>
      )}
      {sealingIn === view.round.number && <SealDialog onClose={() => setSealingIn(undefined)} />}
      {objectingIn !== undefined && (
        <ObjectDialog openedIn={objectingIn} onClose={() => setObjectingIn(undefined)} />
      )}
    </>
  );
}
