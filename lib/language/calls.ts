// Where functions are called. It works on tokens, and so on unfinished text too.

const FUNCTIONS = ['max', 'min', 'abs', 'sum', 'previous', 'today'] as const;

type FunctionName = (typeof FUNCTIONS)[number];
export type ExtremeName = 'max' | 'min' | 'abs';

/** Most formulas fail this, and needn't be searched for calls. */
export const MAY_CALL = /(?:max|min|abs|sum|previous|today)[^\p{L}\p{N}([{（]{0,100}[([{（]/iu;
export const MAY_USE_SETS = /(?:sum|previous|today)[^\p{L}\p{N}([{（]*[([{（]/iu;

/** In any letter case, as in a spreadsheet. */
export function functionNamed(word: string): FunctionName | undefined {
  const name = word.length >= 3 && word.length <= 8 && word.toLowerCase();
  return name ? FUNCTIONS.find((each) => each === name) : undefined;
}

export const isExtreme = (name?: FunctionName): name is ExtremeName =>
  name === 'max' || name === 'min' || name === 'abs';

/** A function's name before a bracket, and what stands in that bracket and in no deeper one. */
export interface WrittenCall<Token> {
  name: Token;
  /** Where its commas and semicolons are, but for those within a number. */
  separators: number[];
  hasSemicolon: boolean;
  numbersWithCommas: Token[];
}

export function callsIn<Token extends { kind: string; text: string; start: number }>(
  tokens: Iterable<Token>,
): WrittenCall<Token>[] {
  const calls: WrittenCall<Token>[] = [];
  const open: (WrittenCall<Token> | undefined)[] = [];
  let previous: Token | undefined;
  for (const token of tokens) {
    const { kind } = token;
    const call = open.at(-1);
    if (kind === '(' && previous && functionNamed(previous.text)) {
      calls.push({ name: previous, separators: [], hasSemicolon: false, numbersWithCommas: [] });
      open.push(calls.at(-1));
    } else if (kind === '(') open.push(undefined);
    else if (kind === ')') open.pop();
    else if (call && (kind === ',' || kind === ';')) {
      call.separators.push(token.start);
      call.hasSemicolon ||= kind === ';';
    } else if (kind === 'number' && token.text.includes(',')) call?.numbersWithCommas.push(token);
    previous = token;
  }
  return calls;
}
