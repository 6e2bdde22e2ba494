// Union-find, with path compression.

/** Which variables are linked, directly or through others. */
export class DisjointSets {
  private readonly parents = new Map<number, number>();

  rootOf(member: number): number {
    let root = member;
    while (this.parents.has(root)) root = this.parents.get(root)!;
    if (root !== member) this.parents.set(member, root);
    return root;
  }

  link(a: number, b: number): void {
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
