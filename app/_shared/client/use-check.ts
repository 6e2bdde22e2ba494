import { useEffect, useEffectEvent, useState } from 'react';
import { errorMessage } from '@/app/_shared/client/api';

const PAUSE_MS = 150;

export interface Check<Input, Result> {
  /** Of the last check that went through. */
  result: Result;
  /** The input that `result` is of, which typing may have left behind. */
  checked: Input | undefined;
  error?: string;
}

/** Checks the input after a pause in typing. One check runs at a time, so none pile up. */
export function useCheck<Input, Result>(
  input: Input,
  first: Check<Input, Result>,
  work: (input: Input) => Promise<Result>,
): Check<Input, Result> {
  const [check, setCheck] = useState(first);
  const [asked, setAsked] = useState(first.checked);
  const [busy, setBusy] = useState(false);
  const start = useEffectEvent(work);

  useEffect(() => {
    if (busy || input === asked) return;
    const timer = setTimeout(async () => {
      setAsked(input);
      setBusy(true);
      try {
        setCheck({ result: await start(input), checked: input });
      } catch (error) {
        setCheck((last) => ({ ...last, error: errorMessage(error) }));
      }
      setBusy(false);
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [input, asked, busy]);

  return check;
}
