import { useEffect, useState } from 'react';

/** As long as a double click may take. */
const SETTLING_MS = 500;

/** False for a moment whenever `meaning` changes, so that a click meant for one thing can't land on what replaced it. */
export function useSettled(meaning: string): boolean {
  const [state, setState] = useState({ meaning, isSettled: false });
  if (state.meaning !== meaning) setState({ meaning, isSettled: false });
  useEffect(() => {
    const timer = setTimeout(setState, SETTLING_MS, { meaning, isSettled: true });
    return () => clearTimeout(timer);
  }, [meaning]);
  return state.meaning === meaning && state.isSettled;
}
