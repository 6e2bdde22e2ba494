'use client';
import clsx from 'clsx';
import { useId, type ComponentProps, type ReactNode } from 'react';

// 16 px on phones, where a smaller font makes the browser zoom in on focus.
const CONTROL =
  'w-full min-w-0 rounded-lg border border-edge bg-surface px-2.5 text-base text-ink placeholder:text-muted ' +
  'focus-visible:outline-offset-0 disabled:bg-sunken disabled:text-muted aria-invalid:border-bad sm:text-sm';

type Compact = { compact?: boolean };

export function Input({
  className,
  compact,
  ...rest
}: ComponentProps<'input'> & Compact): ReactNode {
  return (
    <input dir="auto" className={clsx(CONTROL, compact ? 'h-8' : 'h-9', className)} {...rest} />
  );
}

export function Select({
  className,
  compact,
  ...rest
}: ComponentProps<'select'> & Compact): ReactNode {
  return <select className={clsx(CONTROL, compact ? 'h-8' : 'h-9', className)} {...rest} />;
}

export function Textarea({ className, ...rest }: ComponentProps<'textarea'>): ReactNode {
  return <textarea dir="auto" className={clsx(CONTROL, 'block py-2', className)} {...rest} />;
}

interface Labelling {
  label: ReactNode;
  hint?: ReactNode;
  error?: ReactNode;
  className?: string;
}

interface ControlProps {
  id: string;
  'aria-describedby': string | undefined;
  'aria-invalid': true | undefined;
}

/** Ties a label, a hint and an error to any control: `<Field label="Unit">{(c) => <Select {...c} />}</Field>`. */
export function Field(
  props: Labelling & { children: (control: ControlProps) => ReactNode },
): ReactNode {
  const { label, hint, error, className, children } = props;
  const id = useId();
  const note = error || hint;
  return (
    <div className={clsx('space-y-1.5', className)}>
      <label htmlFor={id} className="block font-medium">
        {label}
      </label>
      {children({
        id,
        'aria-describedby': note ? `${id}-note` : undefined,
        'aria-invalid': error ? true : undefined,
      })}
      {note && (
        <p
          id={`${id}-note`}
          role={error ? 'alert' : undefined}
          className={clsx('text-[13px]', error ? 'text-bad' : 'text-muted')}
        >
          {note}
        </p>
      )}
    </div>
  );
}

export function TextField({
  label,
  hint,
  error,
  className,
  ...rest
}: Labelling & ComponentProps<'input'>): ReactNode {
  return (
    <Field {...{ label, hint, error, className }}>
      {(control) => <Input {...control} {...rest} />}
    </Field>
  );
}

export function Checkbox({
  label,
  hint,
  className,
  ...rest
}: Omit<Labelling, 'error'> & ComponentProps<'input'>): ReactNode {
  return (
    <label className={clsx('flex min-h-6 cursor-pointer items-start gap-2.5', className)}>
      <input type="checkbox" className="mt-0.5 size-4 shrink-0 accent-accent" {...rest} />
      <span>
        <span className="font-medium">{label}</span>
        {hint && <span className="block text-[13px] text-muted">{hint}</span>}
      </span>
    </label>
  );
}
