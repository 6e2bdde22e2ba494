export interface TabStore<T> {
  load(): T | null;
  save(value: T): void;
}

/** Where storage is blocked or full, the page works on without it. */
function storeIn<T>(storage: () => Storage, name: string): TabStore<T> {
  const key = `parley:${name}`;
  return {
    load() {
      try {
        return JSON.parse(storage().getItem(key) ?? 'null');
      } catch {
        return null;
      }
    },
    save(value) {
      try {
        storage().setItem(key, JSON.stringify(value));
      } catch {
        // The value is still in memory.
      }
    },
  };
}

/** Keeps a value through a reload of this tab. */
export const tabStore = <T>(name: string): TabStore<T> => storeIn(() => sessionStorage, name);

/** Keeps a value for every tab of this browser, so it must be no secret. */
export const browserStore = <T>(name: string): TabStore<T> => storeIn(() => localStorage, name);
