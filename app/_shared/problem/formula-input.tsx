// A box for algebra that offers to complete the name which is being typed.
import { type ComponentProps, type ReactNode, useRef } from 'react';
import { AlgebraInput } from './algebra-input';
import type { Word } from './completion';
import { useCompletion } from './use-completion';

type FormulaInputProps = ComponentProps<typeof AlgebraInput> & { vocabulary: () => Word[] };

export function FormulaInput({ vocabulary, onChange, ...rest }: FormulaInputProps): ReactNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const { props, list } = useCompletion(box, rest.value, onChange, vocabulary);
  return (
    <>
      <AlgebraInput
        {...rest}
        {...props}
        ref={box}
        onKeyDown={(event) => {
          props.onKeyDown(event);
          // Enter is for taking a name. With Shift, it starts a line.
          if (event.key === 'Enter' && !event.shiftKey) event.preventDefault();
        }}
      />
      {list}
    </>
  );
}
