// A column means something only in some kinds of row. What it holds in any other would be lost, and is refused.
import { quote } from '../../common/wording';
import { type Row, textOf } from '../../spreadsheet/grid';
import type { RecognisedSheet } from './recognise';
import type { TermsRow } from './rows';
import type { Layout } from './table';
import { LATER_HEADINGS, type LaterKind, READ_COLUMNS } from './words';

type Column = keyof Layout['columns'] | 'terms';

const LATER = Object.keys(LATER_HEADINGS) as LaterKind[];
const EVERY: Column[] = ['terms', ...(Object.keys(READ_COLUMNS) as Column[]), ...LATER];
const SUM: Column[] = ['terms', 'algebra', 'constant'];

/** Marks of confidentiality have a check of their own. */
const allBut = (used: Column[]): Column[] =>
  EVERY.filter((column) => ![...used, 'sign', 'confidential'].includes(column));

export function checkCellsFitRows(sheet: RecognisedSheet): void {
  const { grid, terms, columns, objectives, partyRows, measures, demands, constraints } = sheet;
  const rowsOf = (entries: TermsRow[]): Row[] => entries.map(({ row }) => row);
  const rules = constraints.filter(({ sign }) => sign === 'rule');
  const unused: [kind: string, rows: Row[], columns: Column[]][] = [
    ['an objective', rowsOf(objectives), ['label']],
    ['a constraint', rowsOf(constraints), LATER],
    ['a rule that is written out', rowsOf(rules), ['terms', 'constant', 'limit', 'upperLimit']],
    ['a party', partyRows, allBut(['party', 'level', 'brief', 'weight', 'votes'])],
    ['a measure', rowsOf(measures), allBut([...SUM, 'party', 'unit', 'label'])],
    ['a demand', rowsOf(demands), allBut([...SUM, 'party', 'limit', 'upperLimit'])],
  ];
  for (const [kind, rows, kinds] of unused) {
    const places = kinds.flatMap((each) => (each === 'terms' ? terms : (columns[each] ?? [])));
    for (const row of rows) {
      const column = places.find((place) => place in row.cells);
      if (column === undefined) continue;
      const cause = `holds ${quote(textOf(row.cells[column]))}, which means nothing for ${kind}`;
      grid.refuse(row, column, `${cause} and would be lost. Move it or delete it.`);
    }
  }
}
