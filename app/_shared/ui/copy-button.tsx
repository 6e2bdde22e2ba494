'use client';
import { Check, Copy } from 'lucide-react';
import { useEffect, useState, type MouseEvent, type ReactNode } from 'react';
import { Button, type ButtonLook } from './button';

/** Plain http has no `navigator.clipboard`. The stand-in goes beside the button, since a dialog traps focus. */
function copyBySelection(text: string, button: HTMLElement): boolean {
  const standIn = Object.assign(document.createElement('textarea'), {
    value: text,
    className: 'sr-only',
  });
  button.after(standIn);
  standIn.select();
  const copied = document.execCommand('copy');
  standIn.remove();
  button.focus();
  return copied;
}

/** A function is called only when the button is pressed. */
type CopyButtonProps = ButtonLook & { text: string | (() => string); children?: ReactNode };

export function CopyButton({ text, children = 'Copy', ...look }: CopyButtonProps): ReactNode {
  const [outcome, setOutcome] = useState<'Copied' | 'Could not copy' | null>(null);
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(null), 2000);
    return () => clearTimeout(timer);
  }, [outcome]);

  async function copy({ currentTarget }: MouseEvent<HTMLElement>): Promise<void> {
    const copied = typeof text === 'string' ? text : text();
    try {
      await navigator.clipboard.writeText(copied);
      setOutcome('Copied');
    } catch {
      setOutcome(copyBySelection(copied, currentTarget) ? 'Copied' : 'Could not copy');
    }
  }

  return (
    <Button {...look} onClick={copy}>
      {outcome === 'Copied' ? <Check aria-hidden /> : <Copy aria-hidden />}
      <span aria-live="polite">{outcome ?? children}</span>
    </Button>
  );
}
