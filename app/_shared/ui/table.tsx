import clsx from 'clsx';
import type { ComponentProps, ReactNode } from 'react';

/** Scrolls inside its own box, which the keyboard can reach. Give `className` a max height for a sticky head. */
export function DataTable({
  label,
  className,
  children,
}: {
  label: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div
      role="group"
      aria-label={label}
      tabIndex={0}
      className={clsx('relative overflow-auto', className)}
    >
      <table aria-label={label} className="w-full border-separate border-spacing-0 text-left">
        {children}
      </table>
    </div>
  );
}

type Numeric = { numeric?: boolean };

export function Th({
  numeric,
  scope = 'col',
  className,
  ...rest
}: ComponentProps<'th'> & Numeric): ReactNode {
  const look = scope === 'col' ? 'sticky top-0 bg-surface text-xs text-muted' : '';
  return (
    <th
      scope={scope}
      className={clsx('border-b px-3 py-2 font-medium', look, numeric && 'text-right', className)}
      {...rest}
    />
  );
}

export function Td({ numeric, className, ...rest }: ComponentProps<'td'> & Numeric): ReactNode {
  return (
    <td
      className={clsx(
        'border-b px-3 py-2',
        numeric && 'text-right whitespace-nowrap tabular-nums',
        className,
      )}
      {...rest}
    />
  );
}
