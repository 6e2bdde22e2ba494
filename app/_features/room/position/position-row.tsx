import type { ReactNode } from 'react';

interface PositionRowProps {
  icon: ReactNode;
  name: string;
  state: ReactNode;
  /** The button that changes it. */
  children: ReactNode;
}

/** One part of my position, in a line. */
export function PositionRow({ icon, name, state, children }: PositionRowProps): ReactNode {
  return (
    <div role="group" aria-label={name} className="flex items-center gap-2 py-1.5 pr-1.5 pl-4">
      <span className="shrink-0 text-muted *:size-3.5">{icon}</span>
      <p className="min-w-0 flex-1 text-[13px] leading-tight">
        <span className="font-semibold">{name}</span> <span className="text-muted">{state}</span>
      </p>
      {children}
    </div>
  );
}
