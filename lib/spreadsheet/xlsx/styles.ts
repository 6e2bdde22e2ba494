// How cells look: the content of xl/styles.xml.

const FONTS = {
  plain: '<sz val="11"/>',
  heading: '<b/><sz val="11"/><color rgb="FFFFFFFF"/>',
  section: '<b/><sz val="11"/>',
  note: '<sz val="11"/><color rgb="FF5B6472"/>',
};

const solid = (colour: string): string =>
  `<patternFill patternType="solid"><fgColor rgb="FF${colour}"/></patternFill>`;

/** The format reserves the first two. */
const FILLS = {
  none: '<patternFill patternType="none"/>',
  reserved: '<patternFill patternType="gray125"/>',
  dark: solid('1E3A5F'),
  light: solid('E4EAF2'),
};

const NUMBER_FORMATS = { general: 0, time: 164, percent: 165 };
const WRAPPED = '<alignment horizontal="left" vertical="top" wrapText="1"/>';

interface CellFormat {
  font?: keyof typeof FONTS;
  fill?: keyof typeof FILLS;
  number?: keyof typeof NUMBER_FORMATS;
  alignment?: string;
  quoted?: boolean;
}

const LOOKS = {
  plain: {},
  heading: { font: 'heading', fill: 'dark', alignment: WRAPPED, quoted: true },
  time: { number: 'time', alignment: '<alignment horizontal="left"/>' },
  percent: { number: 'percent' },
  wrap: { alignment: WRAPPED },
  quoted: { alignment: WRAPPED, quoted: true },
  // The rest are for freeform sheets.
  form: {},
  formQuoted: { quoted: true },
  header: { font: 'heading', fill: 'dark' },
  section: { font: 'section', fill: 'light' },
  note: { font: 'note' },
} satisfies Record<string, CellFormat>;

export type Look = keyof typeof LOOKS;

/** The number by which a cell names its look. */
export const STYLE = Object.fromEntries(Object.keys(LOOKS).map((look, i) => [look, i])) as Record<
  Look,
  number
>;

function formatXml(format: CellFormat): string {
  const { font = 'plain', fill = 'none', number = 'general', alignment = '', quoted } = format;
  const attributes = [
    `numFmtId="${NUMBER_FORMATS[number]}"`,
    `fontId="${Object.keys(FONTS).indexOf(font)}"`,
    `fillId="${Object.keys(FILLS).indexOf(fill)}"`,
    'borderId="0" xfId="0"',
    quoted && 'quotePrefix="1"',
    format.number && 'applyNumberFormat="1"',
    format.font && 'applyFont="1"',
    format.fill && 'applyFill="1"',
    alignment && 'applyAlignment="1"',
  ];
  return `<xf ${attributes.filter(Boolean).join(' ')}>${alignment}</xf>`;
}

function counted(tag: string, items: string[]): string {
  return `<${tag} count="${items.length}">${items.join('')}</${tag}>`;
}

export const STYLES = [
  counted('numFmts', [
    `<numFmt numFmtId="${NUMBER_FORMATS.time}" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/>`,
    `<numFmt numFmtId="${NUMBER_FORMATS.percent}" formatCode="0.0%"/>`,
  ]),
  counted(
    'fonts',
    Object.values(FONTS).map((font) => `<font>${font}<name val="Calibri"/></font>`),
  ),
  counted(
    'fills',
    Object.values(FILLS).map((fill) => `<fill>${fill}</fill>`),
  ),
  counted('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
  counted('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
  counted('cellXfs', Object.values(LOOKS).map(formatXml)),
  counted('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
].join('\n');
