import { useEffect, useEffectEvent, useState } from 'react';
import { errorMessage } from './api';

interface Answer<T> {
  value?: T;
  error?: string;
}

/** Works something out from `input`, again whenever it changes. It is empty meanwhile, and for undefined. */
export function useAnswer<Input, T>(
  input: Input | undefined,
  work: (input: Input) => Promise<T>,
): Answer<T> {
  const [answer, setAnswer] = useState<Answer<T> & { input?: Input }>({});
  const start = useEffectEvent(work);
  useEffect(() => {
    if (input === undefined) return;
    let wanted = true;
    start(input).then(
      (value) => wanted && setAnswer({ input, value }),
      (error) => wanted && setAnswer({ input, error: errorMessage(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [input]);
  return answer.input === input ? answer : {};
}
