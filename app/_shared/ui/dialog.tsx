'use client';
import clsx from 'clsx';
import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { IconButton } from './button';

export interface Closable {
  onClose: () => void;
}

interface DialogProps extends Closable {
  title: ReactNode;
  description?: ReactNode;
  wide?: boolean | 'very';
  /** Takes the whole window, for a task with room of its own. Its content gets the height that is left. */
  full?: boolean;
  actions?: ReactNode;
  children?: ReactNode;
}

function widthOf(wide: DialogProps['wide']): string {
  if (wide === 'very') return 'max-w-6xl';
  return wide ? 'max-w-3xl' : 'max-w-lg';
}

/** The second half of a double click on its opener lands beside it, and must not close it. */
const DOUBLE_CLICK_MS = 500;

/** Open for as long as it is rendered: `{asking && <Dialog … />}`. */
export function Dialog({
  title,
  description,
  onClose,
  wide,
  full,
  actions,
  children,
}: DialogProps): ReactNode {
  // What a dialog does may remove its opener. The focus then goes to the part of the page that held it.
  const waysBack = useRef<unknown[]>([]);
  const openedAt = useRef(0);
  function noteWaysBack(): void {
    openedAt.current = Date.now();
    const opener = document.activeElement;
    waysBack.current = [opener, opener?.parentElement?.closest('[tabindex]')];
  }
  function goBack(): void {
    waysBack.current
      .filter((element) => element instanceof HTMLElement)
      .find(({ isConnected }) => isConnected)
      ?.focus();
  }
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 grid grid-cols-1 place-items-center overflow-y-auto bg-black/50 p-3 sm:scroll-pb-20">
          <Radix.Content
            {...(description ? {} : { 'aria-describedby': undefined })}
            onOpenAutoFocus={noteWaysBack}
            onCloseAutoFocus={goBack}
            onPointerDownOutside={(event) => {
              if (Date.now() - openedAt.current < DOUBLE_CLICK_MS) event.preventDefault();
            }}
            className={clsx(
              'relative w-full rounded-2xl border bg-surface p-5 shadow-float sm:p-6',
              full ? 'flex flex-col lg:h-[calc(100dvh-1.5rem)]' : widthOf(wide),
            )}
          >
            <Radix.Title className="pr-8 text-lg font-semibold tracking-tight">{title}</Radix.Title>
            {description && (
              <Radix.Description className="mt-1.5 text-muted">{description}</Radix.Description>
            )}
            {children && <div className={clsx('mt-4', full && 'min-h-0 flex-1')}>{children}</div>}
            {actions && (
              <div className="-bottom-3 z-30 mt-3 -mb-3 flex flex-wrap justify-end gap-2 bg-surface py-3 sm:sticky">
                {actions}
              </div>
            )}
            <Radix.Close asChild>
              <IconButton icon={X} label="Close" className="absolute top-4 right-4" />
            </Radix.Close>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** A dialog gives the focus back a moment after it closes. Whatever opens in its place must wait for that, or it loses the focus. */
export function closeAndThen(close: () => void, next: () => void): void {
  flushSync(close);
  setTimeout(next);
}
