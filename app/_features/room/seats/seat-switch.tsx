import { ArrowLeftRight, Check } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import type { LiveNegotiation } from '@/app/_shared/client/live-negotiation';
import { Button } from '@/app/_shared/ui/button';
import { Menu, MenuItem } from '@/app/_shared/ui/menu';
import { PartyMark } from '@/app/_shared/ui/party';
import { own } from '@/lib/common/own-keys';
import { useRoom } from '../context';

/** The room starts afresh for each seat, so the next switch has to take the focus up again. */
const justSwitched = new WeakSet<LiveNegotiation>();

/** For someone with several seats: which of them the whole room is for. */
export function SeatSwitch({ seats }: { seats: string[] }): ReactNode {
  const { view, party, live, connected } = useRoom();
  const me = party(view.you.seat!);
  const trigger = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (justSwitched.delete(live)) trigger.current?.focus();
  }, [live]);

  function choose(seat: string): void {
    if (seat === me.id) return;
    justSwitched.add(live);
    live.actAs(seat);
  }

  const button = (
    <Button
      ref={trigger}
      size="sm"
      title={`Acting as ${me.name}. Choose another of my seats`}
      className="max-w-64 min-w-0 max-lg:order-last max-lg:max-w-full"
    >
      <PartyMark index={me.mark} />
      <span className="truncate">Acting as {me.name}</span>
      <ArrowLeftRight aria-hidden />
    </Button>
  );
  return (
    <Menu trigger={button}>
      {seats.map(party).map(({ id, name, mark }) => (
        <MenuItem
          key={id}
          role="menuitemradio"
          aria-checked={id === me.id}
          // Another seat's figures have to come from the server.
          disabled={!connected}
          onSelect={() => choose(id)}
        >
          <PartyMark index={mark} />
          <span className="min-w-0 flex-1">{name}</span>{' '}
          {own(view.acceptances, id) && <span className="text-xs text-good">has accepted</span>}
          <Check aria-hidden className={id === me.id ? undefined : 'invisible'} />
        </MenuItem>
      ))}
    </Menu>
  );
}
