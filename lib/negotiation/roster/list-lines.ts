// Takes a pasted list apart into lines, and each line into its addresses and its other words.
import { ParleyError } from '../../common/errors';
import { count } from '../../common/wording';
import { evenDelimiterOf, readCsv } from '../../spreadsheet/csv-reader';
import { textOf } from '../../spreadsheet/grid';

const MOST_LINES = 1000;
const MOST_COLUMNS = 200;
const LONGEST_ADDRESS = 254;

/** Stricter than a sign-up, since nobody has looked at each one: it needs a whole domain, and no stray dot. */
const ADDRESS =
  /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{}~-]+(\.[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{}~-]+)*@([\p{L}\p{M}\p{N}-]+\.)+[\p{L}\p{M}\p{N}-]{2,}$/u;
const BETWEEN_WORDS = /([\s,;:|<>()[\]"]+)/;
const OPENING_BRACKET = /[<([]\s*$/;
/** As in `"Byron, Ada" <ada@example.com>`, whose quotes are no CSV field's. */
const QUOTED_NAME = /(?<=^|[\t,;: ])"([^"\t\n]{1,200})"(?= ?<[^\s<>]{1,254}>)/gm;

export interface ListCell {
  text: string;
  /** In lower case, and not yet checked. */
  addresses: string[];
  /** What is left without them. */
  words: string;
  /** No bracket parts the words from the address, so they may be a piece of it. */
  runsOn: boolean;
}

export interface ListLine {
  line: number;
  cells: ListCell[];
}

export const isAddress = (text: string): boolean =>
  text.length <= LONGEST_ADDRESS && ADDRESS.test(text);

/** Without a list's bullet, or the mark that stood before the address. */
function trimmed(words: string): string {
  const isLetter = (character: string): boolean => !/[\s,;:|<>"•*\p{Pd}]/u.test(character);
  const characters = [...words];
  return characters
    .slice(characters.findIndex(isLetter), characters.findLastIndex(isLetter) + 1)
    .join('');
}

function cellOf(text: string): ListCell {
  if (!text.includes('@')) return { text, addresses: [], words: text, runsOn: false };
  const pieces = text.replace(/mailto:|\p{Cf}/giu, '').split(BETWEEN_WORDS);
  const addresses: string[] = [];
  let isBracketed = true;
  for (const [index, piece] of pieces.entries()) {
    if (!piece.includes('@')) continue;
    addresses.push(piece.replace(/^'(.*)'$|\.$/, '$1').toLowerCase());
    pieces[index] = '';
    if (!OPENING_BRACKET.test(pieces[index - 1]?.slice(-9) ?? '')) isBracketed = false;
  }
  const words = trimmed(pieces.join('').replace(/\(\)|\[\]/g, ''));
  return { text, addresses, words, runsOn: words !== '' && !isBracketed };
}

export function linesOf(pasted: string): ListLine[] {
  const text = pasted
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    .replace(QUOTED_NAME, (_, name: string) => name.replace(/[,;|]/g, ' '));
  const { grid } = readCsv(text, evenDelimiterOf);
  const isTooWide = grid.rows.some(({ cells }) => cells.length > MOST_COLUMNS);
  // A line of observers may have many.
  const hasTooMany = text.split('@').length - 1 > MOST_LINES;
  if (grid.overLimit || grid.rows.length > MOST_LINES || isTooWide || hasTooMany)
    throw new ParleyError(
      'too-large',
      `A list can have ${count(MOST_LINES, 'line')}, as many addresses, and ${count(MOST_COLUMNS, 'column')}.`,
      'list',
    );
  // The reader counts neither Excel's line that names the delimiter, nor the breaks inside a cell.
  let uncounted = /^"?sep=/i.test(text) ? 1 : 0;
  return grid.rows.map(({ index, cells }) => {
    const line = index + 1 + uncounted;
    const texts = Array.from(cells, textOf);
    uncounted += texts.join('').split('\n').length - 1;
    return { line, cells: texts.map(cellOf) };
  });
}
