import type { VirtualItem } from '@tanstack/react-virtual';
import clsx from 'clsx';
import type { ReactNode } from 'react';

/** In pixels. */
export const ROW_HEIGHT = 26;

export interface Headings {
  /** One for each column of headings at the left, with its width in pixels. */
  corner: { name: string; width: number }[];
  /** How many rows of headings there are at the top. */
  depth: number;
  /** These two go from the outermost heading to the innermost. */
  ofRow(row: number): string[];
  ofColumn(column: number): string[];
  isOwnRow?(row: number): boolean;
  /** Its heading then starts at the left, as its cells do. */
  holdsProse?(column: number): boolean;
  /** They are a sheet's letters and numbers, which are centred and have nothing in their corner. */
  areAddresses?: boolean;
}

const HEADING = 'flex h-full items-center border-r border-b bg-sunken px-1.5 text-xs';
const OWN_ROW = 'font-semibold text-accent shadow-[inset_3px_0_var(--accent)]';

/** An outer heading that is the same as in the line before is fainter, so that groups stand out. */
function lookOf(
  { areAddresses }: Headings,
  own: string[],
  before: string[],
  level: number,
): string {
  if (areAddresses) return 'justify-center px-0! text-muted';
  const repeats = own.slice(0, level + 1).every((text, k) => text === before[k]);
  return repeats ? 'text-muted' : 'font-medium';
}

function Text({ children }: { children: string }): ReactNode {
  return (
    <span title={children} className="truncate">
      {children}
    </span>
  );
}

interface TopProps {
  headings: Headings;
  columns: VirtualItem[];
}

export function ColumnHeadings({ headings, columns }: TopProps): ReactNode {
  const { corner, depth, ofColumn, areAddresses } = headings;
  return Array.from({ length: depth }, (_, level) => (
    <div
      key={level}
      role="row"
      aria-rowindex={level + 1}
      className="sticky z-20"
      style={{ top: level * ROW_HEIGHT, height: ROW_HEIGHT }}
    >
      <div className="sticky left-0 z-20 flex h-full w-fit">
        {corner.map(({ name, width }, k) => (
          <div
            key={k}
            role="columnheader"
            aria-colindex={k + 1}
            className={clsx(HEADING, 'text-muted')}
            style={{ width }}
          >
            {areAddresses || level < depth - 1 ? (
              <span className="sr-only">{name}</span>
            ) : (
              <Text>{name}</Text>
            )}
          </div>
        ))}
      </div>
      {columns.map(({ index, start, size }) => {
        const own = ofColumn(index);
        const isAtRight = !areAddresses && !headings.holdsProse?.(index);
        const look = lookOf(headings, own, index > 0 ? ofColumn(index - 1) : [], level);
        return (
          <div
            key={index}
            role="columnheader"
            aria-colindex={corner.length + index + 1}
            className={clsx(HEADING, 'absolute top-0 z-10', isAtRight && 'justify-end', look)}
            style={{ left: start, width: size }}
          >
            <Text>{own[level]}</Text>
          </div>
        );
      })}
    </div>
  ));
}

export function RowHeadings({ headings, row }: { headings: Headings; row: number }): ReactNode {
  const own = headings.ofRow(row);
  const isOwn = headings.isOwnRow?.(row);
  const before = row > 0 ? headings.ofRow(row - 1) : [];
  return (
    <div className="sticky left-0 z-10 flex h-full w-fit">
      {headings.corner.map(({ width }, level) => (
        <div
          key={level}
          role="rowheader"
          aria-colindex={level + 1}
          className={clsx(HEADING, isOwn ? OWN_ROW : lookOf(headings, own, before, level))}
          style={{ width }}
        >
          <Text>{own[level]}</Text>
        </div>
      ))}
    </div>
  );
}
