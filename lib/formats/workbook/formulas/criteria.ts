// SUMIF and SUMIFS. A criterion is read as if it had been typed into a cell, after its sign.
import { quote } from '../../../common/wording';
import { type Area, cellCount } from '../../../spreadsheet/areas';
import { isErrorValue } from '../../../spreadsheet/cells';
import { type Call, haveOneShape, type SheetFunction, sizeOf } from './call';
import { UnknownPart } from './inexpressible';
import { fixed } from './refusals';
import {
  hasWildcards,
  type Key,
  patternTest,
  searchKey,
  type SearchList,
  searchListOf,
  WORK_OF_A_TEST,
} from './search-list';
import { dateIn, numberIn } from './text-values';
import {
  compare,
  COMPARISONS,
  type Fixed,
  isAmount,
  isError,
  isReference,
  type Scalar,
  type Value,
  VALUE_ERROR,
} from './values';

interface Criterion {
  holdsAt(position: number): boolean;
  /** Where it holds, if that is known without testing every cell. */
  positions?: number[];
}

/** A range that criteria are tried on. */
interface Tested {
  list: SearchList;
  hasNumbers: boolean;
  /** The texts that read as each number, such as "007" for 7. */
  spellings: Map<Key, Key[]>;
}

function typedKey(text: string, call: Call): Key {
  if (/^(?:true|false)$/i.test(text)) return /^t/i.test(text);
  if (isErrorValue(text.toUpperCase())) return searchKey({ error: text.toUpperCase() });
  return searchKey(numberIn(text) ?? dateIn(text, call.cells.workbook.file.dayZero) ?? text);
}

/** Ambiguous text, such as a size of "1-2", is still equal to itself. */
function typedKeyOrText(text: string, call: Call): Key {
  try {
    return typedKey(text, call);
  } catch (error) {
    if (error instanceof UnknownPart) return searchKey(text);
    throw error;
  }
}

function testedOf(call: Call, range: Value): Tested {
  const prepare = (): Tested => {
    const list = searchListOf(call, range);
    const keys = [...list.positions.keys()];
    const spellings = new Map<Key, Key[]>();
    for (const key of keys) {
      const number = typeof key === 'string' && /\d/.test(key) && typedKeyOrText(key, call);
      if (typeof number === 'number')
        spellings.set(number, [...(spellings.get(number) ?? []), key]);
    }
    return { list, hasNumbers: keys.some((key) => typeof key === 'number'), spellings };
  };
  return isReference(range) ? call.cells.remember('tested', range.areas, prepare) : prepare();
}

function among(list: SearchList, keys: Key[]): Criterion {
  const wanted = new Set(keys);
  return {
    holdsAt: (position) => wanted.has(list.keys[position]),
    positions:
      keys.length === 1
        ? list.equalTo(keys[0])
        : keys.flatMap((key) => list.equalTo(key)).sort((a, b) => a - b),
  };
}

/** As in 3, "North", "N*", "<>", ">=5%" or "<2027-02-01". An empty cell stands for 0. */
function criterionOf(call: Call, given: Fixed, { list, hasNumbers, spellings }: Tested): Criterion {
  const equalTo = (key: Key): Criterion =>
    among(
      list,
      hasWildcards(key) ? list.keysWhere(patternTest(key)) : [key, ...(spellings.get(key) ?? [])],
    );
  if (typeof given !== 'string') return equalTo(searchKey(given ?? 0));
  if (given === '') return among(list, [null, '']);

  const [, sign = '=', text] = /^(<=|>=|<>|<|>|=)?([^]*)$/.exec(given)!;
  if (sign === '=' || sign === '<>') {
    const key = text === '' ? null : (hasNumbers ? typedKey : typedKeyOrText)(text, call);
    const equal = equalTo(key);
    if (sign === '=') return equal;
    if (spellings.has(key))
      throw new UnknownPart(
        `the criterion ${quote(given)} on numbers that are stored as text`,
        'Spreadsheets differ on those, so convert them to numbers.',
      );
    return { holdsAt: (position) => !equal.holdsAt(position) };
  }

  const limit = typedKey(text, call);
  const holds = COMPARISONS[sign];
  if (typeof limit === 'number')
    return {
      holdsAt(position) {
        const key = list.keys[position];
        return typeof key === 'number' && holds(key - limit);
      },
    };
  const isOrdered = (key: Key): boolean => typeof key === typeof limit && typeof key !== 'symbol';
  return among(
    list,
    list.keysWhere((key) => isOrdered(key) && holds(compare(key as Fixed, limit as Fixed))),
  );
}

/** Each is read when it is first chosen, so that a cell which no criterion picks can't be refused. */
function amountReader({ cells }: Call, area: Area): (position: number) => Scalar {
  return cells.remember('amounts', [area], () => {
    const { sheet, top, left, right } = area;
    const columns = right - left + 1;
    const amounts = new Array<Scalar | undefined>(cellCount(area));
    const read = (position: number): Scalar => {
      const row = top + Math.floor(position / columns);
      const value = cells.valueAt({ sheet, row, column: left + (position % columns) });
      return isAmount(value) || isError(value) ? value : 0;
    };
    return (position: number) => (amounts[position] ??= read(position));
  });
}

/** `tests` are the places of each range among the arguments. Its criterion follows it. */
function sumWhere(call: Call, amounts: Value, tests: number[]): Value {
  const ranges = tests.map((index) => call.argument(index) ?? null);
  if (!isReference(amounts) || !ranges.every(isReference))
    return [amounts, ...ranges].find(isError) ?? VALUE_ERROR;
  const [rows, columns] = sizeOf(call, ranges[0]);
  const tested = ranges.map((range) => testedOf(call, range));
  // Only the first cell of SUMIF's amounts counts: they take the shape of the range.
  const [{ sheet, top, left }] = amounts.areas;
  const area = { sheet, top, left, bottom: top + rows - 1, right: left + columns - 1 };
  const amountAt = amountReader(call, area);

  return call.each(
    tests.map((index) => call.argument(index + 1)),
    (...given) => {
      const criteria = given.map((each, i) => criterionOf(call, fixed(each, call.name), tested[i]));
      const [fewest] = criteria
        .flatMap(({ positions }) => (positions ? [positions] : []))
        .sort((a, b) => a.length - b.length);
      const count = fewest?.length ?? rows * columns;
      call.arithmetic.spend(count * criteria.length * WORK_OF_A_TEST);
      const chosen: Scalar[] = [];
      for (let k = 0; k < count; k++) {
        const position = fewest ? fewest[k] : k;
        if (criteria.every(({ holdsAt }) => holdsAt(position))) chosen.push(amountAt(position));
      }
      return call.arithmetic.sum(chosen);
    },
  );
}

export const CRITERIA: Record<string, SheetFunction> = {
  SUMIF: (call) => sumWhere(call, call.argument(2) ?? call.argument(0) ?? null, [0]),
  SUMIFS: (call) => {
    const tests = Array.from({ length: Math.max(1, call.count >> 1) }, (_, k) => 2 * k + 1);
    const ranges = [0, ...tests].map((index) => call.argument(index) ?? null);
    return haveOneShape(call, ranges) ? sumWhere(call, ranges[0], tests) : VALUE_ERROR;
  },
};
