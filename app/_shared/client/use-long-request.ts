import { useEffect, useState } from 'react';
import { apiWithProgress, errorMessage } from './api';
import type { Progress } from '@/lib/fgp/types';

interface LongRequest<T> {
  progress: Progress;
  result?: T;
  error?: string;
}

const STARTING = { progress: { message: 'Checking the problem', fraction: 0 } };

/** POSTs `body` whenever a new one is given. Taking it away, or unmounting, cancels the work. */
export function useLongRequest<T>(path: string, body: object | undefined): LongRequest<T> {
  const [state, setState] = useState<LongRequest<T> & { body?: object }>(STARTING);

  useEffect(() => {
    if (!body) return;
    const controller = new AbortController();
    const { signal } = controller;
    const update = (change: Partial<LongRequest<T>>): void => {
      if (!signal.aborted) setState((last) => ({ progress: last.progress, body, ...change }));
    };
    apiWithProgress<T>(path, { body, signal, onProgress: (progress) => update({ progress }) }).then(
      (result) => update({ result }),
      (error) => update({ error: errorMessage(error) }),
    );
    return () => controller.abort();
  }, [path, body]);

  return state.body === body ? state : STARTING;
}
