// Whose decisions a demand bears on, which settles who may see it. It goes by the names that are written and not by
// their coefficients, so neither rounding nor a term that cancels can hide a hold on somebody else's decision.
import { nameKey } from '../language/names';
import { namesIn } from '../language/tokens';
import type { ProblemFile } from './types';

const FUNCTIONS = ['max', 'min', 'abs'];

/** The one party whose decisions a name stands for, `true` if it stands for no decision, and `false` otherwise. */
type Reach = string | boolean;

function reachOfAll(formula: string, reaches: Map<string, Reach>): Reach {
  // An unknown word may be decisions that are run together, as in `xy`.
  const all = new Set([...namesIn([formula])].map((key) => reaches.get(key) ?? false));
  all.delete(true);
  return all.size > 1 ? false : ([...all][0] ?? true);
}

/** By the keys of all its names. */
function reachesIn({ parameters = {}, variables, measures = [] }: ProblemFile): Map<string, Reach> {
  const reaches = new Map<string, Reach>([
    ...[...FUNCTIONS, ...Object.keys(parameters)].map((name) => [nameKey(name), true] as const),
    ...variables.map(({ name, owner }) => [nameKey(name), owner] as const),
  ]);
  const waiting = new Map(measures.map(({ name, formula }) => [nameKey(name), formula]));
  function settle(key: string): void {
    const formula = waiting.get(key);
    if (formula === undefined) return;
    waiting.delete(key);
    for (const used of namesIn([formula])) settle(used);
    reaches.set(key, reachOfAll(formula, reaches));
  }
  for (const key of waiting.keys()) settle(key);
  return reaches;
}

const knownReaches = new WeakMap<ProblemFile, Map<string, Reach>>();

/** Such a demand is as private as its party's bounds. Any other is public. */
export function isOnOwnDecisions(file: ProblemFile, party: string, on: string): boolean {
  if (!knownReaches.has(file)) knownReaches.set(file, reachesIn(file));
  return reachOfAll(on, knownReaches.get(file)!) === party;
}
