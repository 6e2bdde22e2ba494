// A box for algebra, which reads from left to right even where its names are in Hebrew or Arabic. The box holds
// invisible marks for that, and the text that it is given and gives back has none.
import clsx from 'clsx';
import type { ChangeEvent, ComponentProps, ReactNode } from 'react';
import { Textarea } from '@/app/_shared/ui/field';
import { algebraWithMarks, LEFT_TO_RIGHT_MARK } from '@/lib/common/bidi';

const withoutMarks = (shown: string): string => shown.replaceAll(LEFT_TO_RIGHT_MARK, '');

export type AlgebraBox = HTMLTextAreaElement | HTMLInputElement;

/** As an offset that doesn't count the marks. */
export function caretIn(box: AlgebraBox): number {
  return withoutMarks(box.value.slice(0, box.selectionEnd!)).length;
}

/** Selects a stretch of the text, by offsets that don't count the marks. */
export function selectAlgebra(box: AlgebraBox, start: number, end = start): void {
  function shownOffset(offset: number): number {
    let at = 0;
    for (let passed = 0; passed < offset; at++) if (box.value[at] !== LEFT_TO_RIGHT_MARK) passed++;
    return at;
  }
  box.setSelectionRange(shownOffset(start), shownOffset(end));
}

type AlgebraInputProps = Omit<ComponentProps<'textarea'>, 'value' | 'onChange'> & {
  value: string;
  onChange: (text: string) => void;
};

export function AlgebraInput({
  value,
  onChange,
  className,
  ...rest
}: AlgebraInputProps): ReactNode {
  function change({ target: box }: ChangeEvent<HTMLTextAreaElement>): void {
    const text = withoutMarks(box.value);
    const shown = algebraWithMarks(text);
    if (shown !== box.value) {
      // React would do the same, but leave the caret at the end.
      const caret = caretIn(box);
      box.value = shown;
      selectAlgebra(box, caret);
    }
    onChange(text);
  }

  return (
    <Textarea
      dir="ltr"
      spellCheck={false}
      autoCapitalize="off"
      autoComplete="off"
      className={clsx('font-mono', className)}
      value={algebraWithMarks(value)}
      onChange={change}
      {...rest}
    />
  );
}
