// Reads a demand against a problem: what it is on, and what that comes to in a plan. It needs no solver, so pages can use it.
// A demand is read at its party's own member, and has a cell for each combination of the sets that are then left.
import { sum, unsignedZero } from '../common/arithmetic';
import { ParleyError } from '../common/errors';
import { formatNumber } from '../common/format';
import { LIMITS } from '../common/limits';
import { own } from '../common/own-keys';
import { excessOver, partsOf, ratioAt } from '../common/ratio';
import { count, listAll, quote, wholeNumber } from '../common/wording';
import type { Cell } from '../language/cells';
import { setsLeftIn } from '../language/formulas';
import { afresh, type Scope } from '../language/scope';
import { separated } from '../language/separators';
import { TextError } from '../language/text-error';
import { memberOf, readsOf } from './demand-reach';
import { type Fault, faultOf } from './faults';
import { withExtremes } from './hidden-columns';
import { type Quantity, quantityIn, scopeOfFile } from './quantities';
import { cellCount, cellLabel, cellsOver } from './sets';
import { respelledAlone, spanAsTyped } from './spelling';
import type { Demand, Point, ProblemFile } from './types';

/** Solvers read a figure of this size as no limit at all. */
const LARGEST_FIGURE = 1e20;

export const CURVED =
  'A demand must be on something linear, or on one such thing divided by another, and this is curved. For the least or the most of one of your own goals, name a walk-away.';
const NO_DECISION = 'No decision is left in it, so it is the same in every plan.';

export interface DemandCell<Form = Quantity> {
  /** A member of each set that is left. With no set left, there is one cell, which has none. */
  at?: Cell;
  /** Its numerator and divisor are linear. */
  quantity: Form;
}

/** What a demand is on. */
export interface DemandQuantity {
  /** With each number in one spelling. */
  on: string;
  /** Those that depend on a decision. */
  cells: DemandCell[];
  /** Those that don't, as where `where` leaves none. */
  fixed: DemandCell[];
  /** The work of reading it, as `LIMITS.steps` counts that. */
  steps: number;
  /** One for each of `cells`. NaN where a divisor is 0, or the plan lacks a decision. */
  valuesAt(point: Point): number[];
}

export interface ReadDemand extends DemandQuantity {
  /** As it is to be kept. */
  demand: Demand;
}

const fault = (key: keyof Demand, message: string): Fault => ({
  code: 'invalid',
  message,
  path: [key],
});

/** ", for Pump, Jan", to follow the mention of a demand. */
export const forCell = (file: ProblemFile, at?: Cell): string =>
  at ? `, for ${cellLabel(file, at)}` : '';

function termsIn(cells: DemandCell[]): number {
  // The cells of one demand share their max and min.
  const { extremes = [] } = cells[0]?.quantity ?? {};
  const parts = [
    ...cells.flatMap(({ quantity }) => partsOf(quantity.ratio)),
    ...extremes.flatMap(({ of }) => of),
  ];
  return sum(parts.map(({ linear }) => linear.length));
}

export class DemandReader {
  private knownScope?: Scope;
  /** A page asks for the same few again and again. */
  private readonly known = new Map<string, DemandQuantity>();
  private knownSize = 0;

  /** The file has been checked. A name that it lacks, such as one that is hidden from its reader, is unknown. */
  constructor(private readonly file: ProblemFile) {}

  private get scope(): Scope {
    return (this.knownScope ??= scopeOfFile(this.file));
  }

  /** Whatever least or most it is to be given. */
  inspectQuantity(typed: string, party: string): DemandQuantity | Fault {
    const key = `${party} ${typed}`;
    const known = this.known.get(key);
    if (known) return known;
    const on = respelledAlone(typed, this.scope);
    try {
      const quantity = this.quantityAt(on, memberOf(this.file, party));
      if (quantity.cells.some((cell) => !cell.quantity.isLinear)) return fault('on', CURVED);
      if (quantity.cells.length === 0 && !this.bindsSibling(on, party))
        return fault('on', NO_DECISION);
      this.remember(key, quantity);
      return quantity;
    } catch (error) {
      const unreadable = faultOf(error, ['on']);
      unreadable.span &&= spanAsTyped(
        separated(typed, this.scope),
        on,
        unreadable.span,
        this.scope,
      );
      return unreadable;
    }
  }

  /** A fault's path is within the demand. */
  inspect({ on, min, max }: Demand, party: string): ReadDemand | Fault {
    const found = faultInFields({ on, min, max }) ?? this.inspectQuantity(on, party);
    if (!('cells' in found)) return found;
    const demand = { on: found.on, ...(min != null && { min }), ...(max != null && { max }) };
    for (const cell of [...found.fixed, ...found.cells]) {
      const impossible = whyImpossible(this.file, demand, cell);
      if (impossible) return impossible;
    }
    return { ...found, demand };
  }

  /** Throws a ParleyError. `field` is where the demand stands in the input. */
  read(demand: Demand, party: string, field = 'demand'): ReadDemand {
    const found = this.inspect(demand, party);
    if ('demand' in found) return found;
    const { code, message, path, span } = found;
    const isNamed = typeof demand.on === 'string' && demand.on.trim() !== '';
    const subject = isNamed ? `The demand on ${quote(demand.on)}` : 'A demand';
    const place = span ? `, at character ${span[0] + 1}` : '';
    throw new ParleyError(code, `${subject}${place}: ${message}`, `${field}.${path[0]}`);
  }

  /** All of one party's. `readerFor` may give one that knows less. Throws a ParleyError. */
  readAll(
    demands: Demand[],
    party: string,
    field = 'demands',
    readerFor = (_: Demand): DemandReader => this,
  ): ReadDemand[] {
    const refuse = (limit: string): never => {
      throw new ParleyError(
        'too-large',
        `A party’s demands are over the limit of ${limit}.`,
        field,
      );
    };
    if (demands.length > LIMITS.demands) refuse(count(LIMITS.demands, 'demand'));
    const total = { steps: 0, cells: 0, terms: 0, arguments: 0 };
    return demands.map((demand, i) => {
      const read = readerFor(demand).read(demand, party, `${field}[${i}]`);
      total.steps += read.steps;
      if (total.steps > LIMITS.steps)
        refuse(`${wholeNumber(LIMITS.steps)} names and numbers, written out`);
      total.cells += read.cells.length;
      if (total.cells > LIMITS.demandCells) refuse(`${count(LIMITS.demandCells, 'cell')} in all`);
      total.terms += termsIn(read.cells);
      if (total.terms > LIMITS.demandTerms) refuse(`${count(LIMITS.demandTerms, 'term')} in all`);
      // Those in measures don't count, since the problem's author chose them.
      total.arguments += readsOf(this.file, party, read.on).callArguments;
      if (total.arguments > LIMITS.demandArguments)
        refuse(`${count(LIMITS.demandArguments, 'argument')} of max, min and abs in all`);
      return read;
    });
  }

  /** Throws TextError. */
  private quantityAt(on: string, member: Cell = {}): DemandQuantity {
    const { file } = this;
    const scope = afresh(this.scope);
    const left = setsLeftIn(on, 'expression', scope).filter((set) => !Object.hasOwn(member, set));
    if (cellCount(file, left) > LIMITS.demandCells)
      throw new TextError(
        `It would hold for each ${listAll(left)}, which is over the limit of ${count(LIMITS.demandCells, 'cell')}. Sum over a set, or pick a member.`,
        undefined,
        'too-large',
      );
    const places = cellsOver(file, left);
    const all = places.map((at) => ({
      ...(left.length > 0 && { at }),
      quantity: quantityIn(scope, on, { ...member, ...at }),
    }));
    const cells = all.filter(({ quantity }) => quantity.decisions.length > 0);
    const { names, extremes } = scope;
    return {
      on: on.trim(),
      cells,
      fixed: all.filter(({ quantity }) => quantity.decisions.length === 0),
      steps: LIMITS.steps - scope.stepsLeft,
      valuesAt(point) {
        const x = withExtremes(
          names.map((name) => own(point, name) ?? NaN),
          extremes,
        );
        const values = cells.map(({ quantity }) => ratioAt(quantity.ratio, x));
        return values.map((value) => (Number.isFinite(value) ? unsignedZero(value) : NaN));
      },
    };
  }

  /** What is written for each member of a set may be no matter for one of them. */
  private bindsSibling(on: string, party: string): boolean {
    const { file } = this;
    const isAlone = !memberOf(file, party) || readsOf(file, party, on).decisions.size > 0;
    return !isAlone && readsOf(file, undefined, on).decisions.size > 0;
  }

  private remember(key: string, quantity: DemandQuantity): void {
    this.knownSize += termsIn(quantity.cells) + quantity.fixed.length;
    if (this.knownSize > LIMITS.terms) {
      this.known.clear();
      this.knownSize = 0;
    } else this.known.set(key, quantity);
  }
}

/** Derived from its key alone, so a second copy of this module would only repeat work. */
const readers = new WeakMap<ProblemFile, DemandReader>();

export function demandReaderOf(file: ProblemFile): DemandReader {
  if (!readers.has(file)) readers.set(file, new DemandReader(file));
  return readers.get(file)!;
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

/** A cell may have no decision. And a ratio may only ever come near a figure, as (2 x + 1) / x does to 2. */
function whyImpossible(
  file: ProblemFile,
  demand: Demand,
  { at, quantity: { ratio, decisions } }: DemandCell,
): Fault | undefined {
  for (const [side, sign, word] of [
    ['min', 1, 'below'],
    ['max', -1, 'above'],
  ] as const) {
    const figure = demand[side];
    if (figure === undefined) continue;
    const { linear, constant } = excessOver(ratio, figure);
    if (linear.length > 0 || sign * constant >= 0) continue;
    const cause =
      decisions.length > 0
        ? `it is always ${word} that.`
        : `no decision is left there, so it is always ${formatNumber(ratio.numerator.constant)}. Pick the members that you mean.`;
    return fault(side, `This can never hold${forCell(file, at)}: ${cause}`);
  }
  return undefined;
}
