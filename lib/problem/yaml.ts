import { CST, isAlias, isMap, isNode, isScalar, isSeq, Lexer, parseDocument } from 'yaml';
import type { Document, Node, Pair, Scalar, YAMLError, YAMLMap } from 'yaml';
import { FILE_TOO_LARGE, LIMITS } from '../common/limits';
import { type Fault, tooMany } from './faults';
import { type Span, TextError } from '../language/text-error';
import { keyword } from '../language/names';
import { looseKey } from './sets';
import type { Origin } from './spelling';
import { count, quote, wholeNumber } from '../common/wording';

// The most variables and constraints, written singly with seven fields and three, have 970,000.
const MOST_TOKENS = 1_200_000;
/** In anything but the parameters and what goes by member. It bounds what merging with << can copy. */
const MOST_KEYS = 100;
const BY_MEMBER = /^(?:sets\.|parameters\.[^.]*\.values)/;
const JSON_START = /^\s*(?:\{\s*"|(?:\{\s*)?\/[/*])/;
const QUOTE_IT =
  'If a value starts with a sign or a bracket, or holds a colon or a comma, put it in quotes.';

const tooDeep = (): TextError =>
  new TextError(
    `Brackets or lists are over the limit of ${LIMITS.bracketDepth} deep.`,
    undefined,
    'too-large',
  );

const spanOf = (node: Node): Span | undefined =>
  node.range ? [node.range[0], node.range[1]] : undefined;

/** Such as `max(0`, which is all that YAML makes of `{ formula: max(0, x) }`. */
const leavesBracketOpen = ({ value, type }: Scalar): boolean =>
  type === 'PLAIN' && String(value).split('(').length > String(value).split(')').length;

const commaInCall = (value: Scalar): TextError =>
  new TextError(
    `In { } a comma ends the value, so this stops at ${quote(String(value.value))}. Put the whole of it in quotes.`,
    spanOf(value),
  );

/** The parser recurses and holds a large object for every token, so both are bounded before it runs. */
function refuseOversized(text: string): void {
  if (text.length > LIMITS.fileBytes) throw new TextError(FILE_TOO_LARGE, undefined, 'too-large');
  let seen = 0;
  let brackets = 0;
  let dashes = 0;
  for (const token of new Lexer().lex(text)) {
    if (token === '[' || token === '{') brackets++;
    else if (token === ']' || token === '}') brackets = Math.max(0, brackets - 1);
    else if (token === '-' || token === '?') dashes++;
    else if (token.endsWith('\n')) dashes = 0;
    if (brackets + dashes > LIMITS.bracketDepth) throw tooDeep();
    if (++seen > MOST_TOKENS) {
      throw new TextError(
        `The file is over the limit of ${wholeNumber(MOST_TOKENS)} keys, values, signs, spaces and line ends. That is more than ${count(LIMITS.variables, 'variable')} and ${count(LIMITS.constraints, 'constraint')} need.`,
        undefined,
        'too-large',
      );
    }
  }
}

/** YAML takes such a comment for part of the next key or value, and would complain about that. */
function refuseJsonComments(text: string): void {
  if (!JSON_START.test(text) || !/\/[/*]/.test(text)) return;
  let offset = 0;
  for (const token of new Lexer().lex(text)) {
    if (token === CST.DOCUMENT || token === CST.SCALAR || token === CST.FLOW_END) continue;
    const at = /^["'#]/.test(token) ? -1 : token.search(/(?<![:/])\/[/*]/);
    if (at >= 0) {
      throw new TextError(
        `${quote(token.slice(at, at + 2))} starts a comment, and JSON has no comments. Take it out, or start it with # as in YAML.`,
        [offset + at, offset + at + 2],
      );
    }
    offset += token.length;
  }
}

export function originOf(text: string): Origin {
  return JSON_START.test(text) ? 'data' : 'yaml';
}

function syntaxComplaint({ code, message }: YAMLError): string {
  if (code === 'MULTIPLE_DOCS') return 'The file holds several documents. Give one problem a file.';
  if (code === 'TAB_AS_INDENT') return 'YAML is indented with spaces, not tabs.';

  return `This is not valid YAML or JSON: ${message.slice(0, 200)}. ${QUOTE_IT}`;
}

/** Undoes what copying from a document does to YAML, and leaves every character at its offset. */
function asTyped(text: string): string {
  const unfenced = text.replace(/^```(?=[a-z]* *\r?$)/gim, '#  ');
  return /^[ -]{0,99}(?:\w{1,20}:)?\u00a0/m.test(unfenced)
    ? unfenced.replaceAll('\u00a0', ' ')
    : unfenced;
}

/** Every scalar stays text, so that `no`, `010` and `1e3` mean what they look like. Throws TextError. */
export function parseYaml(text: string): Document {
  const typed = asTyped(text);
  refuseOversized(typed);
  refuseJsonComments(typed);
  const document = parseDocument(typed, {
    schema: 'failsafe',
    uniqueKeys: false,
    prettyErrors: false,
  });
  const [error] = [
    ...document.errors,
    ...document.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED'),
  ];
  if (document.errors.some(({ code }) => code === 'RESOURCE_EXHAUSTION')) throw tooDeep();
  if (error) throw new TextError(syntaxComplaint(error), error.pos);
  return document;
}

function scalarValue({ value, type }: Scalar, key: string): unknown {
  const text = String(value ?? '');
  if (type !== 'PLAIN') return text;
  if (/^(?:~|null|Null|NULL|)$/.test(text))
    return text.length > 1 && /^(?:variables|measures)\.name$|^sets\.[^.]*$/.test(key)
      ? text
      : null;
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

/** Plain data. An alias shares its anchor's value and is never copied, so it can't explode. Throws TextError. */
export function yamlData(document: Document): unknown {
  const anchors = new Map<string, unknown>();

  function mapData(map: YAMLMap, section: string, depth: number): unknown {
    const entries = new Map<string, unknown>();
    let merged: [string, unknown][] = [];
    let cutCall: Scalar | undefined;
    const isByMember = BY_MEMBER.test(section);
    for (const { key, value } of map.items) {
      if (!isScalar(key)) throw new TextError(`A key is missing here. ${QUOTE_IT}`, spanOf(map));
      const name = String(key.value ?? '');
      if (value === null && cutCall) throw commaInCall(cutCall);
      cutCall = isScalar(value) && map.flow && leavesBracketOpen(value) ? value : undefined;
      if (map.flow && value === null && /^\d/.test(name)) {
        const advice = 'Put the whole value in quotes, or write the number without a comma.';
        throw new TextError(
          `The comma before ${quote(name)} is ambiguous: in { } it ends the value. ${advice}`,
          spanOf(key),
        );
      }
      if (entries.has(name)) throw new TextError(`${quote(name)} is given twice.`, spanOf(key));
      const data = dataOf(
        value,
        section ? `${section}.${keyword(name)}` : keyword(name),
        depth + 1,
      );
      if (name === '<<' && data instanceof Object && !Array.isArray(data))
        merged = Object.entries(data);
      else entries.set(name, data);
      const size = entries.size + merged.length;
      if (section === 'parameters' && size > LIMITS.parameters)
        throw new TextError(tooMany('parameters'), spanOf(key), 'too-large');
      if (section !== 'parameters' && (isByMember ? merged.length : size) > MOST_KEYS)
        throw new TextError(
          `This entry is over the limit of ${count(MOST_KEYS, 'key')}.`,
          spanOf(map),
        );
    }
    const all = [...merged, ...entries];
    // An object would sort the members whose ids are numbers.
    const isSet = depth === 2 && isByMember && all.some(([id]) => /^\d+$/.test(id));
    return isSet ? all.map(([id, label]) => ({ id, label })) : Object.fromEntries(all);
  }

  function dataOf(node: unknown, key: string, depth: number): unknown {
    if (!isNode(node)) return null;
    if (depth > LIMITS.bracketDepth) throw tooDeep();
    if (isAlias(node)) {
      if (anchors.has(node.source)) return anchors.get(node.source);
      throw new TextError(
        `${quote(`*${node.source}`)} refers to nothing before it. ${QUOTE_IT}`,
        spanOf(node),
      );
    }
    let data: unknown;
    if (isScalar(node)) data = scalarValue(node, key);
    else if (isMap(node)) data = mapData(node, key, depth);
    else data = node.items.map((item) => dataOf(item, key, depth + 1));
    if (node.anchor) anchors.set(node.anchor, data);
    return data;
  }

  return dataOf(document.contents, '', 0);
}

function pairAt({ items }: YAMLMap, step: string): Pair | undefined {
  const keyed = (spell: (key: string) => string): Pair | undefined =>
    items.find(({ key }) => spell(String(key)) === spell(step));
  return keyed(String) ?? keyed(keyword) ?? keyed(looseKey);
}

/** Where a fault is in the text, or the nearest thing around it that is there. */
export function locate(
  document: Document,
  text: string,
  { path, span: within, isOfKey }: Pick<Fault, 'path' | 'span' | 'isOfKey'>,
): Span | undefined {
  let node: unknown = document.contents;
  let found: Span | undefined;
  for (const [i, step] of path.entries()) {
    const pair = isMap(node) ? pairAt(node, String(step)) : undefined;
    const next: unknown = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const isOfValue = isScalar(next) && next.value && !(isOfKey && i === path.length - 1);
    const shown = isOfValue || !pair ? next : pair.key;
    if (!isNode(shown)) break;
    node = next;
    found = spanOf(shown);
  }
  if (!found || !within || !isScalar(node)) return found;
  const offset = text.slice(...found).indexOf(String(node.value).trim());
  return offset < 0 ? found : [found[0] + offset + within[0], found[0] + offset + within[1]];
}

export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let start = 0;
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', start)) {
    line++;
    start = end + 1;
  }
  return { line, column: offset - start + 1 };
}
