import clsx from 'clsx';
import type { ComponentProps, ReactNode } from 'react';
import { type NumberEntry, NumberNote } from '@/app/_shared/ui/number-field';
import { fieldText } from '@/lib/common/format';

const LOOKS = {
  strong: 'font-semibold',
  quiet: 'text-muted',
  faint: 'text-muted italic',
  wrong: 'text-bad',
};

/** In pixels, both sides together. */
export const CELL_PADDING = 14;

export interface GridCell {
  /** What is copied, and what editing starts from. */
  value?: number | string;
  /** What is shown, if that is not the value in full. */
  text?: string;
  look?: keyof typeof LOOKS;
  /** A CSS colour, behind the text. */
  tint?: string;
  icon?: ReactNode;
  /** What the look, the tint and the icon say, in words. */
  meaning?: string;
  /** It can't be typed into, though others can. */
  isFixed?: boolean;
  /** For text that starts at the left: how many pixels it may run on over the next cells. */
  runsOn?: number;
}

export function typedText({ value }: GridCell): string {
  return typeof value === 'number' ? fieldText(value) : (value ?? '');
}

export function shownText(cell: GridCell): string {
  return cell.text ?? typedText(cell);
}

/** For typed text that can't be used. */
export function wrongCell(value: number | string, complaint: string): GridCell {
  return { value, look: 'wrong', tint: 'var(--bad-soft)', meaning: complaint };
}

/** Says under a grid why a cell's text is no number, and offers the answers to an ambiguous one. */
export function CellNote({ label, ...entry }: NumberEntry & { label: string }): ReactNode {
  return (
    <div className="flex flex-wrap items-baseline gap-x-1 text-[13px]">
      <span className="font-medium">{label}:</span>
      <NumberNote {...entry} />
    </div>
  );
}

interface CellProps extends ComponentProps<'div'> {
  cell: GridCell;
  left: number;
  width: number;
}

/** `children` is the box for typing into it, while there is one. */
export function Cell({ cell, left, width, children, ...rest }: CellProps): ReactNode {
  const { look, tint, icon, meaning, runsOn } = cell;
  return (
    <div
      role="gridcell"
      aria-invalid={look === 'wrong' || undefined}
      title={meaning ?? shownText(cell)}
      className="absolute top-0 flex h-full items-center gap-1 border-r border-b px-1.5"
      style={{ left, width, background: tint }}
      {...rest}
    >
      {icon && <span className="flex min-w-0 items-center gap-0.5 overflow-hidden">{icon}</span>}
      <span
        className={clsx(
          'pointer-events-none shrink-0 truncate',
          runsOn === undefined ? 'ml-auto tabular-nums' : 'z-1',
          look && LOOKS[look],
        )}
        style={{ maxWidth: width - CELL_PADDING + (runsOn ?? 0) }}
      >
        {shownText(cell)}
      </span>
      {meaning && <span className="sr-only">, {meaning}</span>}
      {children}
    </div>
  );
}
