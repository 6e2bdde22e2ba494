import type { ReactNode } from 'react';

/** The links below a card of the join page. */
export function OtherWays({ children }: { children: ReactNode }): ReactNode {
  return (
    <nav
      aria-label="Other ways on"
      className="flex flex-col items-center gap-3 text-center text-sm"
    >
      {children}
    </nav>
  );
}
