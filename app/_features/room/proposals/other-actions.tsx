import { ChevronDown, Ellipsis } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { Menu, MenuItem } from '@/app/_shared/ui/menu';
import { planIdOf } from '@/lib/fgp/proposals/names';
import { useRoom } from '../context';
import { useNavigation } from '../navigation';
import { SealDialog } from '../sealing/seal-dialog';
import { hasSealed, offersSealing } from '../sealing/seals';

/** An answer to the round, other than accepting. */
interface Action {
  label: string;
  run(): void;
  disabled?: boolean;
  /** It stays in the menu even where there is room for a button. */
  isRare?: boolean;
}

/** `room` is how many controls they may take. Those that don't fit share a menu. */
function Fitted({ actions, room }: { actions: Action[]; room: number }): ReactNode {
  const trigger = useRef<HTMLButtonElement>(null);
  const usual = actions.filter(({ isRare }) => !isRare);
  const allFit = usual.length === actions.length && actions.length <= room;
  const buttons = allFit ? actions : usual.slice(0, room - 1);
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

/** For a party, in the present round. With `isCrowded`, an offer has taken the place of one control. */
export function OtherActions({ isCrowded }: { isCrowded: boolean }): ReactNode {
  const room = useRoom();
  const { view, me, canAct, outbox, live } = room;
  const { startPlan, hasDraft } = useNavigation();
  // A question about one round is never answered for the next.
  const [sealingIn, setSealingIn] = useState<number>();
  const hasPlan = view.round.proposals.some(({ id }) => id === planIdOf(me!.id));
  const proposing = view.round.deadlock ? 'Propose a plan' : 'Propose a change';

  const actions: Action[] = [
    { label: hasPlan ? 'Change my plan' : proposing, run: () => startPlan({}), disabled: !canAct },
  ];
  if (hasSealed(room))
    actions.push({
      label: 'Take my seal back',
      run: () => void live.send({ type: 'withdraw' }),
      disabled: outbox.some(({ type }) => type === 'withdraw'),
    });
  else if (offersSealing(room))
    actions.push({
      label: view.sealed.length > 0 ? 'Seal too…' : 'Try a sealed settlement…',
      run: () => setSealingIn(view.round.number),
      isRare: view.sealed.length === 0,
    });

  return (
    <>
      <Fitted actions={actions} room={isCrowded ? 1 : 2} />
      {hasDraft && (
        <p className="self-center text-xs text-muted">Your draft plan is kept, and not sent.</p>
      )}
      {sealingIn === view.round.number && <SealDialog onClose={() => setSealingIn(undefined)} />}
    </>
  );
}
