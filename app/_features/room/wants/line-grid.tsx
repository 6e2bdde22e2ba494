import clsx from 'clsx';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { clamp } from '@/lib/common/arithmetic';

export interface Line {
  key: string;
  content: ReactNode;
  /** Says what acting does. */
  hint?: string;
  act?: (element: HTMLElement) => void;
}

/** One stop for the Tab key however many lines it has. The arrows move within it, and Enter acts as a click does. */
export function LineGrid({ label, lines }: { label: string; lines: Line[] }): ReactNode {
  const [current, setCurrent] = useState(0);
  const last = lines.length - 1;
  function onKeyDown(event: KeyboardEvent<HTMLElement>, i: number): void {
    const cell = event.currentTarget;
    const to = { ArrowDown: i + 1, ArrowUp: i - 1, Home: 0, End: last }[event.key];
    const cells = cell.closest('[role=grid]')!.querySelectorAll<HTMLElement>('[role=gridcell]');
    if (to !== undefined) cells[clamp(to, 0, last)].focus();
    else if (event.key === 'Enter' || event.key === ' ') lines[i].act?.(cell);
    else return;
    event.preventDefault();
  }
  return (
    <div role="grid" aria-label={label} className="-mx-2 tabular-nums">
      {lines.map(({ key, content, hint, act }, i) => (
        <div key={key} role="row">
          <div
            role="gridcell"
            title={act && hint}
            tabIndex={i === Math.min(current, last) ? 0 : -1}
            className={clsx(
              'min-h-6 rounded-lg px-2 py-0.75 -outline-offset-2',
              act && 'cursor-pointer hover:bg-sunken',
            )}
            onFocus={() => setCurrent(i)}
            onClick={({ currentTarget }) => act?.(currentTarget)}
            onKeyDown={(event) => onKeyDown(event, i)}
          >
            {content}
          </div>
        </div>
      ))}
    </div>
  );
}
