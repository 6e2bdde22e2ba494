// Keeps users' text from reordering what stands beside it, by the isolates of Unicode's bidirectional algorithm (UAX #9).
// Hebrew or Arabic pulls the numbers and signs after it into its own direction, and U+202E reverses the rest of a line.
// This is for what people read. Stored text, the API and exports stay as they were written.

const [OPEN, CLOSE] = ['\u2068', '\u2069'];
/** Embeddings, overrides and isolates: each governs what follows until it is closed. */
const CONTROLS = String.raw`\u202a-\u202e\u2066-\u2069`;
/** The blocks of the right-to-left scripts, and the right-to-left mark. */
const RIGHT_TO_LEFT = String.raw`\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}`;
const WORD = String.raw`[${RIGHT_TO_LEFT}][${RIGHT_TO_LEFT}\p{L}\p{M}\p{N}_\p{Join_Control}]*`;

const CAN_REORDER = new RegExp(`[${CONTROLS}${RIGHT_TO_LEFT}]`, 'u');
const ANY_CONTROL = new RegExp(`[${CONTROLS}]`, 'gu');
const WORDS = new RegExp(WORD, 'gu');
export const PHRASES = new RegExp(`${WORD}(?:[ '"]{1,3}${WORD})*`, 'gu');
/** A line break ends every isolate. */
const LINES = /[^\p{Cc}\p{Zp}]+/gu;
const ISOLATED_OR_QUOTED = new RegExp(`(${OPEN}[^${CONTROLS}]*${CLOSE}|“[^“”]*”)`, 'u');
/** What shows that a line is more than one person's prose: other letters, algebra, a table's rule, or an isolate. */
const COMPOSED = new RegExp(`(?![${RIGHT_TO_LEFT}])\\p{L}|[<>=≤≥+*^×→│${OPEN}]`, 'u');

const wrapped = (text: string): string => `${OPEN}${text}${CLOSE}`;

export function withoutBidiControls(text: string): string {
  return text.replace(ANY_CONTROL, '');
}

/** One user's text, such as a name or a message, ready to stand in a sentence. Left-to-right text comes back as it is. */
export function isolated(text: string): string {
  if (!CAN_REORDER.test(text)) return text;
  return withoutBidiControls(text).replace(LINES, (line) =>
    CAN_REORDER.test(line) ? wrapped(line) : line,
  );
}

/** Algebra reads from left to right, whatever its names are written in. */
export function algebraInOrder(text: string): string {
  return CAN_REORDER.test(text) ? withoutBidiControls(text).replace(WORDS, wrapped) : text;
}

export const LEFT_TO_RIGHT_MARK = '\u200e';

/** The same for a field that is typed in, where a mark after each word does it. Other controls show as the spaces that they are in algebra. */
export function algebraWithMarks(text: string): string {
  const plain = text.replace(ANY_CONTROL, ' ').replaceAll(LEFT_TO_RIGHT_MARK, ' ');
  return plain.replace(WORDS, `$&${LEFT_TO_RIGHT_MARK}`);
}

/** For any text that is about to be shown, where it is no longer known which parts are whose. What is isolated stays so. */
export function inOrder(text: string): string {
  return CAN_REORDER.test(text) ? text.replace(LINES, lineInOrder) : text;
}

function lineInOrder(line: string): string {
  if (!COMPOSED.test(line)) return isolated(line);
  return line
    .split(ISOLATED_OR_QUOTED)
    .map((part, i) => {
      if (i % 2 === 0) return withoutBidiControls(part).replace(PHRASES, wrapped);
      return part.startsWith(OPEN) ? part : `“${lineInOrder(part.slice(1, -1))}”`;
    })
    .join('');
}
