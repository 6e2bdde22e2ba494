// Writes small xlsx files as spreadsheet programs do, for the readers to be tested on.
import { strToU8, zipSync } from 'fflate';
import { columnLetters } from '@/lib/spreadsheet/cells';

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** A cell is a number, a text, null, or `{ xml }` for the rest of its tag as a spreadsheet program would write it. */
export function sheetXml(rows, after = '') {
  const cell = (value, row, column) => {
    if (value === null) return '';
    const inside =
      value.xml ??
      (typeof value === 'number'
        ? `><v>${value}</v>`
        : `t="inlineStr"><is><t>${escaped(value)}</t></is>`);
    return `<c r="${columnLetters(column)}${row + 1}" ${inside}</c>`;
  };
  const data = rows.map(
    (cells, row) =>
      `<row r="${row + 1}">${cells.map((value, i) => cell(value, row, i)).join('')}</row>`,
  );
  return `<worksheet><sheetData>${data.join('')}</sheetData>${after}</worksheet>`;
}

/** A cell with a formula and its saved value. `attributes` make it a shared or an array formula. */
export function formula(text, saved, attributes = '') {
  const value = saved === undefined ? '' : `<v>${saved}</v>`;
  return {
    xml: `${typeof saved === 'string' ? 't="str"' : ''}><f ${attributes}>${escaped(text)}</f>${value}`,
  };
}

const RELATIONS = { '<=': 1, '=': 2, '>=': 3, integer: 4, binary: 5, different: 6 };

/** Solver's settings for one sheet, as defined names. A rule is `[cells, relation, limit]`. */
export function solver({ sheet = 0, rules = [], ...settings }) {
  const numbered = rules.flatMap(([cells, relation, limit = 0], k) => [
    [`lhs${k + 1}`, cells],
    [`rel${k + 1}`, RELATIONS[relation]],
    [`rhs${k + 1}`, limit],
  ]);
  return [...Object.entries({ typ: 1, neg: 1, num: rules.length, ...settings }), ...numbered].map(
    ([name, text]) => ({ name: `solver_${name}`, sheet, text }),
  );
}

/**
 * Style 1 is a date, and style 2 a number followed by the word "days". `table` is on the first sheet,
 * `others` are further parts of the file, and `settings` is XML for the workbook's own part.
 */
export function workbook(sheets, { defined = [], table, others, settings = '' } = {}) {
  const definitions = defined.map(
    ({ name, sheet, text }) =>
      `<definedName name="${name}"${sheet === undefined ? '' : ` localSheetId="${sheet}"`}>${escaped(String(text))}</definedName>`,
  );
  const names = Object.keys(sheets);
  const each = (write) => names.map(write).join('');
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${each((name, i) => `<sheet name="${name}" r:id="r${i}"/>`)}</sheets><definedNames>${definitions.join('')}</definedNames>${settings}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="s" Type="a/styles" Target="styles.xml"/>${each(
      (_, i) => `<Relationship Id="r${i}" Type="a/worksheet" Target="/xl/worksheets/${i}.xml"/>`,
    )}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0 &quot;days&quot;"/></numFmts>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="16"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    ...Object.fromEntries(names.map((name, i) => [`xl/worksheets/${i}.xml`, sheets[name]])),
    ...(table && {
      'xl/worksheets/_rels/0.xml.rels':
        '<Relationships><Relationship Id="t" Type="a/table" Target="../tables/1.xml"/></Relationships>',
      'xl/tables/1.xml': `<table displayName="${table.name}" ref="${table.cells}"><tableColumns>${table.columns.map((name) => `<tableColumn name="${name}"/>`).join('')}</tableColumns></table>`,
    }),
    ...others,
  };
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])),
    { level: 1 },
  );
}
