export interface TabStore<T> {
  load(): T | null;
  save(value: T): void;
}

/** Keeps a value through a reload of this tab. Where storage is blocked or full, the page works on without it. */
export function tabStore<T>(name: string): TabStore<T> {
  const key = `parley:${name}`;
  return {
    load() {
      try {
        return JSON.parse(sessionStorage.getItem(key) ?? 'null');
      } catch {
        return null;
      }
    },
    save(value) {
      try {
        sessionStorage.setItem(key, JSON.stringify(value));
      } catch {
        // The value is still in memory.
      }
    },
  };
}
