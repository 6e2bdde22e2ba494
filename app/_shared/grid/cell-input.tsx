import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import { holdsSeveralCells } from './clipboard';

export interface Typing {
  text: string;
  /** It began with what the cell held, so the left and right arrows move the cursor. */
  isAmending: boolean;
}

interface CellInputProps {
  label: string;
  typing: Typing;
  /** `text` is undefined if the typing was given up. `arrow` is the key that says where to go next. */
  onEnd: (text: string | undefined, arrow?: string) => void;
  /** Takes a paste of several cells, which has no place in one. */
  onPaste?: (text: string) => void;
}

function arrowFor({ key, shiftKey }: KeyboardEvent, { isAmending }: Typing): string | undefined {
  if (key === 'Enter') return shiftKey ? 'ArrowUp' : 'ArrowDown';
  if (key === 'Tab') return shiftKey ? 'ArrowLeft' : 'ArrowRight';
  return (isAmending ? /^Arrow(?:Up|Down)$/ : /^Arrow/).test(key) ? key : undefined;
}

/** The box that lies over a cell while it is typed into. */
export function CellInput({ label, typing, onEnd, onPaste }: CellInputProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const hasEnded = useRef(false);
  useEffect(() => {
    const box = input.current!;
    box.focus({ preventScroll: true });
    box.setSelectionRange(box.value.length, box.value.length);
    // A dialog listens on the document, and would close on the Escape that is meant for this box.
    const claimEscape = (event: globalThis.KeyboardEvent): void => {
      if (event.key === 'Escape') event.preventDefault();
    };
    addEventListener('keydown', claimEscape, true);
    return () => removeEventListener('keydown', claimEscape, true);
  }, []);

  /** Once only: handing the focus back to the grid blurs the box. */
  function end(text: string | undefined, arrow?: string): void {
    if (hasEnded.current) return;
    hasEnded.current = true;
    onEnd(text, arrow);
  }

  function press(event: KeyboardEvent<HTMLInputElement>): void {
    event.stopPropagation();
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Escape') return end(undefined);
    const arrow = arrowFor(event, typing);
    if (!arrow) return;
    event.preventDefault();
    end(event.currentTarget.value, arrow);
  }

  return (
    <input
      ref={input}
      aria-label={label}
      autoComplete="off"
      spellCheck={false}
      defaultValue={typing.text}
      className="absolute inset-0 z-3 size-full bg-surface px-1.5 text-right text-base tabular-nums -outline-offset-2 select-text sm:text-[13px]"
      onKeyDown={press}
      onMouseDown={(event) => event.stopPropagation()}
      onBlur={({ target }) => end(target.value)}
      onPaste={(event) => {
        const text = event.clipboardData.getData('text/plain');
        if (!holdsSeveralCells(text)) return;
        event.preventDefault();
        end(undefined);
        onPaste?.(text);
      }}
    />
  );
}
