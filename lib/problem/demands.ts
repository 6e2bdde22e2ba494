// Reads a demand against a problem: what it is on, and what that comes to in a plan. It needs no solver, so pages can use it.
import { sum } from '../common/arithmetic';
import { ParleyError } from '../common/errors';
import { LIMITS } from '../common/limits';
import { excessOver, partsOf } from '../common/ratio';
import { count, quote } from '../common/wording';
import { callsIn } from '../language/calls';
import type { Scope } from '../language/scope';
import { separated } from '../language/separators';
import { tokensIn } from '../language/tokens';
import { type Fault, faultOf } from './faults';
import { type Quantity, quantityOf, scopeOfFile } from './quantities';
import { respelledAlone, spanAsTyped } from './spelling';
import type { Demand, Point, ProblemFile } from './types';

/** Solvers read a figure of this size as no limit at all. */
const LARGEST_FIGURE = 1e20;

const CURVED =
  'A demand must be on something linear, or on one such thing divided by another, and this is curved. For the least or the most of one of your own goals, name a walk-away.';

export interface ReadDemand {
  /** As it is to be kept, with each number in its formula in one spelling. */
  demand: Demand;
  /** Its numerator and divisor are linear. */
  quantity: Quantity;
  /** NaN where its divisor is 0, or the plan lacks one of its decisions. */
  valueAt(point: Point): number;
}

const fault = (key: keyof Demand, message: string): Fault => ({
  code: 'invalid',
  message,
  path: [key],
});

/** An abs has two. Those in measures don't count, since the problem's author chose them. */
const argumentsWrittenIn = (formula: string): number =>
  sum(callsIn(tokensIn(formula)).map(({ separators }) => Math.max(2, separators.length + 1)));

export class DemandReader {
  private scope?: Scope;

  /** The file has been checked. A name that it lacks, such as one that is hidden from its reader, is unknown. */
  constructor(private readonly file: ProblemFile) {}

  /** A fault's path is within the demand. */
  inspect({ on: typed, min, max }: Demand): ReadDemand | Fault {
    const wrong = faultInFields({ on: typed, min, max });
    if (wrong) return wrong;
    const on = respelledAlone(typed, (this.scope ??= scopeOfFile(this.file)));
    const demand = { on: on.trim(), ...(min != null && { min }), ...(max != null && { max }) };
    try {
      const quantity = quantityOf(on, this.scope);
      const valueAt = (point: Point): number => quantity.valueAt(point) ?? NaN;
      return faultInQuantity(demand, quantity) ?? { demand, quantity, valueAt };
    } catch (error) {
      const unreadable = faultOf(error, ['on']);
      unreadable.span &&= spanAsTyped(separated(typed, this.scope), on, unreadable.span);
      return unreadable;
    }
  }

  /** Throws a ParleyError. `field` is where the demand stands in the input. */
  read(demand: Demand, field = 'demand'): ReadDemand {
    const found = this.inspect(demand);
    if ('demand' in found) return found;
    const { code, message, path, span } = found;
    const isNamed = typeof demand.on === 'string' && demand.on.trim() !== '';
    const subject = isNamed ? `The demand on ${quote(demand.on)}` : 'A demand';
    const place = span ? `, at character ${span[0] + 1}` : '';
    throw new ParleyError(code, `${subject}${place}: ${message}`, `${field}.${path[0]}`);
  }

  /** All of one party's. Throws a ParleyError. */
  readAll(demands: Demand[], field = 'demands'): ReadDemand[] {
    const refuse = (limit: string): never => {
      throw new ParleyError(
        'too-large',
        `A party’s demands are over the limit of ${limit}.`,
        field,
      );
    };
    if (demands.length > LIMITS.demands) refuse(count(LIMITS.demands, 'demand'));
    let terms = 0;
    let written = 0;
    return demands.map((demand, i) => {
      const read = this.read(demand, `${field}[${i}]`);
      const { ratio, extremes } = read.quantity;
      for (const { linear } of [...partsOf(ratio), ...extremes.flatMap(({ of }) => of)])
        terms += linear.length;
      if (terms > LIMITS.demandTerms) refuse(`${count(LIMITS.demandTerms, 'term')} in all`);
      written += argumentsWrittenIn(read.demand.on);
      if (written > LIMITS.demandArguments)
        refuse(`${count(LIMITS.demandArguments, 'argument')} of max, min and abs in all`);
      return read;
    });
  }
}

function faultInFields(demand: Demand): Fault | undefined {
  const { on, min, max } = demand;
  if (typeof on !== 'string' || on.trim() === '')
    return fault('on', 'Say what it is on: a decision, a measure or a formula.');
  if (on.length > LIMITS.demandLength)
    return {
      ...fault(
        'on',
        `Its formula is over the limit of ${count(LIMITS.demandLength, 'character')}. Make it a measure, and use that.`,
      ),
      code: 'too-large',
    };
  if (min == null && max == null) return fault('min', 'Give a least, a most, or both.');
  for (const key of ['min', 'max'] as const) {
    const figure = demand[key];
    if (figure == null) continue;
    const word = key === 'min' ? 'least' : 'most';
    if (typeof figure !== 'number' || Number.isNaN(figure))
      return fault(key, `Its ${word} must be a number.`);
    if (Math.abs(figure) >= LARGEST_FIGURE)
      return fault(key, `Its ${word} must be smaller in size than 1e20. For none, leave it out.`);
  }
  if (min != null && max != null && min > max)
    return fault('min', 'This can never hold: its least is above its most.');
  return undefined;
}

function faultInQuantity(
  { min, max }: Demand,
  { ratio, isLinear, decisions }: Quantity,
): Fault | undefined {
  if (!isLinear) return fault('on', CURVED);
  if (decisions.length === 0)
    return fault('on', 'No decision is left in it, so it is the same in every plan.');
  /** A ratio may only ever come near a figure, as (2 x + 1) / x does to 2. */
  const neverReaches = (figure: number | undefined, sign: number): boolean => {
    if (figure == null) return false;
    const { linear, constant } = excessOver(ratio, figure);
    return linear.length === 0 && sign * constant < 0;
  };
  if (neverReaches(min, 1)) return fault('min', 'This can never hold: it is always below that.');
  if (neverReaches(max, -1)) return fault('max', 'This can never hold: it is always above that.');
  return undefined;
}
