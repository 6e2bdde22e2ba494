// A box for algebra that offers to complete the name which is being typed.
import { type ComponentProps, type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { Button } from '@/app/_shared/ui/button';
import { matches } from '@/app/_shared/ui/search-field';
import { isLabelled } from '@/lib/display/display-model';
import { tokensIn } from '@/lib/language/tokens';
import { AlgebraInput, caretIn, selectAlgebra } from './algebra-input';

const MOST_OFFERED = 6;

export interface KnownName {
  name: string;
  label: string;
}

/** The name that ends at the caret, and what it may be the start of: by name first, and then by label. */
function completionsAt(
  text: string,
  caret: number,
  names: KnownName[],
): { start: number; offered: KnownName[] } {
  const word = [...tokensIn(text)].find(({ kind, end }) => kind === 'name' && end === caret);
  if (!word || names.some(({ name }) => name === word.text)) return { start: caret, offered: [] };
  const begins = ({ name }: KnownName): number =>
    Number(name.toLowerCase().startsWith(word.text.toLowerCase()));
  const offered = names
    .filter(({ name, label }) => matches(word.text, name, label))
    .sort((a, b) => begins(b) - begins(a));
  return { start: word.start, offered: offered.slice(0, MOST_OFFERED) };
}

type FormulaInputProps = ComponentProps<typeof AlgebraInput> & { names: KnownName[] };

/** Enter takes the first name on offer. */
export function FormulaInput({ names, value, onChange, ...rest }: FormulaInputProps): ReactNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const [caret, setCaret] = useState(0);
  const { start, offered } = completionsAt(value, caret, names);

  function complete({ name }: KnownName): void {
    flushSync(() => onChange(value.slice(0, start) + name + value.slice(caret)));
    box.current!.focus();
    selectAlgebra(box.current!, start + name.length);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    if (offered.length > 0) complete(offered[0]);
  }

  return (
    <>
      <AlgebraInput
        {...rest}
        ref={box}
        value={value}
        onChange={(text) => {
          setCaret(caretIn(box.current!));
          onChange(text);
        }}
        onSelect={() => setCaret(caretIn(box.current!))}
        onKeyDown={onKeyDown}
      />
      {offered.length > 0 && (
        <div role="group" aria-label="Complete the name" className="flex flex-wrap gap-1.5">
          {offered.map((known) => (
            <Button
              key={known.name}
              size="sm"
              className="max-w-full"
              onClick={() => complete(known)}
            >
              <code>{known.name}</code>{' '}
              {isLabelled(known) && (
                <span className="truncate font-normal text-muted">{known.label}</span>
              )}
            </Button>
          ))}
        </div>
      )}
    </>
  );
}
