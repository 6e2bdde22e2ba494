// The form's number fields. The draft holds a number where it can, and otherwise the text as it was typed.
import type { ComponentProps, ReactNode } from 'react';
import { type NumberEntry, NumberInput, NumberNote } from '@/app/_shared/ui/number-field';
import { plainNumber } from '@/lib/common/format';
import type { DraftLimit } from '@/lib/problem/draft';
import type { Path } from '@/lib/problem/faults';
import { readNumberField } from '@/lib/language/numbers';
import { fieldId, useForm } from './context';
import { FaultText, useControl } from './controls';
import { limitOf } from './edits';

export interface Figure {
  path: Path;
  value: DraftLimit | undefined;
  onChange: (value: DraftLimit | undefined) => void;
}

function entryOf({ value, onChange }: Pick<Figure, 'value' | 'onChange'>): NumberEntry {
  return {
    value: typeof value === 'number' ? plainNumber(value) : (value ?? ''),
    onChange: (text) => onChange(limitOf(text)),
  };
}

export function FigureInput({
  path,
  value,
  onChange,
  ...rest
}: Figure & Omit<ComponentProps<typeof NumberInput>, keyof Figure>): ReactNode {
  const entry = entryOf({ value, onChange });
  // Only the review knows whether the text is algebra in the parameters.
  const control = { 'aria-invalid': false, ...useControl()(path, entry.value) };
  return <NumberInput compact {...control} {...entry} {...rest} />;
}

/** What is wrong with a figure, the question about it, or what it was read as. */
export function FigureNote({ unit, ...figure }: Figure & { unit?: string }): ReactNode {
  const { path } = figure;
  const fault = useForm().faultAt(...path);
  const entry = entryOf(figure);
  const reading = readNumberField(entry.value);
  const isNumber = 'error' in reading ? reading.choices !== undefined : !fault;
  return isNumber ? (
    <NumberNote id={`${fieldId(path)}-fault`} unit={unit} {...entry} />
  ) : (
    <FaultText path={path} />
  );
}
