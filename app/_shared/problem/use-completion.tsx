// A list under a box, which offers to complete the name that is being typed. The focus stays in the box.
import { Popover } from 'radix-ui';
import {
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
  useId,
  useState,
} from 'react';
import { flushSync } from 'react-dom';
import { type AlgebraBox, caretIn, selectAlgebra } from './algebra-input';
import { completed, type Completion, completionAt, noteOn, type Word } from './completion';

interface Completing {
  /** For the box. */
  props: Pick<
    ComponentProps<'input'>,
    'aria-autocomplete' | 'aria-controls' | 'aria-activedescendant'
  > & {
    onChange: (text: string) => void;
    onKeyDown: (event: KeyboardEvent) => void;
    onBlur: () => void;
  };
  list: ReactNode;
}

const stay = (event: { preventDefault(): void }): void => event.preventDefault();
const STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };
const MOVES_CARET = /^(?:Arrow|Home|End|Page)/;

/** `vocabulary` is asked only when something is typed. Enter or Tab takes a name, and Escape closes the list. */
export function useCompletion(
  box: RefObject<AlgebraBox | null>,
  value: string,
  onChange: (text: string) => void,
  vocabulary: () => Word[],
): Completing {
  const id = useId();
  const [state, setState] = useState<Completion & { of: string; active: number }>();
  const offer = state?.of === value && state.offered.length > 0 ? state : undefined;
  const close = (): void => setState(undefined);

  function take(word: Word): void {
    const { text, caret } = completed(value, offer!, word);
    close();
    flushSync(() => onChange(text));
    selectAlgebra(box.current!, caret);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!offer || event.nativeEvent.isComposing) return;
    const { offered, active } = offer;
    const step = STEPS[event.key];
    if (step) {
      event.preventDefault();
      setState({ ...offer, active: (active + step + offered.length) % offered.length });
    } else if ((event.key === 'Enter' || event.key === 'Tab') && !event.shiftKey) {
      event.preventDefault();
      take(offered[active]);
    } else if (MOVES_CARET.test(event.key)) close();
  }

  return {
    props: {
      'aria-autocomplete': 'list',
      'aria-controls': offer && id,
      'aria-activedescendant': offer && `${id}-${offer.active}`,
      onChange(text) {
        setState({
          ...completionAt(text, caretIn(box.current!), vocabulary()),
          of: text,
          active: 0,
        });
        onChange(text);
      },
      onKeyDown,
      onBlur: close,
    },
    list: offer && (
      <Popover.Root open onOpenChange={close}>
        <Popover.Anchor virtualRef={box as RefObject<AlgebraBox>} />
        <Popover.Portal>
          <Popover.Content
            id={id}
            role="listbox"
            aria-label="Complete the name"
            align="start"
            sideOffset={4}
            collisionPadding={12}
            onOpenAutoFocus={stay}
            onCloseAutoFocus={stay}
            onMouseDown={stay}
            className="z-50 max-w-[min(28rem,100vw-1.5rem)] rounded-xl border bg-surface p-1 text-[13px] shadow-float"
          >
            {offer.offered.map((word, i) => (
              <div
                key={i}
                id={`${id}-${i}`}
                role="option"
                aria-selected={i === offer.active}
                className="flex min-h-8 cursor-pointer items-center gap-3 rounded-lg px-2 hover:bg-sunken aria-selected:bg-accent-soft"
                onClick={() => take(word)}
              >
                <code className="max-w-2/3 shrink-0 truncate font-mono">{word.name}</code>{' '}
                <span className="truncate text-muted">{noteOn(word)}</span>
              </div>
            ))}
          </Popover.Content>
        </Popover.Portal>
      </Popover.Root>
    ),
  };
}
