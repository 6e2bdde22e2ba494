import clsx from 'clsx';
import { LoaderCircle, type LucideIcon } from 'lucide-react';
import Link from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

const VARIANTS = {
  primary: 'bg-accent text-on-accent shadow-card hover:bg-accent/90',
  secondary: 'border border-edge/50 bg-surface text-ink shadow-card hover:bg-sunken',
  ghost: 'text-muted hover:bg-sunken hover:text-ink',
  danger: 'bg-bad text-surface shadow-card hover:bg-bad/90',
};

const SIZES = {
  sm: 'min-h-8 gap-1.5 px-2.5 text-[13px]',
  md: 'min-h-9 gap-2 px-3.5 text-sm',
  lg: 'min-h-11 gap-2 px-5 text-base',
  /** Needs an `aria-label`. */
  icon: 'size-8',
};

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  className?: string;
}

/** For what must be another element, such as a download's plain `<a>`. */
export function buttonClass({
  variant = 'secondary',
  size = 'md',
  className,
}: ButtonLook = {}): string {
  return clsx(
    'inline-flex shrink-0 items-center justify-center rounded-lg font-medium',
    'disabled:pointer-events-none disabled:opacity-50 [&_svg.lucide]:size-4 [&_svg]:shrink-0',
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

type ButtonProps = ComponentProps<'button'> & ButtonLook & { busy?: boolean };

export function Button({
  variant,
  size,
  className,
  busy,
  disabled,
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      className={buttonClass({ variant, size, className })}
      disabled={disabled || busy}
      {...rest}
    >
      {busy && <LoaderCircle aria-hidden className="animate-spin" />}
      {children}
    </button>
  );
}

type IconButtonProps = ButtonProps & { icon: LucideIcon; label: string };

export function IconButton({ icon: Icon, label, ...rest }: IconButtonProps): ReactNode {
  return (
    <Button variant="ghost" size="icon" aria-label={label} {...rest}>
      <Icon aria-hidden />
    </Button>
  );
}

export function ButtonLink({
  variant,
  size,
  className,
  ...rest
}: ComponentProps<typeof Link> & ButtonLook): ReactNode {
  return <Link className={buttonClass({ variant, size, className })} {...rest} />;
}
