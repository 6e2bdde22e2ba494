import { useEffect, useRef, useState } from 'react';
import type { TextInspection } from '@/lib/problem/check';
import { inspectContent, type Content } from './content';

const QUICK_MS = 25;
const PAUSE_MS = { quick: 150, slow: 700 };

/** Checks the content after a pause in typing, which is longer for a problem that takes a while to check. */
export function useInspection(content: Content): { inspection: TextInspection; checked: Content } {
  const [state, setState] = useState(() => ({
    inspection: inspectContent(content),
    checked: content,
  }));
  const pause = useRef(PAUSE_MS.quick);

  useEffect(() => {
    if (content === state.checked) return;
    const timer = setTimeout(() => {
      const start = performance.now();
      const inspection = inspectContent(content);
      pause.current = performance.now() - start < QUICK_MS ? PAUSE_MS.quick : PAUSE_MS.slow;
      setState({ inspection, checked: content });
    }, pause.current);
    return () => clearTimeout(timer);
  }, [content, state.checked]);

  return state;
}
