// What an xlsx package holds besides its sheets (ECMA-376).
import { STYLES } from './styles';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
export const SPREADSHEET = `${SCHEMAS}/spreadsheetml/2006/main`;
export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

function relationships(links: [type: string, target: string][]): string {
  const each = links.map(
    ([type, target], i) =>
      `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

/** `index` counts from 0. */
export function worksheetPath(index: number): string {
  return `xl/worksheets/sheet${index + 1}.xml`;
}

export function packageParts(sheetNames: string[]): [path: string, xml: string][] {
  const links = sheetNames.map((_, i): [string, string] => [
    'worksheet',
    `worksheets/sheet${i + 1}.xml`,
  ]);
  links.push(['styles', 'styles.xml']);
  const types = [['sheet.main', 'workbook.xml'], ...links].map(
    ([type, target]) =>
      `<Override PartName="/xl/${target}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  const sheets = sheetNames.map(
    (name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`,
  );
  const parts = [
    [
      '[Content_Types].xml',
      `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>` +
        `<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${types.join('')}</Types>`,
    ],
    ['_rels/.rels', relationships([['officeDocument', 'xl/workbook.xml']])],
    [
      'xl/workbook.xml',
      `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews>` +
        `<sheets>${sheets.join('')}</sheets></workbook>`,
    ],
    ['xl/_rels/workbook.xml.rels', relationships(links)],
    ['xl/styles.xml', `<styleSheet xmlns="${SPREADSHEET}">${STYLES}</styleSheet>`],
  ];
  return parts.map(([path, xml]) => [path, DECLARATION + xml]);
}
