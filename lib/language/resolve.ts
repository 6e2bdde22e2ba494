// Works out, once for a formula, what each name is and which sets each part has. The tree that comes of it can then be
// read at any cell. Each sum becomes a definition of its own, so that it is worked out once for each cell of its own
// sets, and not again for every cell of the formula around it.
import { quote } from '../common/wording';
import { functionNamed, isExtreme } from './calls';
import { factorsOf } from './factors';
import { movesOf, setOf, type Subject } from './moves';
import { nameKey } from './names';
import { choicesAt } from './picks';
import {
  definitionNamed,
  isKnown,
  isTaken,
  meaningOf,
  refuseUnreadable,
  type Scope,
  valueOf,
} from './scope';
import { type IndexSet, sizeOf, unionOf } from './sets';
import {
  type Call,
  childrenOf,
  coreOf,
  type Definition,
  type Expression,
  type Factor,
  type Name,
  type NamedFormula,
  type Numeral,
  type Pick,
  type Term,
} from './syntax';
import { spanOf, TextError, TOO_MANY_STEPS } from './text-error';
import { type Place, tokenAt } from './tokens';

export interface Resolved<Node = Expression> {
  node: Node;
  sets: IndexSet[];
}

const NO_SETS: IndexSet[] = [];
const ONLY_PARAMETERS = 'Only numbers and parameters can be used here';

const setsOfAll = (parts: Resolved[]): IndexSet[] =>
  parts.reduce((all, { sets }) => unionOf(all, sets), NO_SETS);

/** Whether a variable is written in a resolved tree, though at some cells it may come to a number. */
export function varies(node: Expression, scope: Scope): boolean {
  if (node.kind === 'name') return scope.indexByKey.has(nameKey(node.text));
  if (node.kind === 'entry') return 'columns' in node.of;
  if (node.kind === 'use') return node.definition.varies === true;
  return node.kind !== 'today' && childrenOf(node).some((child) => varies(child, scope));
}

export class Resolver {
  /** What the formula uses, apart from what its sums do. */
  uses: Definition[] = [];
  /** What the parser has asked about, with what that uses. */
  private readonly asked = new Map<Factor, Resolved<Factor> & { uses: Definition[] }>();
  private hasFailed = false;

  constructor(
    private readonly text: string,
    private readonly scope: Scope,
    /** Whether it must be the same in every plan. */
    private readonly isFigure: boolean,
    private readonly definitionOf: (formula: NamedFormula) => Definition,
  ) {}

  /** For the parser. After a fault, the answer makes no difference, since that fault is the one that is told. */
  readonly hasSets = (written: Factor): boolean => {
    // A function's own brackets may be square, as in `max[x, y]`.
    const isFunction = written.kind === 'name' && functionNamed(written.text);
    if (isFunction && !isKnown(written.text, this.scope)) return false;
    if (this.hasFailed) return true;
    try {
      const last = factorsOf(written, this.scope).factors.at(-1)!;
      const [resolved, uses] = this.apart(() => this.factor(last));
      this.asked.set(last, { ...resolved, uses });
      return resolved.sets.length > 0;
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
      return (this.hasFailed = true);
    }
  };

  /** Throws TextError. */
  expression(node: Expression): Resolved {
    if (node.kind !== 'sum') return this.term(node);
    const terms = node.terms.map((term) => this.term(term));
    return { node: { ...node, terms: terms.map((term) => term.node) }, sets: setsOfAll(terms) };
  }

  private term(term: Term): Resolved<Term> {
    const { factors: written, operators } = factorsOf(term, this.scope);
    const parts = written.map((factor, i) => {
      if (i > 0 && !operators[i]) this.refuseIdlePick(written[i - 1], coreOf(factor));
      return this.factor(factor);
    });
    if (parts.length === 1) return parts[0];
    const factors = parts.map(({ node }) => node);
    const { start, end } = term;
    return { node: { kind: 'product', factors, operators, start, end }, sets: setsOfAll(parts) };
  }

  /** Where budget has no sets, `budget[2027]` must not come to mean 2027 times the budget. */
  private refuseIdlePick(before: Factor, brackets: Factor): void {
    const { text, scope } = this;
    if (brackets.kind !== 'brackets' || text[brackets.start] !== '[') return;
    if (['number', 'fraction'].includes(coreOf(before).kind)) return;
    const { choices, next } = choicesAt(text, brackets.start + 1);
    const words = choices.map(({ member }) => member.text);
    const isPick = words.every((word) => scope.members.has(nameKey(word)) && !isTaken(word, scope));
    if (isPick && words.length > 0 && next.end === brackets.end)
      this.refuse(
        before,
        `has no sets, so ${quote(words[0])} can’t be picked from it. To multiply, write *.`,
      );
  }

  private factor(node: Factor): Resolved<Factor> {
    const known = this.asked.get(node);
    if (known) {
      for (const used of known.uses) this.uses.push(used);
      return known;
    }
    switch (node.kind) {
      case 'signed': {
        const { node: operand, sets } = this.factor(node.operand);
        return { node: { ...node, operand }, sets };
      }
      case 'power': {
        const parts = [this.factor(node.base), this.factor(node.exponent)];
        const [base, exponent] = parts.map((part) => part.node);
        return { node: { ...node, base, exponent }, sets: setsOfAll(parts) };
      }
      case 'brackets': {
        const { node: inside, sets } = this.expression(node.inside);
        return { node: { ...node, inside }, sets };
      }
      case 'name':
        return this.name(node);
      case 'pick':
        return this.pick(node);
      case 'call':
        return this.call(node);
      case 'mistake':
        for (const part of node.before) if (!this.setNamedBy(part)) this.expression(part);
        refuseUnreadable(tokenAt(this.text, node.end), this.text, this.scope);
        throw node.error;
      default:
        valueOf(node as Numeral, this.text, this.scope);
        return { node, sets: NO_SETS };
    }
  }

  private setNamedBy(node: Expression): IndexSet | undefined {
    return node.kind === 'name' ? this.scope.sets.get(nameKey(node.text)) : undefined;
  }

  private name(name: Name): Resolved<Factor> {
    const { scope } = this;
    const { text: word, start, end } = name;
    const key = nameKey(word);
    if (this.isFigure && !scope.parameters.has(key)) {
      const kind = scope.measures.has(key) ? 'measure' : scope.indexByKey.has(key) && 'variable';
      if (kind)
        throw new TextError(`${ONLY_PARAMETERS}, and ${quote(word)} is a ${kind}.`, spanOf(name));
    }
    const formula = definitionNamed(word, scope);
    if (formula) return this.use(this.definitionOf(formula), name);
    const of = scope.indexed.get(key);
    if (of) return { node: { kind: 'entry', of, start, end }, sets: of.sets };
    meaningOf(name, this.text, scope);
    return { node: name, sets: NO_SETS };
  }

  private use(definition: Definition, { start, end }: Place): Resolved<Factor> {
    this.uses.push(definition);
    return { node: { kind: 'use', definition, start, end }, sets: definition.sets };
  }

  /** Gives what was used meanwhile, and keeps that out of `uses`. */
  private apart<T>(resolve: () => T): [T, Definition[]] {
    const outer = this.uses;
    try {
      this.uses = [];
      return [resolve(), this.uses];
    } finally {
      this.uses = outer;
    }
  }

  private subject(node: Place, sets: IndexSet[]): Subject {
    return { text: this.text.slice(node.start, node.end), sets };
  }

  private pick({ of, choices, start, end }: Pick): Resolved<Factor> {
    const { node: operand, sets } = this.factor(of);
    const moves = movesOf(choices, this.subject(of, sets), this.scope);
    const kept = sets.filter((set) => !moves.some((move) => move.set === set));
    const added = moves.flatMap((move) => ('from' in move ? move.from : []));
    return {
      node: { kind: 'moved', operand, moves, start, end },
      sets: [...new Set([...kept, ...added])],
    };
  }

  private call(call: Call): Resolved<Factor> {
    const name = functionNamed(call.name.text)!;
    if (name === 'previous') return this.previous(call);
    const [{ node, sets }, uses] = this.apart(() =>
      name === 'sum' ? this.total(call) : isExtreme(name) ? this.extreme(call) : this.today(call),
    );
    if (name !== 'sum' && uses.length === 0) return { node, sets };
    // Cells are told apart by their offsets.
    if (sizeOf(sets) > Number.MAX_SAFE_INTEGER)
      throw new TextError(TOO_MANY_STEPS, spanOf(call), 'too-large');
    const part = {
      text: this.text,
      tree: node,
      sets,
      uses: [...new Set(uses)],
      singles: new Map(),
    };
    return this.use({ ...part, varies: varies(node, this.scope) }, call);
  }

  private extreme(call: Call): Resolved<Factor> {
    const parts = call.operands.map((operand) => this.expression(operand));
    return { node: { ...call, operands: parts.map(({ node }) => node) }, sets: setsOfAll(parts) };
  }

  private today(call: Call): Resolved<Factor> {
    const { operands, start, end } = call;
    if (this.isFigure) this.refuse(call, `is a value in today’s plan. ${ONLY_PARAMETERS}.`);
    if (operands.length > 1) this.refuse(call, 'takes one argument, as in today(x).');
    const { node: operand, sets } = this.expression(operands[0]);
    return { node: { kind: 'today', operand, start, end }, sets };
  }

  private total(call: Call): Resolved<Factor> {
    const [first, ...rest] = call.operands;
    const { node: operand, sets } = this.expression(first);
    const summed = new Set(rest.length > 0 ? [] : sets);
    for (const word of rest) {
      const set = this.setArgument(word, this.subject(first, sets));
      if (!set)
        this.refuse(
          call,
          'takes a formula and then sets, as in sum(x, month). To add things up, write + between them.',
        );
      if (summed.has(set)) this.refuse(call, `names ${quote(set.name)} twice.`);
      summed.add(set);
    }
    return {
      node: { kind: 'total', operand, sets: [...summed], start: call.start, end: call.end },
      sets: sets.filter((set) => !summed.has(set)),
    };
  }

  private previous(call: Call): Resolved<Factor> {
    const { operands, start, end } = call;
    const usage =
      'needs a formula, a set, and a value for before the first member, as in previous(stock, month, 0).';
    if (operands.length !== 3) this.refuse(call, usage);
    const of = this.expression(operands[0]);
    const set = this.setArgument(operands[1], this.subject(operands[0], of.sets));
    if (!set) this.refuse(call, usage);
    const opening = this.expression(operands[2]);
    return {
      node: { kind: 'previous', operand: of.node, set, opening: opening.node, start, end },
      sets: unionOf(of.sets, opening.sets),
    };
  }

  /** Undefined for what is plainly algebra, and no slip for a set. */
  private setArgument(node: Expression, subject: Subject): IndexSet | undefined {
    const isWord = node.kind === 'name';
    if (!isWord || (isKnown(node.text, this.scope) && !this.setNamedBy(node))) return undefined;
    return setOf(node, subject, this.scope);
  }

  private refuse(node: Place, predicate: string): never {
    const span = spanOf(node);
    throw new TextError(`${quote(this.text.slice(...span))} ${predicate}`, span);
  }
}
