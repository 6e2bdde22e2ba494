'use client';
// Every typed number goes through these. They hold text, which `readNumberField` turns into a value.
import clsx from 'clsx';
import { type ComponentProps, type ReactNode, useId } from 'react';
import { fieldText, formatQuantity, plainNumber } from '@/lib/common/format';
import { type Choices, readNumberField } from '@/lib/language/numbers';
import { Field, Input } from './field';

const EVERY_DIGIT = 15;

export interface NumberEntry {
  value: string;
  onChange: (text: string) => void;
}

type NumberInputProps = Omit<ComponentProps<typeof Input>, keyof NumberEntry> &
  NumberEntry & {
    /** Only for a count, a weight or the like, and never a plan's figure: phones then get their keypad, which has no minus. */
    signed?: false;
  };

/** The box alone, for a row or a table. Put a `NumberNote` where there is room for one. */
export function NumberInput({ signed, className, onChange, ...rest }: NumberInputProps): ReactNode {
  return (
    <Input
      inputMode={signed === false ? 'decimal' : 'text'}
      autoComplete="off"
      {...rest}
      aria-invalid={rest['aria-invalid'] ?? ('error' in readNumberField(rest.value) || undefined)}
      className={clsx('tabular-nums', className)}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

/** The answers to the question about an ambiguous number. */
export function NumberChoices({
  choices,
  onPick,
}: {
  choices: Choices;
  onPick: (choice: string) => void;
}): ReactNode {
  return choices.map((choice) => (
    <button
      key={choice}
      type="button"
      className="link mr-3 min-h-6 whitespace-nowrap last:mr-0"
      onClick={() => onPick(choice)}
    >
      Use {choice}
    </button>
  ));
}

type NumberNoteProps = NumberEntry & { id?: string; unit?: string; className?: string };

/** Why the text can't be read, or what it was read as. A number written as Parley writes it needs no note. */
export function NumberNote({
  value: text,
  onChange,
  id,
  unit,
  className,
}: NumberNoteProps): ReactNode {
  const reading = readNumberField(text);
  if ('error' in reading) {
    return (
      <p id={id} role="alert" className={clsx('text-[13px] text-bad', className)}>
        {reading.error}{' '}
        {reading.choices && <NumberChoices choices={reading.choices} onPick={onChange} />}
      </p>
    );
  }
  const { value } = reading;
  if (value === null || [plainNumber(value), fieldText(value)].includes(text.trim())) return null;
  return (
    <p id={id} className={clsx('text-[13px] text-muted', className)}>
      Read as {formatQuantity(value, unit, EVERY_DIGIT)}
    </p>
  );
}

type NumberFieldProps = NumberInputProps & {
  label: ReactNode;
  hint?: ReactNode;
  /** What is wrong with a number that could be read. */
  error?: ReactNode;
  unit?: string;
};

export function NumberField({ label, hint, error, unit, ...input }: NumberFieldProps): ReactNode {
  const noteId = useId();
  const { value, onChange } = input;
  return (
    <Field {...{ label, hint }} error={'value' in readNumberField(value) && error}>
      {(control) => (
        <>
          <NumberInput
            {...control}
            {...input}
            aria-describedby={clsx(noteId, control['aria-describedby'])}
          />
          <NumberNote id={noteId} {...{ value, unit, onChange }} />
        </>
      )}
    </Field>
  );
}
