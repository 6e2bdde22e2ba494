// Within max(…) and min(…), a comma between digits may separate two arguments, or be part of a number.
//   max(0; x - 1,5)   has a semicolon, so its commas are in numbers, as in a German or French spreadsheet
//   max(x - 5,0)      needs two arguments, so its one comma separates them
//   max(1,5, x)       could be either, and is asked about
import { quote } from '../common/wording';
import { callsIn, functionNamed, MAY_CALL, type WrittenCall } from './calls';
import { isTaken, type Scope } from './scope';
import { spanOf, TextError } from './text-error';
import { type Token, tokensIn } from './tokens';

/** In any other function, a comma between two arguments has a set's name on one side. */
const TAKES_A_LIST = new Set<unknown>(['max', 'min']);
const COMMA_IN_NUMBER = /\p{Nd},\d/u;
/** Half of it would be 000 or 05, or all of it could be 1,500 with the other argument forgotten. */
const MAY_BE_ONE_NUMBER = /,0\d|^[1-9]\d{0,2},\d{3}(?!\d)|,.*,|\?/;

/** Where the problem has a variable called max, `max(x)` is a product. */
function functionCallsIn(text: string, scope: Scope): WrittenCall<Token>[] {
  if (!MAY_CALL.test(text)) return [];
  return callsIn(tokensIn(text)).filter(
    ({ name, separators }) => separators.length > 0 || !isTaken(name.text, scope),
  );
}

/** Where the names of functions start. */
export function functionsIn(text: string, scope: Scope): Set<number> {
  return new Set(functionCallsIn(text, scope).map(({ name }) => name.start));
}

/** What looks like numbers with commas, but is two arguments or may be. */
function commasIn(text: string, scope: Scope): { twoArguments: Token[]; doubtful: Token[] } {
  const calls = (COMMA_IN_NUMBER.test(text) ? functionCallsIn(text, scope) : []).filter(
    ({ name, hasSemicolon }) => TAKES_A_LIST.has(functionNamed(name.text)) && !hasSemicolon,
  );
  const isClear = ({
    separators,
    numbersWithCommas: [first, second],
  }: WrittenCall<Token>): boolean =>
    separators.length === 0 && first && !second && !MAY_BE_ONE_NUMBER.test(first.text);
  return {
    twoArguments: calls.flatMap((call) => (isClear(call) ? call.numbersWithCommas : [])),
    doubtful: calls.flatMap((call) => (isClear(call) ? [] : call.numbersWithCommas)),
  };
}

/** With a semicolon for each comma that could be taken for part of a number, and isn't. Nothing moves. */
export function separated(text: string, scope: Scope): string {
  const { twoArguments } = commasIn(text, scope);
  if (twoArguments.length === 0) return text;
  const commas = new Set(twoArguments.map((token) => token.start + token.text.indexOf(',')));
  return text.replace(/,/g, (comma, at: number) => (commas.has(at) ? ';' : comma));
}

/** The numbers whose commas might separate arguments. */
export function doubtfulNumbersIn(text: string, scope: Scope): Token[] {
  return commasIn(text, scope).doubtful;
}

/** The text as the parser needs it. Throws TextError for a comma that could be read in two ways. */
export function readyToParse(text: string, scope: Scope): string {
  const [number] = doubtfulNumbersIn(text, scope);
  if (!number) return separated(text, scope);
  const apart = quote(number.text.replaceAll(',', ', '));
  throw new TextError(
    `${quote(number.text)} is ambiguous here, since commas also separate arguments. For separate arguments, write ${apart}. For one number, write it with no comma, or separate the arguments with semicolons.`,
    spanOf(number),
  );
}
