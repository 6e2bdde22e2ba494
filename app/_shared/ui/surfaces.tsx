import clsx from 'clsx';
import type { ComponentProps, ReactNode } from 'react';

const WIDTHS = {
  narrow: 'max-w-md',
  medium: 'max-w-3xl',
  wide: 'max-w-6xl',
  full: 'max-w-[100rem]',
};

interface PageProps {
  title: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  width?: keyof typeof WIDTHS;
  children?: ReactNode;
}

/** A page's heading and margins. The site's layout supplies `<main>`. */
export function Page({
  title,
  description,
  actions,
  width = 'wide',
  children,
}: PageProps): ReactNode {
  return (
    <div className={clsx('mx-auto px-4 py-8 sm:px-6 sm:py-10', WIDTHS[width])}>
      <div className="mb-6 flex flex-wrap items-end justify-between gap-4">
        <div className="min-w-0">
          <h1 className="text-2xl font-semibold tracking-tight">{title}</h1>
          {description && <p className="mt-1.5 max-w-2xl text-muted">{description}</p>}
        </div>
        {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

/** Has no padding of its own, so that a table or a list can reach its edges. */
export function Card({ className, ...rest }: ComponentProps<'div'>): ReactNode {
  return (
    <div
      className={clsx('min-w-0 rounded-xl border bg-surface shadow-card', className)}
      {...rest}
    />
  );
}

interface EmptyStateProps {
  icon?: ReactNode;
  title: string;
  children?: ReactNode;
  actions?: ReactNode;
}

export function EmptyState({ icon, title, children, actions }: EmptyStateProps): ReactNode {
  return (
    <div className="flex flex-col items-center rounded-xl border border-dashed border-edge/50 px-6 py-12 text-center">
      {icon && <div className="mb-4 rounded-full bg-accent-soft p-3 text-accent">{icon}</div>}
      <h2 className="text-base font-semibold">{title}</h2>
      <div className="mt-1.5 max-w-md text-muted">{children}</div>
      {actions && <div className="mt-5 flex flex-wrap justify-center gap-2">{actions}</div>}
    </div>
  );
}
