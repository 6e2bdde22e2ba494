// Works out one formula. It is a walk over the parsed tree: no text is ever run as code.
import { type Area, areaAt, cellCount, holds, type Place } from '../../spreadsheet/areas';
import { LONGEST_CELL } from '../../spreadsheet/cells';
import { own } from '../../common/own-keys';
import type { Arithmetic } from './arithmetic';
import { argumentsOf, type Call } from './call';
import { CHOICES } from './choices';
import { FUNCTIONS } from './functions';
import type { Node, References, Site } from './references';
import { fixed, ofADecision } from './refusals';
import {
  BAD_REFERENCE,
  compare,
  COMPARISONS,
  Inexpressible,
  isError,
  isReference,
  type Matrix,
  NOT_FOUND,
  type Scalar,
  type Value,
  VALUE_ERROR,
  varies,
} from './values';
import { quote } from '../../common/wording';

export interface Cells {
  references: References;
  arithmetic: Arithmetic;
  valueAt(place: Place): Scalar;
  /** The cells that the array formula at a place fills. */
  spillOf(place: Place): Area | undefined;
}

const DEEPEST_NAMES = 20;

export class Expression {
  /** Whether it has read anything that depends on a decision. */
  sawDecision = false;
  /** A function that it met, and couldn't work out. Its value is then of no use. */
  unknown: string | undefined;
  private namesDeep = 0;

  constructor(
    private readonly cells: Cells,
    private readonly at: Place,
  ) {}

  /** Outside an array formula, a range gives the one cell in the formula's own row or column. */
  valueOf(node: Node, site: Site, asArray: boolean): Value {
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
      case 'UnaryExpression':
        return this.unary(
          node.operator,
          this.valueOf(node.arguments[0] as Node, site, asArray),
          asArray,
        );
      case 'BinaryExpression': {
        const [left, right] = node.arguments.map((side) =>
          this.valueOf(side as Node, site, asArray),
        );
        if (/^[:, ]$/.test(node.operator)) return combined(node.operator, left, right);
        return this.each([left, right], asArray, (a, b) => this.binary(node.operator, a, b));
      }
      case 'CallExpression':
        return this.called(
          'name' in node.callee ? node.callee.name : 'LAMBDA',
          node.arguments as (Node | null)[],
          site,
          asArray,
        );
      default:
        throw new Inexpressible(
          'uses LET or LAMBDA, which Parley doesn’t read. Give each step a cell of its own.',
        );
    }
  }

  matrixOf(value: Value): Matrix {
    if (!isReference(value)) return Array.isArray(value) ? value : [[value]];
    const matrices = value.areas.map((area) => this.read(area));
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
      ? this.read(areaAt(place))[0][0]
      : VALUE_ERROR;
  }

  private read(area: Area): Matrix {
    this.cells.arithmetic.spend(cellCount(area));
    const { sheet, top, left, bottom, right } = area;
    const matrix: Matrix = [];
    for (let row = top; row <= bottom; row++) {
      const values: Scalar[] = [];
      for (let column = left; column <= right; column++)
        values.push(this.cells.valueAt({ sheet, row, column }));
      this.sawDecision ||= values.some(varies);
      matrix.push(values);
    }
    return matrix;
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
      return this.giveUp(`something that is not in this workbook (${quote(node.value)})`);
    if (++this.namesDeep > DEEPEST_NAMES)
      throw new Inexpressible(
        'uses a name that is defined by itself, which is a circular reference.',
      );
    const value = this.valueOf(target.definition, target.site, true);
    this.namesDeep--;
    return value;
  }

  private unary(operator: string, value: Value, asArray: boolean): Value {
    if (operator === '@') return this.scalarOf(value);
    if (operator === '+') return value;
    if (operator === '#') {
      const [first] = isReference(value) ? value.areas : [];
      const spill =
        first && this.cells.spillOf({ sheet: first.sheet, row: first.top, column: first.left });
      return spill ? { areas: [spill] } : BAD_REFERENCE;
    }
    const { arithmetic } = this.cells;
    return this.each([value], asArray, (each) =>
      operator === '%' ? arithmetic.apply('/', each, 100) : arithmetic.apply('*', -1, each),
    );
  }

  private binary(operator: string, left: Scalar, right: Scalar): Scalar {
    const comparison = own(COMPARISONS, operator);
    if (!comparison && operator !== '&') return this.cells.arithmetic.apply(operator, left, right);
    const [a, b] = [left, right].map((side) => fixed(side, comparison ? 'a comparison' : '&'));
    const error = [a, b].find(isError);
    if (error) return error;
    if (comparison) return comparison(compare(a, b));
    const text = `${a ?? ''}${b ?? ''}`;
    return text.length > LONGEST_CELL ? VALUE_ERROR : text;
  }

  private called(written: string, nodes: (Node | null)[], site: Site, asArray: boolean): Value {
    const name = written.toUpperCase().replace(/^(?:_XL\w+\.)+/, '');
    const call: Call = {
      name,
      count: nodes.length,
      arithmetic: this.cells.arithmetic,
      argument: (index, wantsArray = false) =>
        nodes[index] ? this.argumentOf(name, nodes[index], site, asArray || wantsArray) : undefined,
      matrixOf: (value) => this.matrixOf(value),
      each: (values, apply) =>
        this.each(
          values.map((value) => value ?? null),
          asArray,
          apply,
        ),
      cellsCalled: (text) => {
        const node = this.cells.references.parse(text);
        return node.type === 'ReferenceIdentifier'
          ? this.referredTo(node, { at: site.at, origin: site.at })
          : BAD_REFERENCE;
      },
      unknown: () => {
        if (argumentsOf(call, true).some((value) => this.matrixOf(value).flat().some(varies)))
          throw ofADecision(name);
        return this.giveUp(name);
      },
    };
    if (name === 'SINGLE' || name === 'ANCHORARRAY')
      return this.unary(name === 'SINGLE' ? '@' : '#', call.argument(0) ?? null, asArray);
    return (own(FUNCTIONS, name) ?? own(CHOICES, name) ?? call.unknown)(call);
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

  private giveUp(what: string): Scalar {
    this.unknown ??= what;
    return VALUE_ERROR;
  }
}

/** A single row or column is repeated to fit. */
export function elementOf(matrix: Matrix, row: number, column: number): Scalar {
  const values = matrix[matrix.length === 1 ? 0 : row];
  const value = values?.[values.length === 1 ? 0 : column];
  return value === undefined ? NOT_FOUND : value;
}

/** A comma lists areas, a colon spans them, and a space takes what they share. */
function combined(operator: string, left: Value, right: Value): Value {
  if (!isReference(left) || !isReference(right)) return BAD_REFERENCE;
  if (operator === ',') return { areas: [...left.areas, ...right.areas] };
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
