// Reads a pasted list of units and addresses. Its columns are known by what they hold, so it needs no header.
import { greatestBy } from '../../common/arithmetic';
import { plainLetters } from '../../common/plain-letters';
import { list, quote } from '../../common/wording';
import { type Heading, OBSERVER } from '../model';
import { isAddress, linesOf, type ListCell, type ListLine } from './list-lines';
import type { ListRow, ReadList } from './types';
import { UnitNames } from './unit-names';

const ADDRESS_HEADING = /\b(e?-?mails?|add?ress(e|es)?|courriel|correo)\b/;
const UNIT_HEADING = /^(unit|seat|party)s?$/;
/** Such as "ada.example.com" or "ada(at)example.com". */
const BROKEN_ADDRESS = /\p{L}\.\p{L}{2,}$/u;
/** Of a line's cells, for a name that is near a unit's. */
const MOST_SEARCHED = 10;

const addressesIn = ({ cells }: ListLine): string[] => [
  ...new Set(cells.flatMap(({ addresses }) => addresses)),
];
const addressColumnOf = ({ cells }: ListLine): number =>
  cells.findIndex(({ addresses }) => addresses.length > 0);
const isHeader = (line: ListLine): boolean =>
  addressesIn(line).length === 0 &&
  line.cells.some(
    ({ text }) => ADDRESS_HEADING.test(plainLetters(text)) && !BROKEN_ADDRESS.test(text),
  );
const badAddress = (text: string): string =>
  `${quote(text)} is not an email address such as name@example.com.`;

class ListReader {
  /** Several, where they name as many units as each other. */
  private readonly unitColumns: number[];
  private readonly addressColumn: number | undefined;

  constructor(
    private readonly names: UnitNames,
    lines: ListLine[],
    header: ListLine | undefined,
  ) {
    const width = Math.max(0, ...lines.map(({ cells }) => cells.length));
    const columns = Array.from({ length: width }, (_, column) => column);
    // Different ones are counted, since another column may name the unit that each belongs to.
    const counts = columns.map(
      (column) => new Set(lines.flatMap(({ cells }) => this.seatsIn(cells[column]))).size,
    );
    const most = Math.max(1, ...counts);
    const fullest = columns.filter((column) => counts[column] === most);
    const headed = columns.filter(
      (column) =>
        counts[column] > 0 && UNIT_HEADING.test(plainLetters(header?.cells[column]?.text ?? '')),
    );
    this.unitColumns = headed.length > 0 ? headed : fullest;
    const addressColumns = lines.map(addressColumnOf);
    this.addressColumn = greatestBy(
      columns,
      (column) => addressColumns.filter((each) => each === column).length,
    );
  }

  /** Whether it is meant as someone's line, however faulty. */
  namesSomeone(line: ListLine): boolean {
    if (addressesIn(line).length > 0) return true;
    if (isHeader(line) && !this.unitCellsOf(line).some((cell) => this.seatsIn(cell).length > 0))
      return false;
    return line.cells.some(
      (cell) => this.seatsIn(cell).length > 0 || BROKEN_ADDRESS.test(cell.text),
    );
  }

  read(line: ListLine): { rows: ListRow[]; faults: string[] } {
    const unitCells = this.unitCellsOf(line);
    const naming = unitCells.filter((cell) => this.seatsIn(cell).length > 0);
    const seats = [...new Set(naming.flatMap((cell) => this.seatsIn(cell)))];
    const faults = [
      seats.length === 0 ? this.unknownUnit(unitCells) : ambiguity(naming, seats),
      addressFault(line, naming, seats),
    ].filter((fault) => fault !== undefined);
    if (faults.length > 0) return { rows: [], faults };
    const others = line.cells.flatMap((cell) => (naming.includes(cell) ? [] : cell.words || []));
    const rows = addressesIn(line).map((email) => ({
      line: line.line,
      seat: seats[0],
      email,
      others,
    }));
    return { rows, faults };
  }

  private seatsIn(cell: ListCell | undefined): string[] {
    return cell ? this.names.seatsCalled(cell.words) : [];
  }

  /** A line that is laid out unlike the others may have its unit anywhere. */
  private unitCellsOf(line: ListLine): ListCell[] {
    const usual = this.unitColumns.flatMap((column) => line.cells[column] ?? []);
    const isUsual =
      addressColumnOf(line) === this.addressColumn
        ? this.unitColumns.length > 0
        : addressesIn(line).length === 0 && usual.some((cell) => this.seatsIn(cell).length > 0);
    return (isUsual ? usual : line.cells).filter(({ words }) => words !== '');
  }

  private unknownUnit(cells: ListCell[]): string {
    if (cells.length === 0) return 'It names no unit. Add a party’s name, or “observer”.';
    for (const { words } of cells.slice(0, MOST_SEARCHED)) {
      const near = this.names.nearestTo(words);
      if (near) return `There is no unit ${quote(words)}. Did you mean ${quote(near)}?`;
    }
    return `There is no unit ${quote(cells[0].words)}. Use a party’s name or id, or “observer”.`;
  }
}

function ambiguity(naming: ListCell[], seats: string[]): string | undefined {
  if (seats.length === 1) return undefined;
  if (naming.length === 1)
    return `${quote(naming[0].words)} could be ${list(seats.map(quote), 'or')}. Use one of those ids.`;
  const named = list(naming.map(({ words }) => quote(words)));
  return `It names several units: ${named}. Keep one, or head its column “Unit”.`;
}

function addressFault(line: ListLine, naming: ListCell[], seats: string[]): string | undefined {
  const addresses = addressesIn(line);
  if (addresses.length === 0) {
    const broken = line.cells.find(({ text }) => BROKEN_ADDRESS.test(text));
    return broken ? badAddress(broken.text) : 'It has no email address. Add one, or delete it.';
  }
  // Otherwise "ada byron@example.com" would go to byron@example.com.
  const split = line.cells.find((cell) => cell.runsOn && !naming.includes(cell));
  if (split && seats.length > 0) return badAddress(split.text);
  const bad = addresses.find((address) => !isAddress(address));
  if (bad !== undefined) return badAddress(bad);
  if (addresses.length > 1 && seats[0] !== OBSERVER)
    return `It has several addresses, and a seat is for one person: ${list(addresses.map(quote))}.`;
  return undefined;
}

export function readList(pasted: string, heading: Heading): ReadList {
  const names = new UnitNames(heading);
  const lines = linesOf(pasted);
  const firstWhole = lines.findIndex(
    (line) =>
      addressesIn(line).length > 0 &&
      line.cells.some(({ words }) => names.seatsCalled(words).length > 0),
  );
  // Whatever stands above a header is a title, even if it has an address or a unit's name.
  const headerAt = lines.slice(0, firstWhole < 0 ? 1 : firstWhole).findLastIndex(isHeader);
  const body = lines.slice(headerAt + 1);
  const reader = new ListReader(names, body, lines[headerAt]);

  const result: ReadList = { rows: [], faults: [], skipped: [] };
  for (const [index, each] of lines.entries()) {
    const { line, cells } = each;
    if (index <= headerAt || !reader.namesSomeone(each)) {
      result.skipped.push({ line, text: cells.flatMap(({ text }) => text || []).join(', ') });
      continue;
    }
    const { rows, faults } = reader.read(each);
    result.rows.push(...rows);
    result.faults.push(...faults.map((message) => ({ line, message })));
  }
  return result;
}
