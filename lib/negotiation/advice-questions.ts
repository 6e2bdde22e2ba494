// What may be asked about a figure, and about one of a party's asks.
import { z } from 'zod';
import { ParleyError } from '../common/errors';
import { parseInput } from '../common/input';
import { LIMITS } from '../common/limits';
import { own } from '../common/own-keys';
import { quote } from '../common/wording';
import type { Ask } from '../fgp/advice/ask-cost';
import type { Subject } from '../fgp/advice/why/types';
import type { Positions } from '../fgp/types';
import { goalsIn } from '../problem/goals';
import type { KnownStudy } from './model';

const text = z.string().trim().min(1).max(LIMITS.demandLength);
const subjectSchema = z.object({ on: text.optional(), goal: text.optional() });
const askSchema = z.object({
  variable: text.optional(),
  demand: z.string().min(1).transform(Number).pipe(z.int().min(0)).optional(),
});

export function parseSubject({ problem, leftOut }: KnownStudy, input: unknown): Subject {
  const { on, goal } = parseInput(subjectSchema, input);
  if (on !== undefined && goal === undefined) return { on };
  if (on !== undefined || goal === undefined)
    throw new ParleyError('invalid', 'Name one figure: a formula as “on”, or a “goal”.', 'on');
  const party = goalsIn(problem).find(({ id }) => id === goal)?.party;
  if (party === undefined)
    throw new ParleyError('invalid', `There is no goal ${quote(goal)}.`, 'goal');
  if (leftOut.includes(party))
    throw new ParleyError('forbidden', `The goal ${quote(goal)} is confidential.`, 'goal');
  return { goal };
}

/** One of `party`'s own, if the query names any. */
export function parseAsk(
  { owners }: KnownStudy,
  { bounds, demands = {} }: Positions,
  party: string,
  query: unknown,
): Ask | undefined {
  const { variable, demand } = parseInput(askSchema, query);
  if (variable !== undefined && demand !== undefined)
    throw new ParleyError('invalid', 'Name a variable or a demand, and not both.', 'demand');
  if (variable !== undefined) {
    if (owners.get(variable) === party && own(bounds, variable)) return { variable };
    const message = `You have no bounds on ${quote(variable)} in that round.`;
    throw new ParleyError('invalid', message, 'variable');
  }
  if (demand === undefined) return undefined;
  if (own(demands, party)?.[demand]) return { demand };
  const message = `You have no demand ${demand} in that round. They are counted from 0.`;
  throw new ParleyError('invalid', message, 'demand');
}
