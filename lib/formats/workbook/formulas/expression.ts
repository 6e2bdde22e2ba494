// Works out one formula. It is a walk over the parsed tree: no text is ever run as code.
import { own } from '../../../common/own-keys';
import { quote } from '../../../common/wording';
import { type Area, areaAt, holds, type Place } from '../../../spreadsheet/areas';
import { LONGEST_CELL } from '../../../spreadsheet/cells';
import { argumentsOf, type Call, type SheetFunction } from './call';
import type { Cells } from './cells';
import { CHOICES } from './choices';
import { CRITERIA } from './criteria';
import { FUNCTIONS } from './functions';
import { Inexpressible, UnknownPart } from './inexpressible';
import { LOOKUPS } from './lookups';
import { DEEPEST_NAMES, functionName, type Node, REACHES_FURTHER, type Site } from './references';
import { fixed, ofADecision } from './refusals';
import { textOf } from './text-values';
import {
  BAD_REFERENCE,
  compare,
  COMPARISONS,
  isError,
  isReference,
  type Matrix,
  NOT_FOUND,
  type Scalar,
  type Value,
  VALUE_ERROR,
  varies,
} from './values';

/** Every function that is worked out. @internal A test compares each with LibreOffice, and fails for one that it lacks. */
export const SHEET_FUNCTIONS: Record<string, SheetFunction> = {
  ...FUNCTIONS,
  ...CHOICES,
  ...LOOKUPS,
  ...CRITERIA,
};

export class Expression {
  /** The parts that it couldn't work out. If there is one, its value is of no use. */
  readonly unknownParts: UnknownPart[] = [];
  /** The cells of each part that reaches further than it names, where they are known. */
  readonly reached: Area[][] = [];
  private namesDeep = 0;

  constructor(
    private readonly cells: Cells,
    private readonly at: Place,
  ) {}

  /** Outside an array formula, a range gives the one cell in the formula's own row or column. */
  valueOf(node: Node, site: Site, asArray: boolean): Value {
    const unknownBefore = this.unknownParts.length;
    try {
      const value = this.workedOut(node, site, asArray);
      if (reachesFurther(node) && this.unknownParts.length === unknownBefore)
        this.reached.push(isReference(value) ? value.areas : []);
      return value;
    } catch (error) {
      if (!(error instanceof UnknownPart)) throw error;
      // It goes on, since another part may show that a decision bears on the formula.
      this.unknownParts.push(error);
      return VALUE_ERROR;
    }
  }

  private workedOut(node: Node, site: Site, asArray: boolean): Value {
    switch (node.type) {
      case 'Literal':
        return node.value;
      case 'ErrorLiteral':
        return { error: node.value };
      case 'ArrayExpression':
        return node.elements.map((row) =>
          row.map((element) => this.valueOf(element as Node, site, true) as Scalar),
        );
      case 'ReferenceIdentifier':
        return this.referredTo(node, site);
      case 'UnaryExpression': {
        const [operand] = node.arguments as Node[];
        const name = own({ '@': 'SINGLE', '#': 'ANCHORARRAY' }, node.operator);
        if (name) return this.called(name, [operand], site, asArray);
        return this.unary(node.operator, this.valueOf(operand, site, asArray), asArray);
      }
      case 'BinaryExpression': {
        const [left, right] = node.arguments.map((side) =>
          this.valueOf(side as Node, site, asArray),
        );
        if (/^[:, ]$/.test(node.operator)) return combined(node.operator, left, right);
        return this.each([left, right], asArray, (a, b) => this.binary(node.operator, a, b));
      }
      case 'CallExpression':
        return this.called(functionName(node), node.arguments as (Node | null)[], site, asArray);
      default:
        throw new Inexpressible(
          'uses LET or LAMBDA, which Parley doesn’t read. Give each step a cell of its own.',
        );
    }
  }

  matrixOf(value: Value): Matrix {
    if (!isReference(value)) return Array.isArray(value) ? value : [[value]];
    const matrices = value.areas.map((area) => this.cells.read(area));
    return matrices.length === 1 ? matrices[0] : [matrices.flat(2)];
  }

  scalarOf(value: Value): Scalar {
    if (!isReference(value)) return Array.isArray(value) ? value[0][0] : value;
    const [area] = value.areas;
    const place = {
      sheet: area.sheet,
      row: area.top === area.bottom ? area.top : this.at.row,
      column: area.left === area.right ? area.left : this.at.column,
    };
    return value.areas.length === 1 && holds(area, place)
      ? this.cells.read(areaAt(place))[0][0]
      : VALUE_ERROR;
  }

  private each(values: Value[], asArray: boolean, apply: (...values: Scalar[]) => Scalar): Value {
    const matrices = values.map((value) =>
      asArray || !isReference(value) ? this.matrixOf(value) : [[this.scalarOf(value)]],
    );
    const rows = Math.max(...matrices.map(({ length }) => length));
    const columns = Math.max(...matrices.map(([{ length }]) => length));
    if (rows * columns <= 1 || values.length === 0)
      return apply(...matrices.map(([[value]]) => value));
    this.cells.arithmetic.spend(rows * columns);
    return Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) =>
        apply(...matrices.map((matrix) => elementOf(matrix, row, column))),
      ),
    );
  }

  private referredTo(node: { value: string; kind: string }, site: Site): Value {
    const target = this.cells.references.targetOf(node, site);
    if (Array.isArray(target)) return { areas: target };
    if (!target)
      throw new UnknownPart(`something that is not in this workbook (${quote(node.value)})`);
    if (++this.namesDeep > DEEPEST_NAMES)
      throw new Inexpressible(
        'uses a name that is defined by itself, which is a circular reference.',
      );
    const value = this.valueOf(target.definition, target.site, true);
    this.namesDeep--;
    return value;
  }

  private unary(operator: string, value: Value, asArray: boolean): Value {
    if (operator === '+') return value;
    const { arithmetic } = this.cells;
    return this.each([value], asArray, (each) =>
      operator === '%' ? arithmetic.apply('/', each, 100) : arithmetic.apply('*', -1, each),
    );
  }

  private binary(operator: string, left: Scalar, right: Scalar): Scalar {
    const comparison = own(COMPARISONS, operator);
    if (!comparison && operator !== '&') return this.cells.arithmetic.apply(operator, left, right);
    const [a, b] = [left, right].map((side) => fixed(side, comparison ? 'a comparison' : '&'));
    if (isError(a)) return a;
    if (isError(b)) return b;
    if (comparison) return comparison(compare(a, b));
    const text = textOf(a) + textOf(b);
    return text.length > LONGEST_CELL ? VALUE_ERROR : text;
  }

  private called(name: string, nodes: (Node | null)[], site: Site, asArray: boolean): Value {
    const known: Record<'plain' | 'array', Value[]> = { plain: [], array: [] };
    const call: Call = {
      name,
      count: nodes.length,
      at: this.at,
      asArray,
      cells: this.cells,
      arithmetic: this.cells.arithmetic,
      argument: (index, wantsArray = false) => {
        const node = nodes[index];
        if (!node) return undefined;
        const isArray = asArray || wantsArray;
        const values = known[isArray ? 'array' : 'plain'];
        return (values[index] ??= this.argumentOf(name, node, site, isArray));
      },
      matrixOf: (value) => this.matrixOf(value),
      scalarOf: (value) => this.scalarOf(value),
      each: (values, apply) =>
        this.each(
          values.map((value) => value ?? null),
          asArray,
          apply,
        ),
      cellsCalled: (text) => this.cellsCalled(text, { at: site.at, origin: site.at }),
    };
    const sheetFunction = own(SHEET_FUNCTIONS, name);
    if (sheetFunction) return sheetFunction(call);
    if (argumentsOf(call, true).some((value) => this.variesIn(value))) throw ofADecision(name);
    throw new UnknownPart(name === 'TABLE' ? 'a what-if table' : name);
  }

  private variesIn(value: Value): boolean {
    return isReference(value)
      ? value.areas.some((area) => this.cells.variesIn(area))
      : this.matrixOf(value).flat().some(varies);
  }

  private cellsCalled(text: string, site: Site): Value {
    const { references } = this.cells;
    let node: Node;
    try {
      node = references.parse(text);
    } catch (error) {
      if (error instanceof Inexpressible) return BAD_REFERENCE;
      throw error;
    }
    const isElsewhere = /^'?\[/.test(text);
    return node.type === 'ReferenceIdentifier' && (isElsewhere || references.find(node, site))
      ? this.referredTo(node, site)
      : BAD_REFERENCE;
  }

  /** A comparison is refused in the name of the function that it is in, which is what people look for. */
  private argumentOf(name: string, node: Node, site: Site, asArray: boolean): Value {
    try {
      return this.valueOf(node, site, asArray);
    } catch (error) {
      const isComparison =
        error instanceof Inexpressible && error.message.startsWith('uses a comparison');
      throw isComparison && /^(?:IFS?|AND|OR|NOT)$/.test(name) ? ofADecision(name) : error;
    }
  }
}

function reachesFurther(node: Node): boolean {
  if (node.type === 'CallExpression') return REACHES_FURTHER.test(functionName(node));
  return 'operator' in node && (node.operator === ':' || node.operator === '#');
}

/** A single row or column is repeated to fit. */
export function elementOf(matrix: Matrix, row: number, column: number): Scalar {
  const values = matrix[matrix.length === 1 ? 0 : row];
  const value = values?.[values.length === 1 ? 0 : column];
  return value === undefined ? NOT_FOUND : value;
}

/** A comma lists areas, a colon spans them, and a space takes what they share. */
function combined(operator: string, left: Value, right: Value): Value {
  if (!isReference(left) || !isReference(right))
    return [left, right].find(isError) ?? BAD_REFERENCE;
  if (operator === ',') return { areas: [...left.areas, ...right.areas] };
  if (left.areas.length + right.areas.length > 2)
    throw new UnknownPart('a span or an overlap of lists of ranges', 'Name each range by itself.');
  const [a] = left.areas;
  const [b] = right.areas;
  const first = operator === ':' ? Math.min : Math.max;
  const last = operator === ':' ? Math.max : Math.min;
  const area = {
    sheet: a.sheet,
    top: first(a.top, b.top),
    left: first(a.left, b.left),
    bottom: last(a.bottom, b.bottom),
    right: last(a.right, b.right),
  };
  return a.sheet === b.sheet && area.top <= area.bottom && area.left <= area.right
    ? { areas: [area] }
    : { error: '#NULL!' };
}
