import { useCallback, useState } from 'react';
import { errorMessage } from './api';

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
