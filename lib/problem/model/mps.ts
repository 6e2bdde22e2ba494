import { isParleyError, ParleyError } from '../../common/errors';
import { refuseOverLimit } from '../faults';
import { didYouMean, list, quote } from '../../common/wording';
import { modelNumber, refuseLine, Tally, UNSUPPORTED, type Screened } from './screened';
import type { WholeType } from '../types';

const SECTIONS =
  'NAME OBJSENSE ROWS COLUMNS RHS RANGES BOUNDS QUADOBJ QMATRIX QSECTION ENDATA'.split(' ');
const REFUSED = new Map([
  ...['SOS', 'SETS'].map((word) => [word, UNSUPPORTED.sos] as const),
  ...['QCMATRIX', 'CSECTION'].map((word) => [word, UNSUPPORTED.curved] as const),
  ['INDICATORS', UNSUPPORTED.indicator],
]);
const WHOLE_BOUNDS = new Map<string, { kind: string; type: WholeType }>([
  ['BV', { kind: 'BV', type: 'binary' }],
  ['LI', { kind: 'LO', type: 'integer' }],
  ['UI', { kind: 'UP', type: 'integer' }],
]);
const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
];

type Split = (line: string) => string[];
const atSpaces: Split = (line) => line.trim().split(/\s+/, 8);
const atFixedColumns: Split = (line) =>
  FIXED_FIELDS.map(([from, to]) => line.slice(from, to).trim()).filter(Boolean);

/** A $ at the start of the third or fifth fixed field, or on its own, makes the rest of an entry a comment. */
function withoutComment(line: string): string {
  if (/^\S/.test(line)) return line;
  const isComment = (at: number): boolean => line[at] === '$' && line.slice(at - 2, at) === '  ';
  const start =
    [FIXED_FIELDS[2][0], FIXED_FIELDS[4][0]].find(isComment) ?? line.search(/\s\$(?:\s|$)/);
  return start < 0 ? line : line.slice(0, start);
}

function screen(text: string, split: Split): Screened {
  const tally = new Tally();
  const notes = new Set<string>();
  const rows: string[] = [];
  /** Each row's plain name; empty for a free row after the objective, which binds nothing. */
  const rowNames = new Map<string, string>();
  const out = {
    ROWS: [] as string[],
    COLUMNS: [] as string[][],
    RHS: [] as string[],
    RANGES: [] as string[],
    BOUNDS: [] as string[],
  };
  const given = new Set<string>();
  const bounded = new Set<number>();
  const firstSets = new Map<string, string>();
  const lastSets = new Map<string, string>();
  const quadratic = new Map<string, number>();
  let section = '';
  let sense = 'MIN';
  let title = '';
  let line = 0;
  let betweenMarkers = false;
  let lastColumn: string | undefined;

  const refuse = (message: string): never => refuseLine(line, message);
  const row = (name: string): string =>
    rowNames.get(name) ??
    refuse(`${quote(name)} is not in ROWS.${didYouMean(name, rowNames.keys())}`);
  const column = (name: string): number =>
    tally.columns.get(name) ??
    refuse(`${quote(name)} is not in COLUMNS.${didYouMean(name, tally.columns.keys())}`);
  const once = (key: string): void =>
    void (given.has(key) ? refuse('This entry was given before.') : given.add(key));
  const expectFields = (fields: string[], ...counts: number[]): void => {
    if (!counts.includes(fields.length))
      refuse(
        `An entry of ${section} has ${list(counts.map(String), 'or')} fields, not ${fields.length}.`,
      );
  };
  /** A file may hold alternative sets of limits, of which the first counts. */
  function inFirstSet(written: string): boolean {
    // An entry with no name stays in the set above.
    const name = written || (lastSets.get(section) ?? '');
    lastSets.set(section, name);
    if (!firstSets.has(section)) firstSets.set(section, name);
    if (firstSets.get(section) !== name)
      notes.add(`${section} holds several sets. Only the first was read.`);
    return firstSets.get(section) === name;
  }
  function entries(owner: string, pairs: string[], into: string[]): void {
    for (let i = 0; i < pairs.length; i += 2) {
      const name = row(pairs[i]);
      const value = modelNumber(pairs[i + 1], line);
      if (!name || (value === '0' && section === 'COLUMNS')) continue;
      if (section === 'COLUMNS') tally.countTerm();
      once(`${owner} ${name}`);
      into.push(` ${owner} ${name} ${value}`);
    }
  }
  function setSense(word: string): void {
    sense =
      /^(MAX|MIN)(?:IMI[SZ]E)?$/.exec(word.toUpperCase())?.[1] ??
      refuse(`OBJSENSE is MAX or MIN, not ${quote(word)}.`);
  }

  function readRow(fields: string[]): void {
    expectFields(fields, 2);
    const kind = fields[0].toUpperCase();
    const name = fields[1];
    if (!/^[NLGE]$/.test(kind)) refuse(`A row’s type is N, L, G or E, not ${quote(kind)}.`);
    if (rowNames.has(name)) refuse(`Two rows are called ${quote(name)}.`);
    const plain =
      kind !== 'N' ? `r${rows.push(name) - 1}` : given.has('objective') ? '' : 'objective';
    if (plain === 'objective') given.add(plain);
    if (!plain)
      notes.add(
        'The file has several N rows. The first is the objective, and the others were left out.',
      );
    if (kind !== 'N') out.ROWS.push(` ${kind} ${plain}`);
    refuseOverLimit('constraints', rows.length);
    rowNames.set(name, plain);
  }

  function readBound([type, ...fields]: string[]): void {
    const whole = WHOLE_BOUNDS.get(type.toUpperCase());
    const kind = whole?.kind ?? type.toUpperCase();
    if (/^S[CI]$/.test(kind)) refuse(UNSUPPORTED.semi);
    const valued = /^(?:UP|LO|FX)$/.test(kind);
    if (!valued && !/^(?:FR|MI|PL|BV)$/.test(kind))
      refuse(`${quote(type)} is not a type of bound.`);
    expectFields([type, ...fields], ...(valued ? [3, 4] : [2, 3, 4]));
    // “BV x 1” has a value and no set's name, although BV needs none.
    const lacksSet = kind === 'BV' && fields.length === 2 && !tally.columns.has(fields[1]);
    if (!inFirstSet(!lacksSet && fields.length > (valued ? 2 : 1) ? fields.shift()! : '')) return;
    const index = column(fields[0]);
    if (whole) tally.types.set(index, whole.type);
    bounded.add(index);
    if (kind === 'BV') return;
    if (!/UP|PL/.test(kind)) once(`lower ${index}`);
    if (!/LO|MI/.test(kind)) once(`upper ${index}`);
    out.BOUNDS.push(` ${kind} BOUND c${index} ${valued ? modelNumber(fields[1], line) : ''}`);
  }

  /** QMATRIX lists both halves of the matrix, and the other two sections list one. */
  function readProducts(fields: string[]): void {
    expectFields(fields, 3, 5);
    for (let i = 1; i < fields.length; i += 2) {
      const a = column(fields[0]);
      const b = column(fields[i]);
      const pair = `c${Math.min(a, b)} c${Math.max(a, b)}`;
      once(section === 'QMATRIX' ? `${a} ${b}` : pair);
      if (!quadratic.has(pair)) tally.countTerm();
      const share = section === 'QMATRIX' && a !== b ? 0.5 : 1;
      quadratic.set(
        pair,
        (quadratic.get(pair) ?? 0) + share * Number(modelNumber(fields[i + 1], line)),
      );
    }
  }

  function readMarker(fields: string[]): void {
    const word = fields.at(-1)!.toUpperCase();
    if (word.includes('SOS')) refuse(UNSUPPORTED.sos);
    if (word !== "'INTORG'" && word !== "'INTEND'")
      refuse(`A marker is 'INTORG' or 'INTEND', not ${quote(word)}.`);
    betweenMarkers = word === "'INTORG'";
  }

  function readEntry(fields: string[]): void {
    if (section === 'OBJSENSE') setSense(fields[0]);
    else if (section === 'ROWS') readRow(fields);
    else if (section === 'BOUNDS') readBound(fields);
    else if (section.startsWith('Q')) readProducts(fields);
    else if (section === 'COLUMNS') {
      if (fields.some((field) => /^'MARKER'$/i.test(field))) return readMarker(fields);
      // In fixed columns, an entry with a blank name goes on with the variable above.
      if (split === atFixedColumns && fields.length % 2 === 0 && lastColumn)
        fields.unshift(lastColumn);
      expectFields(fields, 3, 5);
      [lastColumn] = fields;
      const index = tally.column(fields[0]);
      if (betweenMarkers) tally.types.set(index, 'integer');
      entries(`c${index}`, fields.slice(1), (out.COLUMNS[index] ??= []));
    } else if (section === 'RHS' || section === 'RANGES') {
      expectFields(fields, 2, 3, 4, 5);
      if (inFirstSet(fields.length % 2 === 1 ? fields.shift()! : ''))
        entries(`${section}_SET`, fields, out[section]);
    } else refuse('An MPS file starts with NAME or ROWS.');
  }

  for (const content of text.split('\n').map(withoutComment)) {
    line++;
    // PuLP gives the sense in a comment, and nowhere else.
    const [, commented] = /^\*\s*SENSE\s*:\s*(M[a-z]+)/i.exec(content) ?? [];
    if (commented && !section) setSense(commented);
    if (section === 'ENDATA' || /^\s*(?:\*|$)/.test(content)) continue;
    const [first, second] = atSpaces(content);
    const word = first.toUpperCase();
    const takesName =
      /^(?:NAME|OBJSENSE|QSECTION|QCMATRIX|CSECTION)$/.test(word) &&
      (/^\S/.test(content) || !section);
    if (
      (second !== undefined && !takesName) ||
      (section === 'OBJSENSE' && /^M(?:AX|IN)/.test(word))
    )
      readEntry(split(content));
    else if (!SECTIONS.includes(word))
      refuse(
        REFUSED.get(word) ??
          `${quote(first)} is not a section that Parley reads.${didYouMean(word, SECTIONS)}`,
      );
    else {
      section = word;
      if (word === 'NAME') title = content.trim().slice(word.length, 200).trim();
      if (word === 'OBJSENSE' && second) setSense(second);
      if (word === 'QSECTION' && second && row(second) !== 'objective') refuse(UNSUPPORTED.curved);
    }
  }
  if (section !== 'ENDATA')
    throw new ParleyError('invalid', 'The file has no ENDATA line, so it may be cut short.');

  for (const index of tally.types.keys()) {
    if (bounded.has(index)) continue;
    tally.types.set(index, 'binary');
    notes.add('An integer variable with no bounds was read as 0 or 1, as most solvers read it.');
  }

  const lines = [
    ['NAME', 'OBJSENSE', ` ${sense}`, 'ROWS', ' N objective', ...out.ROWS, 'COLUMNS'],
    out.COLUMNS.flatMap((lines, index) => (lines.length > 0 ? lines : ` c${index} objective 0`)),
    ['RHS', ...out.RHS, 'RANGES', ...out.RANGES, 'BOUNDS', ...out.BOUNDS],
    quadratic.size > 0
      ? ['QUADOBJ', ...[...quadratic].map(([pair, value]) => ` ${pair} ${value}`)]
      : [],
    'ENDATA\n',
  ];
  return {
    format: 'mps',
    text: lines.flat().join('\n'),
    columns: [...tally.columns.keys()],
    types: tally.types,
    rows,
    title,
    notes: [...notes],
  };
}

/** MPS or QPS, with fields between spaces or, where names hold spaces, in the fixed columns of the old format. */
export function screenMps(text: string): Screened {
  try {
    return screen(text, atSpaces);
  } catch (error) {
    if (!isParleyError(error) || error.code !== 'invalid') throw error;
    const fitsColumns = text
      .split('\n')
      .map(withoutComment)
      .every(
        (line) =>
          /^\S/.test(line) ||
          [3, 12, 13, 22, 23, 36, 37, 38, 47, 48, 61].every((at) => (line[at] ?? ' ') === ' '),
      );
    if (!fitsColumns) throw error;
    return screen(text, atFixedColumns);
  }
}
