import type { ReactNode } from 'react';

export function Logo({ markOnly = false }: { markOnly?: boolean }): ReactNode {
  return (
    <span className="flex shrink-0 items-center gap-2 text-base font-semibold tracking-tight">
      <img src="/icon.svg" alt="" width={28} height={28} />
      <span className={markOnly ? 'sr-only' : undefined}>Parley</span>
    </span>
  );
}
