// What the entries of each section of an MPS file mean, as CPLEX documents them. Where the program that wrote the
// file means something else by one, its meaning holds.
import { didYouMean, list, nearest, quote } from '../../common/wording';
import { refuseOverLimit } from '../../problem/faults';
import {
  emptySum,
  SolverFile,
  NUMBER,
  readCoefficient,
  readNumberOrInfinity,
  refuseLine,
  type Sum,
  UNSUPPORTED,
} from '../solver-file/solver-file';
import { LimitSets } from './sets';

const ROW_SECTIONS = ['ROWS', 'LAZYCONS', 'USERCUTS'];
export const SECTIONS = [
  ...['NAME', 'OBJSENSE', 'OBJNAME', ...ROW_SECTIONS, 'COLUMNS', 'RHS', 'RANGES', 'BOUNDS'],
  ...['QUADOBJ', 'QMATRIX', 'QSECTION', 'ENDATA'],
];

interface MpsRow {
  name: string;
  line: number;
  /** N for an objective, and L, G or E for <=, >= or =. */
  type: string;
  sum: Sum;
  rhs: number;
  range?: number;
}

/** What each type of bound sets. `value` stands for the entry's number. */
const BOUNDS: Record<string, { min?: number | 'value'; max?: number | 'value' }> = {
  LO: { min: 'value' },
  LI: { min: 'value' },
  UP: { max: 'value' },
  UI: { max: 'value' },
  FX: { min: 'value', max: 'value' },
  FR: { min: -Infinity, max: Infinity },
  MI: { min: -Infinity },
  PL: { max: Infinity },
  BV: {},
};

function sidesOf({ type, rhs, range }: MpsRow): { lower: number; upper: number } {
  const width = Math.abs(range ?? (type === 'E' ? 0 : Infinity));
  const isBelow = type === 'L' || (type === 'E' && (range ?? 0) < 0);
  if (isBelow) return { lower: width === Infinity ? -Infinity : rhs - width, upper: rhs };
  return { lower: rhs, upper: width === Infinity ? Infinity : rhs + width };
}

export class MpsEntries {
  line = 0;
  section = '';
  isFromGlpk = false;
  /** lp_solve says so in a comment. Where it then writes no OBJSENSE, it has turned the coefficients' signs round. */
  wasMaximised = false;
  /** Whether OBJSENSE or OBJNAME has yet to get its one word. */
  awaitsValue = false;
  lastColumn = '';

  private readonly file = new SolverFile();
  private readonly rows = new Map<string, MpsRow>();
  private readonly sets = new LimitSets(this.file.notes);
  private readonly given = new Set<string>();
  /** The lines of the entries of QMATRIX whose mirror image has yet to come. */
  private readonly unmirrored = new Map<string, number>();
  private readonly curved = emptySum();
  private objectiveName?: { name: string; line: number };
  private hasSense = false;
  private betweenMarkers = false;
  private constraintCount = 0;

  get declaresRows(): boolean {
    return ROW_SECTIONS.includes(this.section);
  }

  /** Whether this names a row, or a column, whichever the section's entries refer to. */
  knows(name: string): boolean {
    return (/^(?:Q|BOUNDS)/.test(this.section) ? this.file.indexByName : this.rows).has(name);
  }

  refuse(message: string): never {
    return refuseLine(this.line, message);
  }

  open(section: string, argument: string): void {
    this.section = section;
    this.awaitsValue = section.startsWith('OBJ');
    if (section === 'NAME') this.file.title = argument.slice(0, 200);
    else if (argument && this.awaitsValue) this.read([argument]);
    else if (argument && this.row(argument) !== this.objectiveRow())
      this.refuse(UNSUPPORTED.curved);
  }

  read(fields: string[]): void {
    const { section } = this;
    if (this.awaitsValue) this.readValue(fields);
    else if (this.declaresRows) this.readRow(fields);
    else if (section === 'COLUMNS') this.readColumn(fields);
    else if (section === 'RHS' || section === 'RANGES') this.readLimits(fields);
    else if (section === 'BOUNDS') this.readBound(fields);
    else if (section.startsWith('Q')) this.readProducts(fields);
    else this.refuse('An MPS file starts with NAME or ROWS.');
  }

  setSense(word: string): void {
    if (!/^m(?:ax|in)(?:imi[sz]e|imum)?$/i.test(word))
      this.refuse(`OBJSENSE is MAX or MIN, not ${quote(word)}.`);
    this.file.sense = /^max/i.test(word) ? 'maximize' : 'minimize';
    this.hasSense = true;
  }

  finish(): SolverFile {
    const { file } = this;
    this.sets.finish();
    for (const line of this.unmirrored.values())
      refuseLine(
        line,
        'QMATRIX lists both halves of a symmetric matrix, and this entry has no mirror image. If the file lists one triangle, call the section QUADOBJ.',
      );
    for (const row of this.rows.values()) {
      const { name, line, type, sum, rhs } = row;
      if (type !== 'N') file.addRow({ name, line, sum, ...sidesOf(row) });
      // An objective's right-hand side is minus its constant, except for GLPK.
      else sum.constant = this.isFromGlpk ? rhs : 0 - rhs;
    }
    this.chooseObjective();
    this.applyDefaultBounds();
    return file;
  }

  private objectiveRow(): MpsRow | undefined {
    if (!this.objectiveName) return [...this.rows.values()].find(({ type }) => type === 'N');
    const { name, line } = this.objectiveName;
    const row = this.rows.get(name);
    return row?.type === 'N' ? row : refuseLine(line, `${quote(name)} is not an N row of ROWS.`);
  }

  private chooseObjective(): void {
    const { file } = this;
    const row = this.objectiveRow();
    file.objective = { ...(row?.sum ?? emptySum()), products: this.curved.products };
    const kept = new Set(file.ranked.length > 0 ? file.ranked.map(({ sum }) => sum) : [row?.sum]);
    const others = [...this.rows.values()].filter(
      ({ type, sum }) => type === 'N' && !kept.has(sum),
    );
    if (others.length > 0)
      file.notes.add(
        `The file has several N rows. Those that are no objective limit nothing, and were left out: ${list(others.map(({ name }) => quote(name)))}.`,
      );
    if (this.wasMaximised && !this.hasSense) {
      const { linear } = file.objective;
      for (const [column, coefficient] of linear) linear.set(column, -coefficient);
      file.sense = 'maximize';
    }
    if (this.isFromGlpk && !this.hasSense)
      file.notes.add(
        'GLPK writes no direction in an MPS file, so the objective is minimised. If it should be maximised, change that, or have GLPK write an LP file.',
      );
  }

  private applyDefaultBounds(): void {
    const { columns, notes } = this.file;
    for (const column of columns) {
      if (column.min !== undefined) continue;
      if ((column.max ?? 0) < 0) {
        column.min = -Infinity;
        notes.add('A variable with only a negative upper bound has no lower one, as in CPLEX.');
      } else if (column.type === 'integer' && column.max === undefined) {
        column.type = 'binary';
        notes.add(
          'An integer variable with no bounds was read as 0 or 1, as most solvers read it.',
        );
      }
    }
  }

  private row(name: string): MpsRow {
    return (
      this.rows.get(name) ??
      this.refuse(`${quote(name)} is not in ROWS.${didYouMean(name, this.rows.keys())}`)
    );
  }

  private column(name: string): number {
    const { indexByName } = this.file;
    return (
      indexByName.get(name) ??
      this.refuse(`${quote(name)} is not in COLUMNS.${didYouMean(name, indexByName.keys())}`)
    );
  }

  private once(key: string): void {
    if (this.given.has(key)) this.refuse('This entry was given before.');
    this.given.add(key);
  }

  private expectFields({ length }: string[], ...counts: number[]): void {
    if (!counts.includes(length))
      this.refuse(
        `An entry of ${this.section} has ${list(counts.map(String), 'or')} fields, not ${length}.`,
      );
  }

  private readValue(fields: string[]): void {
    this.expectFields(fields, 1);
    this.once(this.section);
    this.awaitsValue = false;
    if (this.section === 'OBJSENSE') this.setSense(fields[0]);
    else this.objectiveName = { name: fields[0], line: this.line };
  }

  private readRow(fields: string[]): void {
    const { line } = this;
    const [letter, name, ...attributes] = fields;
    const type = letter.toUpperCase();
    // One of several objectives has a priority, a weight and two tolerances.
    this.expectFields(fields, ...(type === 'N' ? [2, 6] : [2]));
    if (!/^[NLGE]$/.test(type)) this.refuse(`A row’s type is N, L, G or E, not ${quote(type)}.`);
    if (this.rows.has(name)) this.refuse(`Two rows are called ${quote(name)}.`);
    if (type !== 'N') refuseOverLimit('constraints', ++this.constraintCount);
    const sum = emptySum();
    this.rows.set(name, { name, line, type, sum, rhs: 0 });
    const [priority, weight] = attributes.map((text) => readNumberOrInfinity(text, line));
    if (attributes.length > 0) this.file.addRanked({ name, sum, priority, weight });
  }

  private readColumn(fields: string[]): void {
    if (fields.some((field) => /^'MARKER'$/i.test(field))) return this.readMarker(fields);
    this.expectFields(fields, 3, 5);
    const { file, line } = this;
    [this.lastColumn] = fields;
    const index = file.column(this.lastColumn, line);
    if (this.betweenMarkers) file.columns[index].type = 'integer';
    for (let i = 1; i < fields.length; i += 2) {
      const { sum } = this.row(fields[i]);
      const coefficient = readCoefficient(fields[i + 1], line);
      if (coefficient !== 0 && sum.linear.has(index)) this.refuse('This entry was given before.');
      file.addTerm(sum, index, coefficient);
    }
  }

  private readMarker(fields: string[]): void {
    const word = fields.at(-1)!.toUpperCase();
    if (word.includes('SOS')) this.refuse(UNSUPPORTED.sos);
    if (word !== "'INTORG'" && word !== "'INTEND'")
      this.refuse(`A marker is 'INTORG' or 'INTEND', not ${quote(word)}.`);
    this.betweenMarkers = word === "'INTORG'";
  }

  private readLimits(fields: string[]): void {
    this.expectFields(fields, 2, 3, 4, 5);
    const { section, line } = this;
    const set = fields.length % 2 === 1 ? fields.shift()! : '';
    for (let i = 0; i < fields.length; i += 2) {
      const row = this.row(fields[i]);
      const value = (row.type === 'N' ? readCoefficient : readNumberOrInfinity)(
        fields[i + 1],
        line,
      );
      if (!this.sets.counts({ section, set, subject: row.name, line })) continue;
      if (section === 'RANGES' && row.type === 'N')
        this.refuse(`${quote(row.name)} is an N row, which can have no range.`);
      this.once(`${section} ${row.name}`);
      row[section === 'RHS' ? 'rhs' : 'range'] = value;
    }
  }

  private readBound([letters, ...fields]: string[]): void {
    const { file, line, section } = this;
    const type = letters.toUpperCase();
    if (/^S[CI]$/.test(type)) this.refuse(UNSUPPORTED.semi);
    const sides = BOUNDS[type] ?? this.refuse(`${quote(letters)} is not a type of bound.`);
    const needsValue = Object.values(sides).includes('value');
    this.expectFields([letters, ...fields], ...(needsValue ? [3, 4] : [2, 3, 4]));
    // The set's name may be left out, and a type that needs no value may still have one, as in “BV x 1”.
    const endsInValue = needsValue || (NUMBER.test(fields[1] ?? '') && !this.knows(fields[1]));
    const hasSet = fields.length === 3 || (fields.length === 2 && !endsInValue);
    const [set, name, text] = hasSet ? fields : ['', ...fields];
    const value = text === undefined ? 0 : readNumberOrInfinity(text, line);
    if (!this.sets.counts({ section, set, subject: name, line })) return;

    const index = this.boundedColumn(name);
    const column = Object.assign(file.columns[index], { line });
    if (type === 'BV') column.type = 'binary';
    else if (type === 'LI' || type === 'UI') column.type ??= 'integer';
    for (const side of ['min', 'max'] as const) {
      const limit = sides[side];
      if (limit === undefined) continue;
      this.once(`${side} ${index}`);
      column[side] = limit === 'value' ? value : limit;
    }
  }

  /** A variable that is in no row may first appear with its bound. A name that looks like a slip for another may not. */
  private boundedColumn(name: string): number {
    const { file } = this;
    const letters = (text: string): string => text.replace(/\d+/g, '');
    const near = this.knows(name) ? undefined : nearest(name, this.namesInColumns());
    const isSlip = near !== undefined && letters(near) !== letters(name);
    return isSlip ? this.column(name) : file.column(name, this.line);
  }

  private namesInColumns(): string[] {
    const { columns, indexByName } = this.file;
    const last = indexByName.get(this.lastColumn) ?? -1;
    return columns.slice(0, last + 1).map(({ name }) => name);
  }

  /** The objective has ½ xᵀQx. QMATRIX lists the whole of Q, and the other two sections one triangle. */
  private readProducts(fields: string[]): void {
    this.expectFields(fields, 3, 5);
    if (this.file.ranked.length > 0) this.refuse('Each of several objectives must be linear.');
    const isWhole = this.section === 'QMATRIX';
    for (let i = 1; i < fields.length; i += 2) {
      const a = this.column(fields[0]);
      const b = this.column(fields[i]);
      const value = readCoefficient(fields[i + 1], this.line);
      this.once(isWhole || a < b ? `Q ${a} ${b}` : `Q ${b} ${a}`);
      if (isWhole && a !== b && value !== 0 && !this.unmirrored.delete(`${b} ${a}`))
        this.unmirrored.set(`${a} ${b}`, this.line);
      this.file.addProduct(this.curved, a, b, isWhole || a === b ? value / 2 : value);
    }
  }
}
