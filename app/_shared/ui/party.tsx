import clsx from 'clsx';
import type { ReactNode } from 'react';

// A party's mark is a number, which gives it both a colour and a shape. Each of the first 64 has a pair of its own.

const SHAPES = [
  'M0-5A5 5 0 1 0 0 5 5 5 0 1 0 0-5Z',
  'M-4.5-4.5h9v9h-9Z',
  'M0-5.5 5.8 4.5H-5.8Z',
  'M0-6 6 0 0 6-6 0Z',
  'M-2-5.5h4V-2h3.5v4H2v3.5h-4V2h-3.5v-4H-2Z',
  'M0 5.5 5.8-4.5H-5.8Z',
  'M0-6 1.8-2.1 6-1.6 2.9 1.3 3.7 5.5 0 3.4-3.7 5.5-2.9 1.3-6-1.6-1.8-2.1Z',
  'M-5-5H5L1.5 0 5 5H-5L-1.5 0Z',
];

/** A CSS colour that follows light and dark, fit for text, fills and strokes. */
export function partyColour(index: number): string {
  return `var(--party-${index % SHAPES.length})`;
}

/** An SVG path about 12 units across, centred on the origin. */
export function partyShape(index: number): string {
  return SHAPES[(index + Math.floor(index / SHAPES.length)) % SHAPES.length];
}

export function PartyMark({ index, className }: { index: number; className?: string }): ReactNode {
  return (
    <svg
      aria-hidden
      viewBox="-6 -6 12 12"
      className={clsx('inline-block size-3 shrink-0', className)}
    >
      <path d={partyShape(index)} fill={partyColour(index)} />
    </svg>
  );
}

export function PartyName({
  index,
  name,
  className,
}: {
  index: number;
  name: string;
  className?: string;
}): ReactNode {
  return (
    <span className={clsx('inline-flex max-w-full min-w-0 items-baseline gap-1.5', className)}>
      <PartyMark index={index} className="translate-y-px" />
      <span className="min-w-0">{name}</span>
    </span>
  );
}
