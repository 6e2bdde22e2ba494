import { useCallback, useEffect, useId } from 'react';
import useSWR, { unstable_serialize, useSWRConfig, type SWRConfiguration } from 'swr';
import { api, errorMessage } from './api';

export interface Fetched<T> {
  /** The last answer, which stays while the next one loads, even for another path: see `loading`. */
  data: T | undefined;
  error: string | undefined;
  loading: boolean;
  /** Resolves once the new answer or its error is in. */
  reload: () => Promise<void>;
}

interface ApiOptions<T> {
  /** A change fetches the same path again. */
  version?: string | number;
  /** Fetches again this often while the tab is in sight. */
  refreshMs?: number;
  /** And while it isn't, for a title that counts what is new. */
  outOfSight?: boolean;
  /** In place of a plain GET. */
  read?: (path: string) => Promise<T>;
}

/**
 * swr would also fetch on focus, on reconnecting and after every error. Some answers cost a solve,
 * a refusal stays a refusal, and an editor's source must not change under it.
 */
const ONLY_WHEN_ASKED: SWRConfiguration = {
  revalidateOnFocus: false,
  revalidateOnReconnect: false,
  shouldRetryOnError: false,
  dedupingInterval: 0,
  keepPreviousData: true,
};

/** swr stops polling at an error, so retries keep up the pace until one succeeds. */
function polling(refreshMs: number): SWRConfiguration {
  return {
    refreshInterval: refreshMs,
    shouldRetryOnError: true,
    onErrorRetry: (_error, _key, _config, retry) => setTimeout(retry, refreshMs),
  };
}

/** GETs `path`, and again whenever it changes. A null path fetches nothing. */
export function useApi<T>(
  path: string | null,
  { version, refreshMs, outOfSight, read = api }: ApiOptions<T> = {},
): Fetched<T> {
  // Each caller has an entry of its own in swr's cache, dropped when it moves on. So no page
  // starts from what an earlier visit, seat or sign-in was told.
  const caller = useId();
  const key = path === null ? null : unstable_serialize([path, version, caller]);
  const { cache } = useSWRConfig();
  useEffect(() => {
    if (key !== null) return () => cache.delete(key);
  }, [cache, key]);

  const { data, error, isValidating, mutate } = useSWR<T>(key, () => read(path!), {
    ...ONLY_WHEN_ASKED,
    ...(refreshMs ? polling(refreshMs) : {}),
    refreshWhenHidden: outOfSight,
  });
  const reload = useCallback(async () => {
    await mutate();
  }, [mutate]);
  return {
    data,
    error: error && !isValidating ? errorMessage(error) : undefined,
    loading: isValidating,
    reload,
  };
}
