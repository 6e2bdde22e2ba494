// Which cells may depend on a decision, going by the references in their formulas. Any other cell keeps
// its saved value, whatever its functions. The walk has its own stack, since chains can be very long.
import { type Area, cellCount, keyOf, type Place, placesIn } from '../../spreadsheet/areas';
import type { Workbook, WorkbookCell } from '../../spreadsheet/workbook';
import type { Arithmetic } from './arithmetic';
import type { Node, References, Site } from './references';
import { Inexpressible } from './values';

/** These reach cells that their text doesn't name. */
const REACHES_FURTHER = /^(?:OFFSET|INDIRECT|TABLE|(?:_xlfn\.)?ANCHORARRAY)$/i;
const DEEPEST_NAMES = 20;

export interface Precedents {
  areas: Area[];
  /** Whether the formula may use other cells too. */
  isOpen: boolean;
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

  /** `onDependent` hears of each dependent formula that is met, after those that it uses. */
  mayDepend(start: Place, onDependent?: (cell: WorkbookCell) => void): boolean {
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
      if (visit.depends && visit.cell) onDependent?.(visit.cell);
    }
    return root.depends;
  }

  precedentsOf(cell: WorkbookCell): Precedents {
    const { text, origin, covers } = cell.formula!;
    const found: Precedents = { areas: [], isOpen: false };
    try {
      this.gather(this.references.parse(text), { at: covers ? origin : cell, origin }, found, 0);
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      found.isOpen = true;
    }
    return found;
  }

  private enter(item: Area | Place): Visit | boolean {
    if ('top' in item && item.top === item.bottom && item.left === item.right)
      return this.enter({ sheet: item.sheet, row: item.top, column: item.left });
    const key = 'top' in item ? Object.values(item).join() : keyOf(item);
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
    const { areas, isOpen } = this.precedentsOf(cell);
    // A formula with no saved value has to be worked out, whatever it depends on.
    return { key, cell, rest: areas.values(), depends: isOpen || cell.value === undefined };
  }

  private gather(root: Node, site: Site, found: Precedents, depth: number): void {
    const pending: (Node | null)[] = [root];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      this.arithmetic.spend(1);
      if (node === null) continue;
      if (node.type === 'ReferenceIdentifier') {
        const target = this.references.targetOf(node, site);
        if (Array.isArray(target)) found.areas.push(...target);
        else if (target && depth === DEEPEST_NAMES) found.isOpen = true;
        else if (target) this.gather(target.definition, target.site, found, depth + 1);
      } else if ('arguments' in node) {
        pending.push(...(node.arguments as Node[]));
        if (node.type === 'CallExpression')
          found.isOpen ||= !('name' in node.callee) || REACHES_FURTHER.test(node.callee.name);
        else found.isOpen ||= node.operator === ':' || node.operator === '#';
      } else {
        found.isOpen ||= node.type === 'LetExpression' || node.type === 'LambdaExpression';
      }
    }
  }
}
