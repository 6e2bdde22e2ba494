// Splits the text of an LP file into lines, comments and tokens.
import { quote } from '../../common/wording';
import { refuseLine } from '../solver-file/solver-file';

/** `shape` has a character for each token: n number, v name, s sign, r relation, or the symbol itself. */
export interface LpTokens {
  shape: string;
  texts: string[];
  lines: number[];
}

export interface LpLine {
  /** From 1. */
  line: number;
  indent: number;
  /** Without the comment, and trimmed. */
  content: string;
  /** From its backslash on. */
  comment: string;
}

// Names may hold most punctuation, and Gurobi's end in an index such as [1,2].
const TOKEN =
  /\s*(?:(?<n>(?:\d+\.?\d*|\.\d+)(?:,\d+)*(?:[eE][+-]?\d+)?)|(?<r>[<>]=?|=[<>=]?|[≤≥])|(?<s>[+−-])|(?<symbol>[:[\]*^/])|(?<v>[^\s+−<>=≤≥:[\]*^,.;-][^\s+−<>=≤≥:[\]*^-]*(?:\[[^\s[\]*^]{1,255}\]){0,9}))/y;

function plain(kind: string, text: string): string {
  if (kind === 'r') return /[<≤]/.test(text) ? '<=' : /[>≥]/.test(text) ? '>=' : '=';
  return text === '−' ? '-' : text;
}

/** Adds a line's tokens, and calls `seen` with the kind and text of each. */
export function addTokens(
  tokens: LpTokens,
  content: string,
  line: number,
  seen: (kind: string, text: string) => void,
): void {
  for (let at = 0; at < content.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const groups =
      TOKEN.exec(content)?.groups ??
      refuseLine(line, `${quote(content.slice(at).trim())} can’t be read.`);
    const kind = ['n', 'r', 's', 'v'].find((name) => groups[name]) ?? groups.symbol;
    const text = plain(kind, groups[kind] ?? kind);
    tokens.shape += kind;
    tokens.texts.push(text);
    tokens.lines.push(line);
    seen(kind, text);
  }
}

/**
 * The last line of the comment that starts on line `first`. A comment ends with its line, even one that starts `\*`.
 * But where the very next backslash is in a lone `*\`, which is no part of any problem, its author meant a block.
 */
function endOfComment(texts: string[], first: number, comment: string): number {
  if (!comment.startsWith('\\*') || comment.includes('*\\')) return first;
  let next = first + 1;
  while (next < texts.length && !texts[next].includes('\\')) next++;
  return /^[^\\]*\*\\\s*$/.test(texts[next] ?? '') ? next : first;
}

/** The lines that aren't blank, each split from its comment. */
export function* lpLines(text: string): Generator<LpLine> {
  const texts = text.split('\n');
  for (let i = 0; i < texts.length; i++) {
    const indent = texts[i].search(/\S/);
    if (indent < 0) continue;
    const [code] = texts[i].split('\\', 1);
    const comment = texts[i].slice(code.length).trim();
    const afterBlock = comment.startsWith('\\*') ? comment.split('*\\', 2)[1] : undefined;
    if (afterBlock && /^\s*[+-]\s*\w|^[^\\]*[<>=]/.test(afterBlock))
      refuseLine(
        i + 1,
        `A comment runs to the end of its line, so ${quote(afterBlock.trim())} would be lost. Give it a line of its own.`,
      );
    yield { line: i + 1, indent, content: code.trim(), comment };
    i = endOfComment(texts, i, comment);
  }
}
