import type { ReactNode } from 'react';

export function StartSection({
  title,
  hint,
  children,
}: {
  title: string;
  hint: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section aria-label={title}>
      <div className="mb-3 flex flex-wrap items-baseline gap-x-3">
        <h2 className="text-base font-semibold">{title}</h2>
        <p className="text-[13px] text-muted">{hint}</p>
      </div>
      {children}
    </section>
  );
}
