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
import type { ProblemDraft } from './draft';

const LONGEST_FLOW_RULE = 100;

function copyComments(from: unknown, to: unknown): void {
  if (!(isScalar(from) || isCollection(from)) || !(isScalar(to) || isCollection(to))) return;
  const { comment, commentBefore, spaceBefore }: Node = from;
  Object.assign(to, { comment, commentBefore, spaceBefore });
  if (isMap(from) && isMap(to)) {
    to.flow &&= from.flow;
    for (const pair of to.items) {
      const earlier = from.items.find(({ key }) => String(key).toLowerCase() === String(pair.key));
      copyComments(earlier?.key, pair.key);
      copyComments(earlier?.value, pair.value);
    }
  } else if (isSeq(from) && isSeq(to)) {
    // An entry is known by its name or rule; one that was renamed, by its position.
    const identity = (item: unknown): string =>
      String(isMap(item) ? (item.get('id') ?? item.get('name') ?? item.get('rule')) : item);
    const earlier = new Map(from.items.map((item) => [identity(item), item]));
    const kept = new Set(to.items.map(identity));
    to.items.forEach((item, i) => {
      copyComments(
        earlier.get(identity(item)) ??
          (kept.has(identity(from.items[i])) ? undefined : from.items[i]),
        item,
      );
    });
  }
}

/** One line for each variable and short constraint. The comments of an `earlier` version stay with their entries. */
export function writeYaml(draft: ProblemDraft, earlier?: Document): string {
  const document = new Document(draft, { aliasDuplicateObjects: false, compat: 'yaml-1.1' });
  visit(document, {
    Map(_key, map, path) {
      const section = String(isPair(path.at(-2)) && (path.at(-2) as Pair).key);
      map.flow =
        section === 'variables' ||
        (section === 'constraints' && String(map.get('rule')).length <= LONGEST_FLOW_RULE);
    },
    Scalar(_key, node) {
      const { value } = node;
      if (typeof value === 'number' && plainNumber(value) !== String(value))
        node.minFractionDigits = 4;
    },
    Pair(_key, { key, value }) {
      if (String(key) === 'prefer' && isSeq(value)) value.flow = true;
    },
  });
  if (earlier) {
    copyComments(earlier.contents, document.contents);
    Object.assign(document, { comment: earlier.comment, commentBefore: earlier.commentBefore });
  }
  return document.toString({ lineWidth: 0, singleQuote: true, flowCollectionPadding: false });
}
