import Papa from 'papaparse';
import { greatestBy } from '../common/arithmetic';
import { ParleyError } from '../common/errors';
import { isErrorValue } from './cells';
import { removeGuards } from './formula-guard';
import { Grid, type Cell } from './grid';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE = { characters: 200_000, lines: 100 };
const UNCALCULATED = {
  complaint:
    'holds a formula, and a CSV file can’t calculate it. Save the sheet as xlsx, or with its values.',
};

/** The mark around the table's signs. Counting marks alone would be misled by titles and decimal commas. */
function delimiterOf(text: string): string {
  const scores = DELIMITERS.map((mark) => {
    const aroundSign = new RegExp(
      `[${mark}][ "']{0,9}(?:[<>=]=?|[≤≥]|m(?:ax|in)imi[sz]e|max|min|between)[ "]{0,9}(?=[${mark}\n]|$)`,
      'gi',
    );
    return text.match(aroundSign)?.length ?? 0;
  });
  const best = Math.max(...scores);
  return best > 0 ? DELIMITERS[scores.indexOf(best)] : ',';
}

/** The mark that gives the most lines the same number of fields. Commas count half, as titles and decimals have them too. */
export function evenDelimiterOf(text: string): string {
  const evenLines = (delimiter: string): number => {
    const { data } = Papa.parse<string[]>(text.slice(0, SAMPLE.characters), {
      delimiter,
      preview: SAMPLE.lines,
    });
    const widths = data.map(({ length }) => length).filter((width) => width > 1);
    return Math.max(0, ...widths.map((width) => widths.filter((each) => each === width).length));
  };
  return greatestBy(['\t', ';', '|', ','], (mark) => evenLines(mark) / (mark === ',' ? 2 : 1))!;
}

function cellOf(field: string): Cell {
  const text = field.trim();
  if (isErrorValue(text)) return { complaint: `holds the error ${text.slice(0, 12)}.` };
  if (text[0] !== '=' || /^=[<>=]?$/.test(text)) return removeGuards(text);
  return /^="(.*)"$/.exec(text)?.[1] ?? UNCALCULATED;
}

export function readCsv(
  content: string,
  findDelimiter = delimiterOf,
): { grid: Grid; delimiter: string } {
  const [hint = '', declared] = /^"?sep=(.)"?[,;\t]*\n/i.exec(content) ?? [];
  const text = content.slice(hint.length);
  const delimiter = declared ?? findDelimiter(text);
  const grid = new Grid();
  let index = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step({ data, errors }, parser) {
      if (errors.length > 0)
        throw new ParleyError(
          'invalid',
          `${grid.place(index)} has a quotation mark that is not closed properly.`,
        );
      data.forEach((field, column) => field && grid.set(index, column, cellOf(field)));
      index++;
      if (grid.overLimit) parser.abort();
    },
  });
  return { grid, delimiter };
}
