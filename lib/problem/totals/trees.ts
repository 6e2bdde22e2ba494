// What the totals need to know of a resolved syntax tree.
import { type IndexSet, unionOf } from '../../language/sets';
import { childrenOf, type Expression } from '../../language/syntax';

/** The sets that are left in it. */
export function setsIn(node: Expression): IndexSet[] {
  if (node.kind === 'entry') return node.of.sets;
  if (node.kind === 'use') return node.definition.sets;
  const inner = childrenOf(node).map(setsIn).reduce(unionOf, []);
  if (node.kind === 'total') return inner.filter((set) => !node.sets.includes(set));
  if (node.kind !== 'moved') return inner;
  return unionOf(
    inner.filter((set) => !node.moves.some((move) => move.set === set)),
    node.moves.flatMap((move) => ('from' in move ? move.from : [])),
  );
}

/** It and all that stands in it, and in the measures that it uses. */
export function nodesIn(tree: Expression): Expression[] {
  const nodes = new Set([tree]);
  for (const node of nodes)
    for (const child of node.kind === 'use' ? [node.definition.tree] : childrenOf(node))
      nodes.add(child);
  return [...nodes];
}

const ONE_WORD = /^[\p{L}\p{N}_.]+$/u;

export const bracketed = (text: string): string => (ONE_WORD.test(text) ? text : `(${text})`);

/** `text` is over `has`. It counts once for each member of a set that it lacks, as a monthly capacity does in a year. */
export function addedUp(text: string, has: IndexSet[], over: IndexSet[]): string {
  const names = over.filter((set) => has.includes(set)).map(({ name }) => name);
  const times = over.reduce((n, set) => (has.includes(set) ? n : n * set.members.length), 1);
  const total = names.length > 0 ? `sum(${text}, ${names.join(', ')})` : bracketed(text);
  return times === 1 ? total : `(${times} * ${total})`;
}
