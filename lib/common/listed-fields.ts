// Copies that hold listed fields alone, for formats that must not gain a field because a type did.
import { mapValues } from './own-keys';

type Copier = <Value>(value: Value) => Value;

/**
 * Of an object, or of each in a list, it keeps the `plain` fields as they are, and the `nested` ones by their own lists.
 * Anything but an object passes as it is.
 */
export function listed(plain: string[], nested: Record<string, Copier> = {}): Copier {
  function copy(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    const kept: Record<string, unknown> = {};
    for (const [name, field] of Object.entries(value)) {
      if (plain.includes(name)) kept[name] = field;
      else if (Object.hasOwn(nested, name)) kept[name] = nested[name](field);
    }
    return kept;
  }
  return copy as Copier;
}

/** For a map whose keys users chose. */
export function forEachKey(copy: Copier): Copier {
  const copyAll = (map: Record<string, unknown>): object => mapValues(map, copy);
  return copyAll as Copier;
}
