// Writes a problem as YAML, and keeps the comments of the text that it came from.
import {
  Document,
  isCollection,
  isMap,
  isPair,
  isScalar,
  isSeq,
  visit,
  type Node,
  type Pair,
} from 'yaml';
import { plainNumber } from '../common/format';
import { type KeyOf, partnersOf } from '../common/pairs';
import { keyword } from '../language/names';
import type { ProblemDraft } from './draft';
import type { Section } from './faults';
import { looseKey } from './sets';
import { parseYaml } from './yaml';

/** Of a rule, or of a set or a table, that stands on one line. */
const LONGEST_FLOW = 100;
const ONE_LINE_IF_SHORT = ['constraints', 'measures', 'demands'];
/** The lists within a party. */
const INNER_LISTS = ['goals', 'demands'];
/** What an entry is known by. */
const IDENTIFYING_KEYS = ['id', 'each', 'name', 'rule', 'on'];

/** For each entry of a section, its index in the earlier text, or null for one that is new. */
export type EarlierPlaces = Partial<Record<Section, (number | null)[]>>;

const hasComments = (node: unknown): node is Node => isScalar(node) || isCollection(node);
/** What holds the comment above an item of a list or of a map. */
const headOf = (item: unknown): unknown => (isPair(item) ? item.key : item);
const keyOf = ({ key }: Pair): string => keyword(String(key)).replace(/[ _-]/g, '');

function copyComments(from: unknown, to: unknown): void {
  if (isPair(from) && isPair(to)) {
    copyComments(from.key, to.key);
    copyComments(from.value, to.value);
  }
  if (!hasComments(from) || !hasComments(to)) return;
  const { comment, commentBefore, spaceBefore } = from;
  Object.assign(to, { comment, commentBefore, spaceBefore });
  if (isMap(from) && isMap(to)) to.flow &&= from.flow;
}

/** Of a set, a table or a `reportsTo`, down to its single members and cells. */
function copyNestedComments(from: unknown, to: unknown, text: string): void {
  if (isPair(from)) handToFirstEntry(from, text);
  copyComments(from, to);
  const [was, is] = [from, to].map((item) => (isPair(item) ? item.value : item));
  if (!isCollection(was) || !isCollection(is)) return;
  // A list of members may have become a map. The cells of a row are known by their places.
  const name = (item: unknown): string =>
    looseKey(String(isMap(item) ? item.get('id') : headOf(item)));
  const isRow =
    isSeq(is) && is.items.every((item) => isScalar(item) && typeof item.value === 'number');
  const pairs = isRow
    ? is.items.map((item, i) => [item, isSeq(was) ? was.items[i] : undefined])
    : partnersOf(was.items as object[], is.items as object[], [name]);
  for (const [item, earlier] of pairs) {
    if (isPair(item) === isPair(earlier)) copyNestedComments(earlier, item, text);
    else copyLoneComments(earlier, item);
  }
  if (is.items.some(isCommented)) is.flow = false;
}

const endOf = (item: unknown): unknown => (isPair(item) ? item.value : item);

/** Between an item of a list and one of a map. */
function copyLoneComments(from: unknown, to: unknown): void {
  const [head, end, newHead, newEnd] = [headOf(from), endOf(from), headOf(to), endOf(to)];
  if (hasComments(head) && hasComments(newHead)) newHead.commentBefore = head.commentBefore;
  if (hasComments(end) && hasComments(newEnd)) newEnd.comment = end.comment;
}

/** Or laid out in lines for the sake of a comment further in. */
const isCommented = (item: unknown): boolean =>
  [headOf(item), endOf(item)].some(
    (node) =>
      hasComments(node) &&
      (node.comment || node.commentBefore || (isCollection(node) && !node.flow)),
  );

function copyEntryComments(from: unknown, to: unknown, text: string): void {
  if (isPair(to)) return copyNestedComments(from, to, text);
  copyComments(from, to);
  if (!isMap(from) || !isMap(to)) return;
  for (const [field, earlier] of partnersOf<Pair>(from.items, to.items, [keyOf])) {
    if (INNER_LISTS.includes(keyOf(field))) copyListComments(earlier, field, text);
    else if (keyOf(field) === 'reportsto') copyNestedComments(earlier, field, text);
    else copyComments(earlier, field);
  }
}

/** The parser gives the comment above a first entry to its section, along with any that is on the section's own line. */
export function handToFirstEntry({ key, value: section }: Pair, text: string): void {
  if (!isCollection(section) || !section.commentBefore || section.flow) return;
  const first = headOf(section.items[0]);
  if (!hasComments(first)) return;
  const lines = section.commentBefore.split('\n');
  const isOnOwnLine = /^ *: *#/.test(text.slice((key as Node).range![1]));
  section.commentBefore = isOnOwnLine ? lines.shift() : undefined;
  first.commentBefore = [...lines, ...(first.commentBefore ? [first.commentBefore] : [])].join(
    '\n',
  );
}

/** Without `places`, an entry is known by its name or its rule, or else by its figure or its position. */
function copyListComments(was: Pair, is: Pair, text: string, places?: (number | null)[]): void {
  handToFirstEntry(was, text);
  copyComments(was, is);
  if (!isCollection(was.value) || !isCollection(is.value)) return;
  const [from, to] = [was.value.items, is.value.items] as object[][];
  const identity = (item: object): string =>
    String(isMap(item) ? item.get(IDENTIFYING_KEYS.find((key) => item.has(key))) : headOf(item));
  const placeOf = new Map([from, to].flatMap((items) => items.map((item, i) => [item, i])));
  const position: KeyOf<object> = (item, list) =>
    String(list === 'after' && places ? places[placeOf.get(item)!] : placeOf.get(item));
  const figure = (item: object): string | undefined =>
    isPair(item) ? String(item.value) : undefined;
  for (const [entry, earlier] of partnersOf(
    from,
    to,
    places ? [position] : [identity, figure, position],
  ))
    copyEntryComments(earlier, entry, text);
}

function copyAllComments(text: string, places: EarlierPlaces, to: Document): void {
  const from = parseYaml(text);
  Object.assign(to, { comment: from.comment, commentBefore: from.commentBefore });
  copyComments(from.contents, to.contents);
  if (!isMap(from.contents) || !isMap(to.contents)) return;
  for (const [section, earlier] of partnersOf<Pair>(from.contents.items, to.contents.items, [
    keyOf,
  ]))
    copyListComments(earlier, section, text, places[keyOf(section) as keyof EarlierPlaces]);
}

/** A list of plain values is one line. So is a map of them, and a table over one set, if that is short. */
function layOutNested(node: unknown, depth = 0): void {
  if (!isCollection(node)) return;
  const inner = node.items.map(endOf).filter(isCollection);
  for (const part of inner) layOutNested(part, depth + 1);
  const isTableOfOneRow =
    depth === 0 && isMap(node) && node.has('over') && inner.every(({ flow }) => flow);
  const isShort = (): boolean => String(node).length <= LONGEST_FLOW;
  node.flow = inner.length === 0 ? isSeq(node) || isShort() : isTableOfOneRow && isShort();
}

/** One line for each variable, and for each short constraint, measure or demand. The comments of an `earlier` text stay with their entries. */
export function writeYaml(
  draft: ProblemDraft,
  earlier?: string,
  places: EarlierPlaces = {},
): string {
  const document = new Document(draft, { aliasDuplicateObjects: false, compat: 'yaml-1.1' });
  visit(document, {
    Map(_key, map, path) {
      const section = String(isPair(path.at(-2)) && (path.at(-2) as Pair).key);
      const algebra = map.get('rule') ?? map.get('formula') ?? map.get('on') ?? '';
      map.flow =
        section === 'variables' ||
        (ONE_LINE_IF_SHORT.includes(section) && String(algebra).length <= LONGEST_FLOW);
    },
    Scalar(_key, node) {
      const { value } = node;
      if (typeof value === 'number' && plainNumber(value) !== String(value))
        node.minFractionDigits = 4;
    },
    Pair(_key, { key, value }) {
      if (['prefer', 'over'].includes(String(key)) && isSeq(value)) value.flow = true;
    },
  });
  for (const section of [document.get('sets'), document.get('parameters')])
    if (isMap(section)) for (const { value } of section.items) layOutNested(value);
  if (earlier) copyAllComments(earlier, places, document);
  return document.toString({ lineWidth: 0, singleQuote: true, flowCollectionPadding: false });
}
