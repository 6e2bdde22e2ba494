/**
 * Visits `first` and all that it uses, each after its own parts, leaving out what `isDone`. There is no recursion, so
 * a long chain can't overflow the stack. `visit` is given the circle that an item closes, if it does.
 */
export function inOrder<T>(
  first: T,
  usesOf: (item: T) => T[],
  isDone: (item: T) => boolean,
  visit: (item: T, circle?: T[]) => void,
): void {
  if (isDone(first)) return;
  const path = [{ item: first, waiting: [...usesOf(first)] }];
  const onPath = new Set([first]);
  while (path.length > 0) {
    const { item, waiting } = path.at(-1)!;
    const next = waiting.pop();
    if (next && isDone(next)) continue;
    if (next && !onPath.has(next)) {
      path.push({ item: next, waiting: [...usesOf(next)] });
      onPath.add(next);
      continue;
    }
    const above = next && path.map((step) => step.item);
    visit(item, above?.slice(above.indexOf(next!), -1));
    path.pop();
    onPath.delete(item);
  }
}
