import { withoutBidiControls } from '@/lib/common/bidi';
import { type RefObject, useEffect, useEffectEvent } from 'react';
import { clipboardText } from '@/lib/spreadsheet/csv-writer';
import type { Cell } from '@/lib/spreadsheet/sheet';

/** For a spreadsheet on this computer, which is taken to write decimals as the browser's language does. */
export function copiedText(lines: Cell[][]): string {
  // The marks that keep a heading in order on screen don't belong in a spreadsheet.
  const bare = lines.map((cells) =>
    cells.map((cell) => (typeof cell === 'string' ? withoutBidiControls(cell) : cell)),
  );
  return clipboardText(bare, (0.5).toLocaleString().includes(',') ? ',' : '.');
}

interface ClipboardHandlers {
  copy: () => string;
  paste?: (text: string) => void;
  /** It also takes a paste that nothing else in the page has a use for. */
  pastesAnywhere?: boolean;
}

const EVENTS = ['beforecopy', 'beforepaste', 'copy', 'paste'];

export const holdsSeveralCells = (text: string): boolean => /[\t\n]/.test(text.trim());

/** A field has a use for it, and so may a modal dialog. A popover's field has none for several cells. */
function isWantedElsewhere({ clipboardData }: ClipboardEvent): boolean {
  const isIn = (selector: string): boolean => Boolean(document.activeElement?.closest(selector));
  if (!isIn('[data-radix-popper-content-wrapper]'))
    return isIn('input, textarea, [role=dialog], [role=alertdialog]');
  return (
    isIn('textarea') || (isIn('input') && !holdsSeveralCells(clipboardData!.getData('text/plain')))
  );
}

/** Copy and paste while `element` has the focus. Browsers send these to the selected text, so the document listens. */
export function useClipboard(
  element: RefObject<HTMLElement | null>,
  { copy, paste, pastesAnywhere }: ClipboardHandlers,
): void {
  const handle = useEffectEvent((event: Event) => {
    const isStray =
      pastesAnywhere && event.type === 'paste' && !isWantedElsewhere(event as ClipboardEvent);
    if (document.activeElement !== element.current && !isStray) return;
    // Safari offers neither command unless the event before it is cancelled.
    event.preventDefault();
    const data = (event as ClipboardEvent).clipboardData!;
    if (event.type === 'copy') data.setData('text/plain', copy());
    if (event.type === 'paste') paste?.(data.getData('text/plain'));
  });
  useEffect(() => {
    const listener = (event: Event): void => handle(event);
    for (const type of EVENTS) document.addEventListener(type, listener);
    return () => EVENTS.forEach((type) => document.removeEventListener(type, listener));
  }, []);
}
