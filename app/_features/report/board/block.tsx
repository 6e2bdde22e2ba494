import type { ReactNode } from 'react';

/** A part of page one. On paper every line of it is cut short and never wraps, so its rows alone set its height. */
export function Block({
  title,
  note,
  children,
}: {
  title: string;
  note?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <section aria-label={title} className="mt-3.5 min-w-0">
      <h2 className="one-line border-b border-ink pb-0.5 text-[1.1em] font-semibold">{title}</h2>
      {children}
      {note && <p className="two-lines mt-1 text-[0.9em] text-muted">{note}</p>}
    </section>
  );
}

export interface Pair {
  name: ReactNode;
  figure: ReactNode;
}

/** Names at the left, and their figures at the right. */
export function Pairs({ pairs }: { pairs: Pair[] }): ReactNode {
  return (
    <ul className="mt-0.5 empty:hidden">
      {pairs.map(({ name, figure }, k) => (
        <li key={k} className="flex justify-between gap-3">
          <span className="one-line min-w-0">{name}</span>{' '}
          <span className="one-line max-w-[60%] shrink-0 text-right tabular-nums">{figure}</span>
        </li>
      ))}
    </ul>
  );
}
