import { useSyncExternalStore } from 'react';

const never = (): (() => void) => () => {};

/** False on the server, and in the browser until the page's scripts have taken over. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
