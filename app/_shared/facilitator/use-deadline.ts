import { useEffect, useState } from 'react';

/** Reads something off the server's clock, and renders again only when the reading changes. */
export function useDeadline<T>(
  deadline: string | null,
  clockOffsetMs: number,
  read: (deadline: string | null, now: number) => T,
): T {
  const reading = (): T => read(deadline, Date.now() + clockOffsetMs);
  const [, setLast] = useState(reading);
  useEffect(() => {
    if (!deadline) return;
    const timer = setInterval(() => setLast(reading()), 250);
    return () => clearInterval(timer);
  });
  return reading();
}
