import { useCallback, useSyncExternalStore } from 'react';

/** Tailwind's `sm`, `md` and `lg`, for where a narrow screen changes what is shown and not just how. */
const WIDTHS = { sm: '40rem', md: '48rem', lg: '64rem' };

export function useNarrowerThan(width: keyof typeof WIDTHS): boolean {
  const query = `(min-width: ${WIDTHS[width]})`;
  const subscribe = useCallback(
    (onChange: () => void) => {
      const media = matchMedia(query);
      media.addEventListener('change', onChange);
      return () => media.removeEventListener('change', onChange);
    },
    [query],
  );
  return useSyncExternalStore(
    subscribe,
    () => !matchMedia(query).matches,
    () => false,
  );
}
