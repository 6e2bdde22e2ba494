// Union-find, with path compression.
import type { ProductTerm } from '../../common/quadratic';

/** Which variables are linked, directly or through others. */
export class DisjointSets {
  private readonly parents = new Map<number, number>();

  /** The two factors of a product are linked, and so are all the variables of a row. */
  constructor(products: readonly ProductTerm[], rows: number[][] = []) {
    for (const { first, second } of products) this.link(first, second);
    for (const row of rows) {
      for (const variable of row) this.link(row[0], variable);
    }
  }

  rootOf(member: number): number {
    let root = member;
    while (this.parents.has(root)) root = this.parents.get(root)!;
    if (root !== member) this.parents.set(member, root);
    return root;
  }

  private link(a: number, b: number): void {
    const kept = this.rootOf(a);
    const merged = this.rootOf(b);
    if (kept !== merged) this.parents.set(merged, kept);
  }

  /** The items, in one list for each set that their variables belong to. */
  group<Item>(items: readonly Item[], variableOf: (item: Item) => number): Item[][] {
    const groups = new Map<number, Item[]>();
    for (const item of items) {
      const root = this.rootOf(variableOf(item));
      if (!groups.has(root)) groups.set(root, []);
      groups.get(root)!.push(item);
    }
    return [...groups.values()];
  }
}
