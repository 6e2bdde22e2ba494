// Which cells may depend on a decision, going by the references in their formulas, and an order to work
// them out in. The walk has its own stack, since chains can be very long.
import {
  type Area,
  areaKey,
  cellCount,
  keyOf,
  type Place,
  placesIn,
} from '../../../spreadsheet/areas';
import type { Workbook, WorkbookCell } from '../../../spreadsheet/workbook';
import type { Arithmetic } from './arithmetic';
import { Inexpressible } from './inexpressible';
import {
  DEEPEST_NAMES,
  functionName,
  type Node,
  REACHES_FURTHER,
  type References,
  type Site,
} from './references';

/** Their third argument takes the shape of their first, however few cells it names. */
const STRETCHES = /^(?:SUMIF|AVERAGEIF)$/;

export interface Precedents {
  areas: Area[];
  /** How many parts of the formula may use other cells too. */
  reaches: number;
}

interface Visit {
  key: number | string;
  cell?: WorkbookCell;
  rest: Iterator<Area | Place>;
  depends: boolean;
}

export class Dependence {
  /** By a cell's key, or an area's. One that is still being walked counts as dependent, which covers circles. */
  private readonly known = new Map<number | string, boolean>();

  constructor(
    private readonly workbook: Workbook,
    private readonly references: References,
    private readonly decisions: ReadonlyMap<number, unknown>,
    private readonly arithmetic: Arithmetic,
  ) {}

  /** `onWalked` hears of each formula that is met, after those that it uses. */
  mayDepend(start: Place, onWalked?: (cell: WorkbookCell, depends: boolean) => void): boolean {
    const root: Visit = { key: '', rest: [start].values(), depends: false };
    const stack = [root];
    for (let visit = stack.at(-1); visit; visit = stack.at(-1)) {
      const next = visit.rest.next();
      if (!next.done) {
        const entered = this.enter(next.value);
        if (typeof entered === 'boolean') visit.depends ||= entered;
        else stack.push(entered);
        continue;
      }
      stack.pop();
      if (visit === root) break;
      this.known.set(visit.key, visit.depends);
      stack.at(-1)!.depends ||= visit.depends;
      if (visit.cell) onWalked?.(visit.cell, visit.depends);
    }
    return root.depends;
  }

  precedentsOf(cell: WorkbookCell): Precedents {
    const { text, origin, covers } = cell.formula!;
    const found: Precedents = { areas: [], reaches: 0 };
    try {
      this.gather(this.references.parse(text), { at: covers ? origin : cell, origin }, found, 0);
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      found.reaches++;
    }
    return found;
  }

  private enter(item: Area | Place): Visit | boolean {
    if ('top' in item && item.top === item.bottom && item.left === item.right)
      return this.enter({ sheet: item.sheet, row: item.top, column: item.left });
    const key = 'top' in item ? areaKey(item) : keyOf(item);
    if (typeof key === 'number' && this.decisions.has(key)) return true;
    const known = this.known.get(key);
    if (known !== undefined) return known;
    if ('top' in item) {
      this.arithmetic.spend(cellCount(item));
      this.known.set(key, true);
      return { key, rest: placesIn(item), depends: false };
    }
    const cell = this.workbook.cellAt(item);
    if (!cell?.formula) return false;
    this.known.set(key, true);
    const { areas, reaches } = this.precedentsOf(cell);
    return { key, cell, rest: areas.values(), depends: reaches > 0 };
  }

  private gather(root: Node, site: Site, found: Precedents, depth: number): void {
    const pending: (Node | null)[] = [root];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      this.arithmetic.spend(1);
      if (node === null) continue;
      if (node.type === 'ReferenceIdentifier') {
        const target = this.references.targetOf(node, site);
        if (Array.isArray(target)) found.areas.push(...target);
        else if (target && depth === DEEPEST_NAMES) found.reaches++;
        else if (target) this.gather(target.definition, target.site, found, depth + 1);
      } else if (node.type === 'CallExpression') {
        const nodes = node.arguments as (Node | null)[];
        const name = functionName(node);
        // A function that the workbook defines by a name may read any cell.
        const isOwn = /LAMBDA\(/i.test(this.workbook.definition(name, site.at.sheet) ?? '');
        if (REACHES_FURTHER.test(name) || isOwn) found.reaches++;
        const [range, criterion, amounts] = nodes;
        if (STRETCHES.test(name) && range && amounts) {
          this.gatherStretched(range, amounts, site, found, depth);
          pending.push(criterion);
        } else pending.push(...nodes);
      } else if ('arguments' in node) {
        pending.push(...(node.arguments as Node[]));
        if (node.operator === ':' || node.operator === '#') found.reaches++;
      } else if (node.type === 'LetExpression' || node.type === 'LambdaExpression') {
        found.reaches++;
      }
    }
  }

  private gatherStretched(
    range: Node,
    amounts: Node,
    site: Site,
    found: Precedents,
    depth: number,
  ): void {
    const gathered = (node: Node): Area[] => {
      const before = found.areas.length;
      this.gather(node, site, found, depth);
      return found.areas.slice(before);
    };
    const shapes = gathered(range);
    const down = Math.max(0, ...shapes.map(({ top, bottom }) => bottom - top));
    const across = Math.max(0, ...shapes.map(({ left, right }) => right - left));
    // Amounts that a function picks may start anywhere in its ranges.
    const isPicked = amounts.type !== 'ReferenceIdentifier';
    for (const area of gathered(amounts))
      found.areas.push({
        ...area,
        bottom: (isPicked ? area.bottom : area.top) + down,
        right: (isPicked ? area.right : area.left) + across,
      });
  }
}
