import { ratioAt } from '@/lib/common/ratio';
import type { Cell } from '@/lib/language/cells';
import { expandedScope } from '@/lib/language/decisions';
import { readExpression } from '@/lib/language/read';
import { afresh, type Declarations, type Scope } from '@/lib/language/scope';
import { TextError } from '@/lib/language/text-error';
import { withExtremes } from '@/lib/problem/hidden-columns';

/** `origin` and `site` have the same members, in another order. Nothing is shipped from a place to itself. */
export const NETWORK = {
  sets: {
    origin: ['lille', 'turin'],
    site: ['turin', 'lille'],
    month: ['jan', 'feb', 'mar'],
    year: ['2027', '2028'],
    shift: ['1', '2'],
  },
  parameters: {
    rate: 2,
    distance: {
      over: ['origin', 'site'],
      values: { lille: [8, 0], turin: { lille: 4, turin: 0 } },
    },
    demand: { over: ['month', 'site'], values: { feb: { turin: 30 } }, default: 10 },
    price: { over: ['year', 'shift'], values: { 2027: [3, 4], 2028: [5, 6] } },
    need: 'sum(demand, month) / rate',
  },
  variables: [
    { name: 'x', current: 7 },
    { name: 'ship', over: ['origin', 'site'], where: 'distance', current: '16 / distance' },
    { name: 'stock', over: ['site', 'month'], current: 'demand' },
    { name: 'y', current: 'rate' },
  ],
  measures: [{ name: 'held', formula: 'sum(stock, month)' }],
} satisfies Declarations;

/** The network, with more in it. */
export function networkWith({
  parameters,
  variables = [],
  measures = [],
}: Partial<Declarations> = {}): Scope {
  return expandedScope({
    sets: NETWORK.sets,
    parameters: { ...NETWORK.parameters, ...parameters },
    variables: [...NETWORK.variables, ...variables],
    measures: [...NETWORK.measures, ...measures],
  });
}

/** In which the decisions are 1, 2, 3 and so on. */
export const countingPlan = ({ names }: Scope): number[] => names.map((_, i) => i + 1);

/** Multiplied out, and then taken at the counting plan. */
export function valueOf(text: string, names: Scope, at?: Cell): number {
  const scope = afresh(names);
  const ratio = readExpression(text, scope, at);
  return ratioAt(ratio, withExtremes(countingPlan(scope), scope.extremes));
}

export function faultOf(read: () => unknown): TextError {
  try {
    read();
  } catch (error) {
    if (error instanceof TextError) return error;
    throw error;
  }
  throw new Error('It was accepted');
}
