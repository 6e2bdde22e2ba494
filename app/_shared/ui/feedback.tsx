import clsx from 'clsx';
import { CircleAlert, CircleCheck, Info, LoaderCircle, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { clamp } from '@/lib/common/arithmetic';
import { IconButton } from './button';

const TONES = {
  neutral: { look: 'bg-sunken text-muted', Icon: Info },
  info: { look: 'bg-accent-soft text-accent', Icon: Info },
  good: { look: 'bg-good-soft text-good', Icon: CircleCheck },
  warn: { look: 'bg-warn-soft text-warn', Icon: TriangleAlert },
  bad: { look: 'bg-bad-soft text-bad', Icon: CircleAlert },
};

export type Tone = keyof typeof TONES;

interface Toned {
  tone?: Tone;
  className?: string;
  children?: ReactNode;
}

export function Badge({ tone = 'neutral', className, children }: Toned): ReactNode {
  return (
    <span
      className={clsx(
        'inline-flex items-center gap-1 rounded-full px-2 py-0.5 text-xs font-medium whitespace-nowrap [&_svg]:size-3',
        TONES[tone].look,
        className,
      )}
    >
      {children}
    </span>
  );
}

type NoticeProps = Toned & {
  title?: ReactNode;
  icon?: ReactNode;
  actions?: ReactNode;
  onDismiss?: () => void;
};

/** A `bad` notice is an alert, which screen readers announce as it appears. */
export function Notice({
  tone = 'info',
  title,
  icon,
  actions,
  onDismiss,
  className,
  children,
}: NoticeProps): ReactNode {
  const { look, Icon } = TONES[tone];
  return (
    <div
      role={tone === 'bad' ? 'alert' : undefined}
      className={clsx(
        'flex flex-wrap items-center gap-x-4 gap-y-2 rounded-lg px-3 py-2',
        look,
        className,
      )}
    >
      <div className="flex min-w-0 flex-1 basis-56 gap-2.5">
        <span className="mt-0.5 shrink-0 [&_svg]:size-4">{icon ?? <Icon aria-hidden />}</span>
        <div className="min-w-0 text-ink">
          {title && <strong className="font-semibold">{title} </strong>}
          {children}
        </div>
        {onDismiss && (
          <IconButton
            icon={X}
            label="Dismiss"
            className="-my-1.5 -mr-1.5 ml-auto shrink-0"
            onClick={onDismiss}
          />
        )}
      </div>
      {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
    </div>
  );
}

export function Spinner({ children = 'Loading…', className }: Omit<Toned, 'tone'>): ReactNode {
  return (
    <span role="status" className={clsx('inline-flex items-center gap-2 text-muted', className)}>
      <LoaderCircle aria-hidden className="size-4 shrink-0 animate-spin" />
      {children}
    </span>
  );
}

/** A bar for a share from 0 to 1. Put the figure beside it: it is hidden from screen readers. */
export function Bar({
  value,
  colour = 'var(--accent)',
}: {
  value: number;
  colour?: string;
}): ReactNode {
  return (
    <div aria-hidden className="h-1.5 w-full overflow-hidden rounded-full bg-line">
      <div
        className="h-full rounded-full transition-[width] duration-300"
        style={{ width: `${100 * clamp(value, 0, 1)}%`, background: colour }}
      />
    </div>
  );
}

export function ProgressBar({
  message,
  fraction,
}: {
  message: string;
  fraction: number;
}): ReactNode {
  return (
    <div className="space-y-2">
      <Spinner>{message}</Spinner>
      <div role="progressbar" aria-label="Progress" aria-valuenow={Math.round(100 * fraction)}>
        <Bar value={fraction} />
      </div>
    </div>
  );
}
