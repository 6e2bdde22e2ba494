import { X } from 'lucide-react';
import { Dialog, Popover } from 'radix-ui';
import { type ReactNode, useId, useState } from 'react';
import { useNarrowerThan } from '@/app/_shared/client/use-screen';
import { IconButton } from '@/app/_shared/ui/button';
import type { Closable } from '@/app/_shared/ui/dialog';
import { useRoom } from '../context';
import type { Pointing } from './asks-context';
import { FigurePanel } from './figure-panel';
import { outcomeLabel } from './subject';

/** In pixels, with its margins. */
const WIDTH = 380;

/** A grid draws only the cells in view, so an anchor may leave the page. Its last place then stands for it. */
function placeOf(anchor: HTMLElement): {
  current: { getBoundingClientRect(): DOMRect; contextElement: HTMLElement };
} {
  let last = anchor.getBoundingClientRect();
  const getBoundingClientRect = (): DOMRect =>
    anchor.isConnected ? (last = anchor.getBoundingClientRect()) : last;
  return { current: { getBoundingClientRect, contextElement: anchor } };
}

/** Beside its anchor, the popover has the window's whole height to grow in. */
function sideFor(anchor: HTMLElement): 'right' | 'left' | 'bottom' {
  const { left, right } = anchor.getBoundingClientRect();
  if (innerWidth - right >= WIDTH) return 'right';
  return left >= WIDTH ? 'left' : 'bottom';
}

/** A popover beside the figure that I pointed at, or on a phone a sheet. */
export function FigurePopover({ figure, anchor, onClose }: Pointing & Closable): ReactNode {
  const isPhone = useNarrowerThan('sm');
  const room = useRoom();
  const titleId = useId();
  const [{ place, side, waysBack }] = useState(() => ({
    place: placeOf(anchor),
    side: sideFor(anchor),
    waysBack: [anchor, anchor.parentElement?.closest<HTMLElement>('[tabindex]')],
  }));

  function goBack(event: Event): void {
    event.preventDefault();
    // Whatever I clicked or opened meanwhile keeps the focus.
    for (const element of waysBack)
      if (document.activeElement === document.body) element?.focus({ preventScroll: true });
  }

  const Title = isPhone ? Dialog.Title : 'h2';
  const content = (
    <>
      <Title {...(!isPhone && { id: titleId })} className="mb-2 pr-7 text-[15px] font-semibold">
        {figure.kind === 'goal' ? outcomeLabel(figure.goal, room) : figure.label}
      </Title>
      <FigurePanel figure={figure} onDone={onClose} />
      <IconButton icon={X} label="Close" className="absolute top-2.5 right-2" onClick={onClose} />
    </>
  );
  if (isPhone)
    return (
      <Dialog.Root open onOpenChange={onClose}>
        <Dialog.Portal>
          <Dialog.Overlay className="fixed inset-0 z-40 bg-black/50" />
          <Dialog.Content
            aria-describedby={undefined}
            onCloseAutoFocus={goBack}
            className="fixed inset-x-0 bottom-0 z-50 max-h-[90dvh] overflow-y-auto rounded-t-2xl border bg-surface p-4 shadow-float outline-none"
          >
            {content}
          </Dialog.Content>
        </Dialog.Portal>
      </Dialog.Root>
    );
  return (
    <Popover.Root open onOpenChange={onClose}>
      <Popover.Anchor virtualRef={place} />
      <Popover.Portal>
        <Popover.Content
          aria-labelledby={titleId}
          side={side}
          align="start"
          sideOffset={6}
          collisionPadding={12}
          sticky="always"
          onFocusOutside={(event) => event.preventDefault()}
          onCloseAutoFocus={goBack}
          className="relative z-50 max-h-(--radix-popover-content-available-height) w-[22rem] overflow-y-auto rounded-xl border bg-surface p-4 shadow-float outline-none"
        >
          {content}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
