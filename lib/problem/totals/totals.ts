// The total of a variable or a measure over some of its sets, as algebra in the sets that are left.
import { varies } from '../../language/resolve';
import type { Scope } from '../../language/scope';
import { type IndexSet, setsNamed, unionOf } from '../../language/sets';
import type { Definition, Expression, Product } from '../../language/syntax';
import { scopeOfFile } from '../quantities';
import type { MeasureEntry, ProblemFile } from '../types';
import { Amounts, isRate } from './amounts';
import { addedUp, bracketed, nodesIn, setsIn } from './trees';

export interface Total {
  kind: 'sum' | 'ratio';
  formula: string;
}

/** Rewrites a ratio, perhaps scaled or shifted by plain numbers, as the ratio of its totals. */
class RatioOfTotals {
  constructor(
    private readonly scope: Scope,
    private readonly over: IndexSet[],
    /** Otherwise only a decision below the line makes a ratio: `make / speed` may well be hours. */
    private readonly takesAnyDivisor: boolean,
  ) {}

  of({ tree, text }: Pick<Definition, 'tree' | 'text'>): string | undefined {
    if (tree.kind === 'use') return this.of(tree.definition);
    if (tree.kind === 'brackets') return this.of({ tree: tree.inside, text });
    if (tree.kind !== 'sum' && tree.kind !== 'product') return undefined;
    const parts: Expression[] = tree.kind === 'sum' ? tree.terms : tree.factors;
    // The letters of a word such as `xy` share one place in the text.
    if (parts.some((part, i) => i > 0 && part.start < parts[i - 1].end)) return undefined;
    const [inner, another] = parts.filter((part) => !this.isNumber(part));
    const isBelow = tree.kind === 'product' && tree.operators[parts.indexOf(inner)] === '/';
    if (another || isBelow) return tree.kind === 'product' ? this.quotient(tree, text) : undefined;
    const ratio = inner && this.of({ tree: inner, text });
    if (!ratio) return undefined;
    return `${text.slice(tree.start, inner.start)}(${ratio})${text.slice(inner.end, tree.end)}`;
  }

  private isNumber(node: Expression): boolean {
    return setsIn(node).length === 0 && !varies(node, this.scope);
  }

  private quotient({ factors, operators }: Product, text: string): string | undefined {
    const above = factors.filter((_, i) => operators[i] !== '/');
    const below = factors.filter((_, i) => operators[i] === '/');
    const isRatio = below.some(
      (factor) => varies(factor, this.scope) || (this.takesAnyDivisor && !this.isNumber(factor)),
    );
    if (!isRatio) return undefined;
    const total = (parts: Expression[], over: IndexSet[]): string => {
      const written = parts.map(({ start, end }) => text.slice(start, end));
      const product = written.length > 1 ? written.map(bracketed).join(' * ') : written[0];
      return addedUp(product, parts.map(setsIn).reduce(unionOf), over);
    };
    // Shares of one whole add up, so that whole is counted once.
    const isWholeOver = (set: IndexSet): boolean =>
      !below.some((factor) => setsIn(factor).includes(set)) &&
      below.flatMap(nodesIn).some((node) => node.kind === 'total' && node.sets.includes(set));
    const overBelow = this.over.filter((set) => !isWholeOver(set));
    return `${total(above, this.over)} / ${total(below, overBelow)}`;
  }
}

const known = new WeakMap<ProblemFile, Amounts>();

/** Undefined where a total would mean nothing. */
export function totalOf(
  file: ProblemFile,
  entry: Pick<MeasureEntry, 'name' | 'label' | 'unit'>,
  over: string[],
): Total | undefined {
  const scope = scopeOfFile(file);
  const amounts = known.get(file) ?? new Amounts(file, scope);
  known.set(file, amounts);
  const subject = amounts.subjectNamed(entry.name);
  if (!subject) return undefined;
  const sets = setsNamed(over, scope);
  const addsUp = (set: IndexSet): boolean => amounts.addsUp(subject, set);
  if (sets.every(addsUp)) return { kind: 'sum', formula: addedUp(entry.name, sets, sets) };
  if ('columns' in subject) return undefined;
  const formula = new RatioOfTotals(scope, sets, isRate(entry) || !entry.unit).of(subject);
  return formula === undefined ? undefined : { kind: 'ratio', formula };
}
