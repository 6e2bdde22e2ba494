/** A binary heap that gives the item with the lowest bound first. */
export class Queue<Item extends { bound: number }> {
  readonly items: Item[] = [];

  get lowest(): number {
    return this.items[0]?.bound ?? Infinity;
  }

  push(item: Item): void {
    const { items } = this;
    let place = items.length;
    for (; place > 0 && items[(place - 1) >> 1].bound >= item.bound; place = (place - 1) >> 1)
      items[place] = items[(place - 1) >> 1];
    items[place] = item;
  }

  /** The queue must not be empty. */
  pop(): Item {
    const { items } = this;
    const [first, last] = [items[0], items.pop()!];
    let place = 0;
    for (let child = 1; child < items.length; place = child, child = 2 * child + 1) {
      if (child + 1 < items.length && items[child + 1].bound < items[child].bound) child++;
      if (items[child].bound >= last.bound) break;
      items[place] = items[child];
    }
    if (items.length > 0) items[place] = last;
    return first;
  }
}
