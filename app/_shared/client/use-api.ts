import { useCallback, useEffect, useState } from 'react';
import { api, errorMessage } from './api';

export interface Fetched<T> {
  /** The last answer, which stays while the next one loads: see `loading`. */
  data: T | undefined;
  error: string | undefined;
  loading: boolean;
  reload: () => void;
}

/** GETs `path`, and again whenever it or `version` changes. A null path fetches nothing. */
export function useApi<T>(path: string | null, version?: string | number): Fetched<T> {
  const [attempt, setAttempt] = useState(0);
  const [answer, setAnswer] = useState<{ key?: string; data?: T; error?: string }>({});
  const key = `${path} ${version} ${attempt}`;

  useEffect(() => {
    if (path === null) return;
    const controller = new AbortController();
    const { signal } = controller;
    api<T>(path, { signal }).then(
      (data) => signal.aborted || setAnswer({ key, data }),
      (error) =>
        signal.aborted || setAnswer(({ data }) => ({ key, data, error: errorMessage(error) })),
    );
    return () => controller.abort();
  }, [path, key]);

  const reload = useCallback(() => setAttempt((count) => count + 1), []);
  const loading = path !== null && answer.key !== key;
  return { data: answer.data, error: loading ? undefined : answer.error, loading, reload };
}

export interface Task {
  run: (work: () => Promise<unknown>) => Promise<void>;
  busy: boolean;
  error: string | undefined;
}

/** The busy and failed states of whatever a button starts. */
export function useTask(): Task {
  const [state, setState] = useState<{ busy: boolean; error?: string }>({ busy: false });
  const run = useCallback(async (work: () => Promise<unknown>) => {
    setState({ busy: true });
    try {
      await work();
      setState({ busy: false });
    } catch (error) {
      setState({ busy: false, error: errorMessage(error) });
    }
  }, []);
  return { run, busy: state.busy, error: state.error };
}
