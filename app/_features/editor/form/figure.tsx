// The form's number fields. The draft holds a number where it can, and otherwise the text as it was typed.
import { type ComponentProps, type ReactNode, useRef } from 'react';
import { vocabularyOf, type Word } from '@/app/_shared/problem/completion';
import { useCompletion } from '@/app/_shared/problem/use-completion';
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

const isForFigures = ({ kind, name }: Word): boolean =>
  kind !== 'variable' && kind !== 'measure' && !(kind === 'function' && name === 'today');

export const WHERE = 'Only where this table isn’t 0';

/** A `where`, which is always text. */
export function conditionAt(
  path: Path,
  value: string | undefined,
  onChange: (text: string) => void,
): Figure {
  return { path, value, onChange: (typed) => onChange(String(typed ?? '')) };
}

type FigureInputProps = Figure &
  Omit<ComponentProps<typeof NumberInput>, keyof Figure> & {
    /** It takes only a number. Any other may be algebra in the parameters, and completes their names. */
    isPlain?: boolean;
  };

export function FigureInput({
  path,
  value,
  onChange,
  isPlain,
  ...rest
}: FigureInputProps): ReactNode {
  const { draft } = useForm();
  const box = useRef<HTMLInputElement>(null);
  const entry = entryOf({ value, onChange });
  const { props, list } = useCompletion(box, entry.value, entry.onChange, () =>
    draft.parameters ? vocabularyOf(draft).filter(isForFigures) : [],
  );
  // Only the review knows whether the text is algebra in the parameters.
  const control = { 'aria-invalid': false, ...useControl()(path, entry.value) };
  return (
    <>
      <NumberInput
        compact
        ref={box}
        spellCheck={false}
        autoCapitalize="off"
        {...control}
        {...entry}
        {...(!isPlain && props)}
        {...rest}
      />
      {list}
    </>
  );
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
