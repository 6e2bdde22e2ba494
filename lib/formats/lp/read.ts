// CPLEX's LP format, with what Gurobi, GLPK, HiGHS and Xpress add to it.
import { didYouMean, quote } from '../../common/wording';
import { Cursor } from './cursor';
import { readObjective, readSeveralObjectives } from './objectives';
import { headingAt, listsNames, type LpFile, type LpSection, splitLp } from './sections';
import {
  emptySum,
  INFINITY_WORD,
  SolverFile,
  NUMBER,
  refuseLine,
  UNSUPPORTED,
} from '../solver-file/solver-file';

interface Sides {
  min?: number;
  max?: number;
}

const LIST_HEADINGS = ['Generals', 'Integers', 'Binary', 'Binaries', 'Bounds', 'Maximize'];

/** What `x RELATION limit` says of x. */
function sidesOf(relation: string, limit: number): Sides {
  if (relation === '=') return { min: limit, max: limit };
  return relation === '<=' ? { max: limit } : { min: limit };
}

/** A limit and a relation before a sum or a variable. `inf` there may be a variable's name. */
function readLeadingSide(cursor: Cursor, mayBeInfinite: boolean): Sides | undefined {
  const isInfinite = mayBeInfinite && INFINITY_WORD.test(cursor.nextWord) && cursor.sees(/s?vr/y);
  if (!isInfinite && !cursor.sees(/s?nr/y)) return undefined;
  const limit = cursor.limit()!;
  const [relation] = cursor.take(/r/y)!;
  return sidesOf({ '<=': '>=', '>=': '<=' }[relation] ?? '=', limit);
}

/** Both ends of a constraint or a bound. `form` says how one is written. */
function readSides(cursor: Cursor, leading: Sides | undefined, form: string): Sides {
  const [relation] = cursor.take(/r/y) ?? [];
  if (!relation) return leading ?? cursor.refuse(form);
  const trailing = sidesOf(relation, cursor.limit() ?? cursor.refuse(form));
  if (leading && Object.keys(trailing).some((side) => side in leading))
    cursor.refuse('A range needs two signs that point the same way, as in “1 <= x <= 5”.');
  return { ...leading, ...trailing };
}

function readConstraint(cursor: Cursor): void {
  const { line, file } = cursor;
  const name = cursor.take(/[vn]:/y)?.[0];
  if (cursor.sees(/v?:/y) && /^S[12]$/i.test(cursor.sees(/:/y) ? name! : cursor.nextWord))
    cursor.refuse(UNSUPPORTED.sos);
  const startsWithInfinity =
    cursor.sees(/s?vrs{0,2}n?v(?!:)/y) && !file.indexByName.has(cursor.nextWord);
  const leading = readLeadingSide(cursor, startsWithInfinity);
  const sum = emptySum();
  cursor.addTerms(/s{0,2}n?v(?![*^:])/y, sum);
  if (cursor.sees(/s?n?\[|s?n?v[*^]/y)) cursor.refuse(UNSUPPORTED.curved);
  const { min = -Infinity, max = Infinity } = readSides(
    cursor,
    leading,
    'A constraint is a sum of terms with variables, then <=, >= or =, then a number.',
  );
  // The arrows ->, <- and <->.
  if (cursor.sees(/sr|rs/y)) cursor.refuse(UNSUPPORTED.indicator);
  if (cursor.sees(/r/y) || (!cursor.done && !cursor.startsLine && !cursor.sees(/[vn]:/y)))
    cursor.refuse('Only a number can follow <=, >= or =.');
  file.addRow({ name, line, sum, lower: min, upper: max });
}

/** A later bound takes the place of an earlier one, as in CPLEX. */
function readBound(cursor: Cursor): void {
  const form = 'A bound is written as in “0 <= x <= 5”, “x >= 1” or “x free”.';
  const { line, file } = cursor;
  const startsWithInfinity =
    cursor.sees(/s/y) || (cursor.sees(/vrv/y) && !file.indexByName.has(cursor.nextWord));
  const leading = readLeadingSide(cursor, startsWithInfinity);
  const [name] = cursor.take(/v/y) ?? cursor.refuse(form);
  const isFree = !leading && /^free$/i.test(cursor.nextWord) && cursor.take(/v/y);
  const sides = isFree ? { min: -Infinity, max: Infinity } : readSides(cursor, leading, form);
  Object.assign(file.columns[file.column(name, line)], sides, { line });
}

/** One name under “Generals”, “Integers” or “Binaries”. */
function readDeclaration(cursor: Cursor, { kind }: LpSection, { writer }: LpFile): void {
  const { line, file } = cursor;
  const [name] = cursor.take(/v/y) ?? cursor.refuse('This section only lists variables’ names.');
  if (!file.indexByName.has(name) && writer !== 'glpk') {
    // Taken for a variable, a misplaced or misspelt heading would give the names after it the wrong type.
    const hint = headingAt(name) ? ' A heading starts its line.' : didYouMean(name, LIST_HEADINGS);
    if (hint) refuseLine(line, `${quote(name)} is not a variable of this model.${hint}`);
  }
  const column = file.columns[file.column(name, line)];
  if (column.type !== 'binary') column.type = kind === 'binaries' ? 'binary' : 'integer';
  // For Xpress alone, “Integers” end at 1 unless a bound says otherwise.
  if (kind === 'integers' && writer === 'xpress') column.max ??= 1;
}

/** The format takes `x/2`, `(x` and `x,` for names, which is not what someone who also has an `x` meant. */
function refuseAlgebraInNames({ columns, indexByName }: SolverFile): void {
  for (const { name, line } of columns) {
    const parts = name.split(/[/,;²³×·–—]/).filter((part) => part && !NUMBER.test(part));
    const joinsNames =
      parts.length > 0 && parts[0] !== name && parts.every((part) => indexByName.has(part));
    if (joinsNames || /^\([^)]*$/.test(name))
      refuseLine(
        line,
        `${quote(name)} would be read as one name. The LP format has no division, round brackets or commas between names, and a square is written x ^ 2.`,
      );
  }
}

export function readLp(text: string): SolverFile {
  const split = splitLp(text);
  const file = new SolverFile();
  file.objective.constant = split.constant;
  for (const section of split.sections) {
    const cursor = new Cursor(section, file);
    if (section.kind === 'objective') {
      file.sense = /^max/i.test(section.heading) ? 'maximize' : 'minimize';
      if (/multi/i.test(section.heading)) readSeveralObjectives(cursor);
      else readObjective(cursor);
    }
    while (!cursor.done) {
      if (listsNames(section)) readDeclaration(cursor, section, split);
      else if (section.kind === 'bounds') readBound(cursor);
      else readConstraint(cursor);
    }
  }
  refuseAlgebraInNames(file);
  return file;
}
