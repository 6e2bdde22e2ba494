// Which cells a formula reads, without working any of them out.
import type { Cell } from './cells';
import { positionOfSingle } from './definitions';
import { factorsOf } from './factors';
import { formulaOf, type Kind } from './formulas';
import { nameKey } from './names';
import { leadingVariables } from './polynomial';
import { meaningOf, type Scope } from './scope';
import { type IndexSet, membersAt, moveTo, type Position, positionOf, sizeOf } from './sets';
import type { Expression, Name, Single, Term } from './syntax';
import type { Table } from './tables';
import { Walk } from './walk';

interface Listener {
  single(single: Single, isToday: boolean): void;
  decision?(column: number, isToday: boolean): void;
  call?(argumentCount: number): void;
  /** A single number has no sets. */
  parameter?(name: string, sets: IndexSet[], position: Position): void;
}

const nothing = (): void => {};

class Reader extends Walk<void> {
  protected number = nothing;
  protected negative = nothing;
  protected times = nothing;
  protected over = nothing;
  protected raised = nothing;
  protected numberIn = (): undefined => undefined;
  protected isOffAt = (): boolean => false;

  constructor(
    text: string,
    scope: Scope,
    position: Position,
    private readonly listener: Listener,
    private isToday = false,
  ) {
    super(text, scope, position);
  }

  protected name(name: Name): void {
    const meaning = meaningOf(name, this.text, this.scope);
    const [column] = leadingVariables(meaning);
    if (column === undefined) this.listener.parameter?.(name.text, [], this.position);
    else this.decision(column);
  }

  protected decision(column: number): void {
    this.listener.decision?.(column, this.isToday);
  }

  protected override cell({ name, sets }: Table): void {
    this.listener.parameter?.(name, sets, this.position);
  }

  protected single(single: Single): void {
    this.listener.single(single, this.isToday);
  }

  protected today(operand: Expression): void {
    const outer = this.isToday;
    this.isToday = true;
    this.expression(operand);
    this.isToday = outer;
  }

  protected applied(_name: string, operands: void[]): void {
    if (!this.isToday) this.listener.call?.(Math.max(2, operands.length));
  }

  protected sum(count: number, termAt: (i: number) => void): void {
    for (let i = 0; i < count; i++) termAt(i);
  }

  protected override product(term: Term): void {
    if (this.scope.hasGaps && term.kind === 'product' && this.isOff(term)) return;
    const mask = this.maskIn(term);
    for (const factor of mask ? [mask] : factorsOf(term, this.scope).factors) this.factor(factor);
  }
}

function read(single: Single, scope: Scope, listener: Listener, isToday?: boolean): void {
  const { text, tree } = single.definition;
  new Reader(text, scope, positionOfSingle(single, scope), listener, isToday).through(tree);
}

/** The cells of other definitions that this one reads itself. Throws TextError. */
export function singlesReadBy(single: Single, scope: Scope): Single[] {
  const found: Single[] = [];
  read(single, scope, { single: (each) => found.push(each) });
  return found;
}

/** By a name's key, its cells: each is its members' ids in the order of that name's sets, joined by commas. */
type CellsByName = Map<string, Set<string>>;

function note(cells: CellsByName, name: string, sets: IndexSet[], position: Position): void {
  const key = nameKey(name);
  if (!cells.has(key)) cells.set(key, new Set());
  cells.get(key)!.add(membersAt(sets, position).join());
}

/** All that some formulas read, also through measures and through parameters that are algebra. */
export class Reads {
  readonly parameters: CellsByName = new Map();
  readonly measures: CellsByName = new Map();
  /** Their places in the scope's `names`. */
  readonly decisions = new Set<number>();
  /** Those whose value today is read. */
  readonly todays = new Set<number>();
  /** Of the max, min and abs in the formulas themselves, once for each cell. An abs has two. */
  callArguments = 0;
  private readonly met = { plan: new Set<Single>(), today: new Set<Single>() };

  constructor(private readonly scope: Scope) {}

  /** A set that `at` lacks is taken at every member. Throws TextError. */
  add(written: string, kind: Kind, at: Cell = {}): this {
    const { scope } = this;
    const waiting: { single: Single; isToday: boolean; isOwn: boolean }[] = [];
    let isInOwnText = true;
    const listener: Listener = {
      single: (single, isToday) => {
        const met = this.met[isToday ? 'today' : 'plan'];
        if (!met.has(single))
          waiting.push({ single, isToday, isOwn: isInOwnText && !single.definition.formula });
        met.add(single);
      },
      decision: (column, isToday) => (isToday ? this.todays : this.decisions).add(column),
      parameter: (name, sets, position) => note(this.parameters, name, sets, position),
      call: (count) => (this.callArguments += isInOwnText ? count : 0),
    };
    const { text, sides, sets } = formulaOf(written, kind, scope);
    const position = positionOf(at, sets, scope);
    const open = sets.filter(({ index }) => position[index] < 0);
    for (let offset = 0, size = sizeOf(open); offset < size; offset++) {
      const reader = new Reader(text, scope, moveTo(offset, open, position), listener);
      for (const side of sides) reader.through(side);
    }
    // An array's loop reaches what is added during it.
    for (const { single, isToday, isOwn } of waiting) {
      isInOwnText = isOwn;
      const { formula, sets: own } = single.definition;
      const cells = formula?.isParameter ? this.parameters : this.measures;
      if (formula) note(cells, formula.name, own, positionOfSingle(single, scope));
      read(single, scope, listener, isToday);
    }
    return this;
  }
}
