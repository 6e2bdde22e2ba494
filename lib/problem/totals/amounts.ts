// Whether the cells of a variable or a measure can be added up over a set. Hours and euros can. A waiting time, a
// price, and a stock from month to month can't. In doubt the answer is no, since a missing total misleads nobody.
import { definitionOf } from '../../language/definitions';
import { formulaOf } from '../../language/formulas';
import { nameKey } from '../../language/names';
import { varies } from '../../language/resolve';
import { definitionNamed, type Scope } from '../../language/scope';
import type { IndexSet } from '../../language/sets';
import {
  childrenOf,
  type Definition,
  type Expression,
  type Formula,
  type IndexedVariable,
  type Product,
  termsOf,
} from '../../language/syntax';
import { unlessUnreadable } from '../../language/text-error';
import { goalsIn } from '../goals';
import type { MeasureEntry, ProblemFile } from '../types';
import { nodesIn, setsIn } from './trees';

type Described = Pick<MeasureEntry, 'name' | 'label' | 'unit'>;
type Subject = IndexedVariable | Definition;

/** Tonnes a day are still an amount. */
const PER_PERIOD = /(?:\/|\bper\b)\s*(?:day|week|month|quarter|year|yr)\b/gi;
const RATE_UNIT =
  /[%‰°/]|\b(?:per|percent|points?|pts)\b|^(?:sec(?:ond)?|min(?:ute)?|day|week|month|year)s?$/i;
const RATE_WORD = /\b(?:price|rate|share|ratio|percent(?:age)?|average|mean|index|score|per)\b/i;
const SUMS_OR_LAGS = /sum|previous/i;

/** By what its author calls it. */
export function isRate({ name, label = name, unit = '' }: Described): boolean {
  const plain = (text: string): string => text.replaceAll('_', ' ').replace(PER_PERIOD, '').trim();
  return RATE_UNIT.test(plain(unit)) || RATE_WORD.test(plain(label));
}

const variablesAmong = (nodes: Expression[]): IndexedVariable[] =>
  nodes.flatMap((node) => (node.kind === 'entry' && 'columns' in node.of ? node.of : []));

function note(notes: Map<Subject, IndexSet[]>, subject: Subject, sets: IndexSet[]): void {
  notes.set(subject, [...new Set([...(notes.get(subject) ?? []), ...sets])]);
}

export class Amounts {
  private readonly described = new Map<Subject, Described>();
  /** The sets over which the problem itself adds each one up, with no weight. */
  private readonly added = new Map<Subject, IndexSet[]>();
  /** The sets along which a variable is carried forward, as a stock is. */
  private readonly carried = new Map<Subject, IndexSet[]>();
  private readonly known = new Map<string, boolean>();

  /** Only what every party sees is taken as a sign, so that all have the same totals. */
  constructor(
    file: ProblemFile,
    private readonly scope: Scope,
  ) {
    const { variables, measures = [], constraints } = file;
    for (const entry of [...variables, ...measures]) {
      const subject = this.subjectNamed(entry.name);
      if (subject) this.described.set(subject, entry);
    }
    const read = (text: string, kind: 'rule' | 'expression'): Formula | [] =>
      (SUMS_OR_LAGS.test(text) && unlessUnreadable(() => formulaOf(text, kind, scope))) || [];
    const rules = constraints.flatMap(({ rule }) => read(rule, 'rule'));
    const others = [
      ...measures.filter(({ owner }) => !owner),
      ...goalsIn(file).filter(({ confidential }) => !confidential),
    ].flatMap(({ formula }) => read(formula, 'expression'));
    for (const { sides } of [...rules, ...others])
      for (const side of sides) this.noteSums(side, []);
    for (const rule of rules) this.noteStocks(rule);
  }

  subjectNamed(name: string): Subject | undefined {
    const formula = definitionNamed(name, this.scope);
    if (formula) return unlessUnreadable(() => definitionOf(formula, this.scope));
    const variable = this.scope.indexed.get(nameKey(name));
    return variable && 'columns' in variable ? variable : undefined;
  }

  addsUp(subject: Subject, set: IndexSet): boolean {
    const entry = this.described.get(subject);
    if (!entry) return false;
    const isAdded = this.added.get(subject)?.includes(set) === true;
    if ('columns' in subject)
      return !this.carried.get(subject)?.includes(set) && (isAdded || !isRate(entry));
    if (isRate(entry)) return false;
    const key = `${entry.name} ${set.name}`;
    if (!this.known.has(key))
      this.known.set(key, isAdded || this.isAmount(subject.tree, set, entry, false));
    return this.known.get(key)!;
  }

  private noteSums(node: Expression, over: IndexSet[]): void {
    if (node.kind === 'total') this.noteSums(node.operand, [...over, ...node.sets]);
    else if (node.kind === 'entry' && 'columns' in node.of) note(this.added, node.of, over);
    else if (node.kind === 'use' && node.definition.formula)
      note(this.added, node.definition, over);
    else if (node.kind === 'use') this.noteSums(node.definition.tree, over);
    else if (['sum', 'brackets', 'signed', 'moved'].includes(node.kind))
      for (const child of childrenOf(node)) this.noteSums(child, over);
  }

  /** A stock stands in a rule beside its own last value. So does an output that may rise only so fast, but alone. */
  private noteStocks({ sides, relations }: Formula): void {
    const nodes = sides.flatMap(nodesIn);
    if (relations[0] !== '=' && new Set(variablesAmong(nodes)).size < 2) return;
    const lags = nodes.filter((node) => node.kind === 'previous');
    const lagged = new Set(lags.flatMap(({ operand }) => nodesIn(operand)));
    const present = variablesAmong(nodes.filter((node) => !lagged.has(node)));
    for (const { operand, set } of lags)
      for (const variable of variablesAmong(nodesIn(operand)))
        if (present.includes(variable)) note(this.carried, variable, [set]);
  }

  private isAmount(node: Expression, set: IndexSet, of: Described, isInSum: boolean): boolean {
    const isVarying = (part: Expression): boolean => varies(part, this.scope);
    const isAmount = (part: Expression): boolean =>
      this.isAmount(part, set, of, isInSum || node.kind === 'total');
    if (node.kind === 'product') {
      if (this.isQuotient(node, isInSum && of.unit !== undefined)) return false;
      return !isVarying(node) || node.factors.filter(isVarying).some(isAmount);
    }
    if (!isVarying(node)) return true;
    if (node.kind === 'entry') return this.addsUp(node.of as IndexedVariable, set);
    if (node.kind === 'use') {
      const { definition } = node;
      return definition.formula ? this.addsUp(definition, set) : isAmount(definition.tree);
    }
    // A term that is the same for every member would be counted once for each.
    const lacksSet = (term: Expression): boolean => !setsIn(term).includes(set);
    if (node.kind === 'sum' && !lacksSet(node) && termsOf(node).filter(isVarying).some(lacksSet))
      return false;
    return childrenOf(node).filter(isVarying).every(isAmount);
  }

  /** With `mayConvert`, dividing by a table changes the unit, as in the hours `sum(make / speed, product)`. */
  private isQuotient({ factors, operators }: Product, mayConvert: boolean): boolean {
    return factors.some((factor, i) => {
      if (operators[i] !== '/') return false;
      if (varies(factor, this.scope) || nodesIn(factor).some(({ kind }) => kind === 'today'))
        return true;
      return !mayConvert && setsIn(factor).length > 0;
    });
  }
}
