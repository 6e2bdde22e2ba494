// Splits an MPS or QPS file into sections and fields. entries.ts says what the fields mean.
import { isParleyError, ParleyError } from '../../common/errors';
import { didYouMean, quote } from '../../common/wording';
import { type SolverFile, NUMBER, UNSUPPORTED } from '../solver-file/solver-file';
import { MpsEntries, SECTIONS } from './entries';

const REFUSED: Record<string, string> = {
  SOS: UNSUPPORTED.sos,
  SETS: UNSUPPORTED.sos,
  QCMATRIX: UNSUPPORTED.curved,
  CSECTION: UNSUPPORTED.curved,
  INDICATORS: UNSUPPORTED.indicator,
  GENCONS: UNSUPPORTED.general,
  PWLOBJ: UNSUPPORTED.piecewise,
  SCENARIOS: UNSUPPORTED.scenarios,
};

/** Where the six fields of the fixed format start and end, and the places between them. */
const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
];
const FIXED_GAPS = [0, 3, 12, 13, 22, 23, 36, 37, 38, 47, 48, 61];
const FIXED_NAME_LENGTH = 8;
/** More than any entry has. */
const MOST_FIELDS = 8;

const wordsOf = (text: string): string[] => text.trim().split(/\s+/, MOST_FIELDS);

class MpsReader {
  readonly entries = new MpsEntries();

  constructor(private readonly isFixed: boolean) {}

  read(text: string): SolverFile {
    const { entries } = this;
    for (const content of text.split('\n')) {
      entries.line++;
      if (content.trim() === '') continue;
      if (this.isComment(content)) this.readComment(content);
      else if (entries.section === 'ENDATA') this.readAfterEnd(content);
      else if (this.isHeading(content)) this.readHeading(content);
      else entries.read(this.fieldsOf(this.withoutComment(content)));
    }
    if (entries.section !== 'ENDATA')
      throw new ParleyError('invalid', 'The file has no ENDATA line, so it may be cut short.');
    return entries.finish();
  }

  /** A star starts a comment in the first column. Further in it may start a name, unless it stands apart. */
  private isComment(content: string): boolean {
    if (content[0] === '*') return true;
    const [first, second, third = ''] = wordsOf(content);
    if (first[0] !== '*') return false;
    if (!/^(?:COLUMNS|RHS|RANGES|Q.*|OBJNAME)$/.test(this.entries.section)) return true;
    return !/[\p{L}\d]/u.test(first) && !(this.entries.knows(second) && NUMBER.test(third));
  }

  /** Some programs say in their opening comments what the format has no place for. */
  private readComment(content: string): void {
    const { entries } = this;
    if (entries.section) return;
    const [, sense] = /^\*\s*SENSE\s*:\s*(m(?:ax|in))/i.exec(content) ?? [];
    if (sense) entries.setSense(sense);
    if (/^\* Format: +(?:Fixed|Free) MPS/.test(content)) entries.isFromGlpk = true;
    if (content.startsWith("*<meta origsense='MAX'>")) entries.wasMaximised = true;
  }

  private readAfterEnd(content: string): void {
    const word = wordsOf(content)[0].toUpperCase();
    if (/\d/.test(content) || (word !== 'ENDATA' && SECTIONS.includes(word)))
      this.entries.refuse(`${quote(content.trim())} comes after ENDATA, and would be lost.`);
  }

  private isHeading(content: string): boolean {
    const { section, awaitsValue } = this.entries;
    const [first, ...rest] = wordsOf(content);
    const word = first.toUpperCase();
    const isIndented = /^\s/.test(content);
    if (awaitsValue && (isIndented || !SECTIONS.includes(word))) return false;
    if (rest.length === 0 || (rest[0] === '$' && SECTIONS.includes(word))) return true;
    if (word === 'NAME') return section === '' || section.startsWith('OBJ');
    if (word === 'CSECTION') return !isIndented;
    return rest.length === 1 && /^(?:OBJSENSE?|OBJNAME|QSECTION|QCMATRIX)$/.test(word);
  }

  private readHeading(content: string): void {
    const { entries } = this;
    const [first] = wordsOf(content);
    const word = first.toUpperCase().replace(/^OBJSENS$/, 'OBJSENSE');
    if (!SECTIONS.includes(word))
      entries.refuse(
        REFUSED[word] ??
          `${quote(first)} is not a section that Parley reads.${didYouMean(word, SECTIONS)}`,
      );
    const argument = content.trim().slice(first.length).trim();
    entries.open(word, /^\$(?:\s|$)/.test(argument) ? '' : argument);
  }

  /** A `$` after an entry's own name makes the rest a comment, unless it starts the name of a row or a column. */
  private withoutComment(content: string): string {
    const { entries } = this;
    const ownFields = entries.section === 'BOUNDS' ? 3 : entries.declaresRows ? 2 : 1;
    let field = 0;
    for (const { 0: word, index } of content.matchAll(/\S+/g)) {
      if (++field > MOST_FIELDS) break;
      if (word[0] !== '$' || (field <= ownFields && (word !== '$' || field < 3))) continue;
      const fixedName = content.slice(index, index + FIXED_NAME_LENGTH).trim();
      if (!entries.declaresRows && (entries.knows(word) || entries.knows(fixedName))) continue;
      // One word and a number are an entry whose name is misspelt.
      const [, value = '', more] = wordsOf(content.slice(index));
      if (word === '$' || more || !NUMBER.test(value) || entries.declaresRows)
        return content.slice(0, index);
    }
    return content;
  }

  private fieldsOf(content: string): string[] {
    const { entries } = this;
    if (!this.isFixed) return wordsOf(content);
    if (entries.awaitsValue) return [content.trim()];
    if (FIXED_GAPS.some((at) => (content[at] ?? ' ') !== ' ') || content.slice(61, 72).trim())
      entries.refuse('This entry is not in the fixed columns that those above it need.');
    const fields = FIXED_FIELDS.map(([from, to]) => content.slice(from, to).trim());
    // An entry with a blank name goes on with the variable above.
    if (entries.section === 'COLUMNS') fields[1] ||= entries.lastColumn;
    return fields.filter(Boolean);
  }
}

/** With fields between spaces or, failing that, in fixed columns, where names may be blank or hold spaces. */
export function readMps(text: string): SolverFile {
  const failures: { line: number; error: unknown }[] = [];
  for (const isFixed of [false, true]) {
    const reader = new MpsReader(isFixed);
    try {
      return reader.read(text);
    } catch (error) {
      if (!isParleyError(error) || error.code !== 'invalid') throw error;
      failures.push({ line: reader.entries.line, error });
    }
  }
  // The reading that got further is the file's own.
  const [free, fixed] = failures;
  throw fixed.line > free.line ? fixed.error : free.error;
}
