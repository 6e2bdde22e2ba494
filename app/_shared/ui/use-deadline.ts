import { useEffect, useState } from 'react';

/** Reads something off the server's clock each second, and renders again only when the reading changes. */
export function useDeadline<T>(
  deadline: string | null,
  clockOffsetMs: number,
  read: (secondsLeft: number) => T,
): T {
  const reading = (): T =>
    read(
      deadline ? Math.ceil((Date.parse(deadline) - Date.now() - clockOffsetMs) / 1000) : Infinity,
    );
  const [, setLast] = useState(reading);
  useEffect(() => {
    if (!deadline) return;
    const timer = setInterval(() => setLast(reading()), 250);
    return () => clearInterval(timer);
  });
  return reading();
}
