import clsx from 'clsx';
import { Plus, Trash2 } from 'lucide-react';
import { type ComponentProps, type ReactNode, useEffect, useRef, useState } from 'react';
import { Button, IconButton } from '@/app/_shared/ui/button';
import { Input, Select } from '@/app/_shared/ui/field';
import { Card } from '@/app/_shared/ui/surfaces';
import { type Fault, fieldName, type Path } from '@/lib/problem/faults';
import { type Member, membersOf } from '@/lib/problem/sets';
import { fieldId, useForm } from './context';
import { withoutEntryAt } from './edits';
import { seatsIn } from './seats';

interface ControlProps {
  id: string;
  'aria-invalid'?: true;
  'aria-describedby'?: string;
}

/** For a field that holds a name. At 14 px, browsers cut off this font's underscore. */
export const NAME_FONT = 'font-mono sm:text-[13px]!';

/** Ties a control to its fault. An empty field is still to do, not wrong. */
export function useControl(): (path: Path, value: unknown) => ControlProps {
  const { faultAt } = useForm();
  return (path, value) => {
    const id = fieldId(path);
    if (!faultAt(...path) || value === undefined || value === '') return { id };
    return { id, 'aria-invalid': true, 'aria-describedby': `${id}-fault` };
  };
}

export function FaultText({ path, children }: { path: Path; children?: ReactNode }): ReactNode {
  const fault = useForm().faultAt(...path);
  return (
    fault && (
      <p id={`${fieldId(path)}-fault`} className="text-[13px] text-bad">
        {fault.message} {children}
      </p>
    )
  );
}

/** The first fault of a part that has many fields, or none. */
export function FaultsWithin({
  path,
  except,
}: {
  path: Path;
  except?: (fault: Fault) => boolean;
}): ReactNode {
  const fault = useForm()
    .faultsWithin(path)
    .find((each) => !except?.(each));
  return fault && <FaultText path={fault.path} />;
}

/** What the problem's YAML says of a set or a parameter. */
export function Comment({ on }: { on: Path }): ReactNode {
  const comment = useForm().comments[fieldName(on)];
  return comment && <span className="block text-[13px] text-muted">{comment}</span>;
}

/** A small label over a control. In a `table` of rows, wide screens show one row of headings instead. */
export function Labelled({
  label,
  table,
  className,
  children,
}: {
  label: string;
  table?: boolean;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <label className={clsx('block min-w-0', className)}>
      <span className={clsx('mb-1 block text-xs font-medium text-muted', table && '@3xl:sr-only')}>
        {label}
      </span>
      {children}
    </label>
  );
}

export function Section({
  id,
  title,
  hint,
  children,
}: {
  id?: string;
  title: string;
  hint: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <Card className="@container p-4 sm:p-5">
      <section aria-label={title} className="space-y-4">
        <div>
          <h2 id={id} tabIndex={-1} className="text-base font-semibold">
            {title}
          </h2>
          <p className="mt-0.5 text-[13px] text-muted">{hint}</p>
        </div>
        {children}
      </section>
    </Card>
  );
}

/** Fields that most problems don't need. It opens by itself when one that it `holds` has a fault. */
export function Disclosure({
  summary,
  holds,
  startsOpen = false,
  children,
}: {
  summary: string;
  holds: Path[];
  startsOpen?: boolean;
  children: ReactNode;
}): ReactNode {
  const { faultAt } = useForm();
  const hasFault = holds.some((path) => faultAt(...path));
  const [open] = useState(startsOpen);
  const details = useRef<HTMLDetailsElement>(null);
  // It stays open once the fault is mended, since the cursor is still in it.
  useEffect(() => {
    if (hasFault) details.current!.open = true;
  }, [hasFault]);
  return (
    <details ref={details} open={open} className="min-w-0 open:basis-full">
      <summary className="w-fit py-1 text-[13px] text-muted hover:text-ink">{summary}</summary>
      <div className="mt-1 space-y-2">{children}</div>
    </details>
  );
}

type PartySelectProps = Omit<ComponentProps<'select'>, 'value' | 'onChange'> & {
  value?: string;
  none: string;
  /** It stands out while it is empty. */
  isNeeded?: boolean;
  /** Of what is owned. One whose members are parties can be chosen, so that each owns its part. */
  sets?: string[];
  onPick: (id: string | undefined) => void;
};

export function PartySelect(props: PartySelectProps): ReactNode {
  const { value = '', none, isNeeded, sets = [], className, onPick, ...rest } = props;
  const { draft } = useForm();
  const seats = seatsIn(draft);
  const ids = new Set(seats.map(({ id }) => id));
  const areParties = (members: Member[]): boolean =>
    members.length > 0 && members.every(({ id }) => ids.has(id));
  const options = [
    ...[...new Set(sets)]
      .filter((set) => areParties(membersOf(draft, set)))
      .map((set) => ({ id: set, name: `Each ${set}` })),
    ...seats,
  ];
  return (
    <Select
      compact
      className={clsx(className, isNeeded && !value && 'border-warn! bg-warn-soft!')}
      value={value}
      onChange={(event) => onPick(event.target.value || undefined)}
      {...rest}
    >
      <option value="">{none}</option>
      {options.map(({ id, name }, i) => (
        <option key={i} value={id}>
          {name}
        </option>
      ))}
      {value && !options.some(({ id }) => id === value) && <option value={value}>{value}</option>}
    </Select>
  );
}

export function AddButton({ children, ...rest }: ComponentProps<'button'>): ReactNode {
  return (
    <Button size="sm" {...rest}>
      <Plus aria-hidden /> {children}
    </Button>
  );
}

export function RemoveButton({
  what,
  ...rest
}: ComponentProps<'button'> & { what: string }): ReactNode {
  return <IconButton icon={Trash2} label={`Remove ${what}`} {...rest} />;
}

/** For a goal or a demand. */
export function RemoveFromParty({ path, what }: { path: Path; what: string }): ReactNode {
  const { draft, change } = useForm();
  const remove = (): void => change(withoutEntryAt(draft, path), { removed: what });
  return <RemoveButton className="mt-5" what={what} onClick={remove} />;
}

/** For a name that algebra uses, with the `input` of its renaming. */
export function NameInput({
  path,
  name,
  ...input
}: ComponentProps<'input'> & { path: Path }): ReactNode {
  return <Input compact {...useControl()(path, name)} className={NAME_FONT} {...input} />;
}
