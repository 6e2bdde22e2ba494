import { own } from '@/lib/common/own-keys';
import { preferredBounds, preferredDemands } from '@/lib/fgp/round/preferences';
import type { Deadlock, Side } from '@/lib/fgp/types';
import { forCell } from '@/lib/problem/demands';
import type { Demand, Interval, Problem } from '@/lib/problem/types';
import { textTable } from './text-table';

const rule = (quantity: string, { side, value }: { side: Side; value: number }): string =>
  `${quantity} ${side === 'low' ? '>=' : '<='} ${value}`;
const range = ([low, high]: Interval = [null, null]): string =>
  `${low ?? 'any'} to ${high ?? 'any'}`;
const rangeAsked = (demand?: Demand): string => range([demand?.min ?? null, demand?.max ?? null]);

export function describeDeadlock(problem: Problem, deadlock: Deadlock): string {
  const { constraints, bounds, limits, demands } = deadlock;
  const nameOf = (party: string): string => problem.parties.find(({ id }) => id === party)!.name;
  return [
    `Deadlock: no decision fits the bounds${demands ? ' and demands' : ''}. These cannot hold together:`,
    ...constraints.map((name) => `  the constraint "${name}"`),
    ...bounds.map((bound) => `  the preference ${rule(bound.variable, bound)}`),
    ...(demands ?? []).map(
      (each) =>
        `  the demand of ${nameOf(each.party)} that ${rule(each.on, each)}${forCell(problem.file, each.at)}`,
    ),
    ...limits.map((limit) => `  the limit ${rule(limit.variable, limit)}`),
    ...(problem.variables.some(({ type }) => type)
      ? ['  in whole numbers, where those are asked for']
      : []),
    textTable(
      ['Smallest way out', demands ? 'Asked now' : 'Bounds now', 'Widened'],
      [...widenedBounds(problem, deadlock), ...widenedDemands(problem, deadlock)],
    ),
  ].join('\n');
}

function widenedBounds(problem: Problem, { suggestedBounds }: Deadlock): string[][] {
  const preferred = preferredBounds(problem);
  return Object.entries(suggestedBounds).map(([name, wider]) => [
    name,
    range(own(preferred, name)),
    range(wider),
  ]);
}

function widenedDemands(problem: Problem, { suggestedDemands = {} }: Deadlock): string[][] {
  const preferred = preferredDemands(problem);
  return problem.parties.flatMap(({ id, name }) => {
    if (!Object.hasOwn(suggestedDemands, id)) return [];
    // The suggested list is in the same order, but leaves out a demand that has to go altogether.
    const left = [...suggestedDemands[id]];
    return preferred[id]
      .map((demand) => [
        `${name}: ${demand.on}`,
        rangeAsked(demand),
        rangeAsked(left[0]?.on === demand.on ? left.shift() : undefined),
      ])
      .filter(([, now, widened]) => now !== widened);
  });
}
