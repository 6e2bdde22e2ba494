'use client';
import { CircleHelp } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';

/** A short explanation behind a question mark. It opens on a click, so it works by touch too. */
export function Hint({ about, children }: { about: string; children: ReactNode }): ReactNode {
  return (
    <Popover.Root>
      <Popover.Trigger
        aria-label={`About ${about}`}
        className="-my-1 inline-flex size-6 shrink-0 items-center justify-center rounded-full align-middle text-muted hover:text-ink print:hidden"
      >
        <CircleHelp aria-hidden className="size-3.5" />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          aria-label={about}
          sideOffset={4}
          collisionPadding={12}
          className="z-50 max-w-72 rounded-lg border bg-surface p-3 text-[13px] shadow-float outline-none"
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
