// The open parts of a branch and bound, which is searched best bound first (Land and Doig, 1960).
import type { Box } from '../types';

/** No point of the box is below `bound`. */
export interface Part {
  box: Box;
  bound: number;
}

export function lowestBound(parts: { bound: number }[], atMost: number): number {
  return parts.reduce((least, { bound }) => Math.min(least, bound), atMost);
}

/** A binary heap that gives the item with the lowest bound first. */
export class Queue<Item extends { bound: number }> {
  readonly items: Item[] = [];

  get lowest(): number {
    return this.items[0]?.bound ?? Infinity;
  }

  /** Of equal bounds the newest comes first, which keeps a search near where it just was. */
  push(item: Item): void {
    const { items } = this;
    let place = items.length;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (items[parent].bound < item.bound) break;
      items[place] = items[parent];
      place = parent;
    }
    items[place] = item;
  }

  /** The queue must not be empty. */
  pop(): Item {
    const { items } = this;
    const first = items[0];
    const last = items.pop()!;
    if (items.length === 0) return first;
    let place = 0;
    while (2 * place + 1 < items.length) {
      const left = 2 * place + 1;
      const right = left + 1;
      const child = right < items.length && items[right].bound < items[left].bound ? right : left;
      if (items[child].bound >= last.bound) break;
      items[place] = items[child];
      place = child;
    }
    items[place] = last;
    return first;
  }
}
