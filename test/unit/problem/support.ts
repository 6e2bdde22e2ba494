import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { checkProblem } from '@/lib/problem/check';
import { importProblem } from '@/lib/problem/import';

export const SEEDED = { seed: 2011 };

export const exampleText = (id) =>
  readFileSync(new URL(`../../../examples/${id}.yaml`, import.meta.url), 'utf8');

/** A small valid problem file, with any part replaced. */
export function problemFile({
  names = ['x', 'y'],
  objective = names[0],
  rules = [],
  ...rest
} = {}) {
  return {
    title: 'Test',
    parties: [
      { id: 'a', level: 'upper', maximize: objective },
      { id: 'b', level: 'lower', minimize: '0' },
    ],
    variables: names.map((name) => ({ name, owner: 'a' })),
    constraints: rules.map((rule) => ({ rule })),
    ...rest,
  };
}

/** Everything about a problem but how its algebra was typed. */
export function meaning({ file, ...checked }) {
  const parties = file.parties.map(({ maximize, minimize, ...words }) => words);
  return { ...checked, file: { ...file, parties, constraints: undefined } };
}

export const importText = (text, name) => importProblem(Buffer.from(text), name);

export async function importChecked(content, name) {
  return checkProblem((await importProblem(Buffer.from(content), name)).draft);
}

export function refusalOf(input) {
  try {
    checkProblem(input);
  } catch (error) {
    if (error.name === 'ParleyError') return error;
    throw error;
  }
  throw new Error('The problem was accepted');
}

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
    return `<c r="${String.fromCharCode(65 + column)}${row + 1}" ${inside}</c>`;
  };
  const data = rows.map(
    (cells, row) =>
      `<row r="${row + 1}">${cells.map((value, i) => cell(value, row, i)).join('')}</row>`,
  );
  return `<worksheet><sheetData>${data.join('')}</sheetData>${after}</worksheet>`;
}

/** Style 1 is a date, and style 2 a number followed by the word "days". */
export function workbook(sheets) {
  const names = Object.keys(sheets);
  const each = (write) => names.map(write).join('');
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${each((name, i) => `<sheet name="${name}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="s" Type="a/styles" Target="styles.xml"/>${each(
      (_, i) => `<Relationship Id="r${i}" Type="a/worksheet" Target="/xl/worksheets/${i}.xml"/>`,
    )}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0 &quot;days&quot;"/></numFmts>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="16"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    ...Object.fromEntries(names.map((name, i) => [`xl/worksheets/${i}.xml`, sheets[name]])),
  };
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])),
    { level: 1 },
  );
}
