// The outline of an xlsx or xlsm file: its sheets, names and tables. Macros are never unpacked.
import { ParleyError } from '../../common/errors';
import { type Area, readArea } from '../areas';
import { DAY_ZERO } from '../dates';
import { numberStyles, sharedStrings, unescape } from './lookups';
import { DAMAGED, pathKey, unzipXml } from './unzip';
import { readXml } from './xml';

export const WORKBOOK_PATH = 'xl/workbook.xml';

const NO_CELLS = new TextEncoder().encode('<worksheet/>');

interface SheetPart {
  name: string;
  hidden: boolean;
  path: string;
  xml: Uint8Array;
}

export interface DefinedName {
  name: string;
  /** Set if the name holds on that sheet alone. */
  sheet?: number;
  formula: string;
}

export interface Table {
  name: string;
  area: Area;
  columns: string[];
  headerRows: number;
  totalRows: number;
}

export interface Package {
  sheets: SheetPart[];
  names: DefinedName[];
  strings: string[];
  /** The styles that show a number as a date. */
  dates: Set<number>;
  /** Those that show 0.4 as 40%. */
  percentages: Set<number>;
  /** The time that its dates count from. */
  dayZero: number;
  /** False where the file itself says that its formulas' saved values are yet to be calculated, as scripts' files do. */
  isCalculated: boolean;
  tables(): Table[];
}

interface Link {
  id?: string;
  type?: string;
  path: string;
}

/** The parts that one part refers to. */
function linksOf(parts: Map<string, Uint8Array>, from: string): Link[] {
  const links: Link[] = [];
  readXml(parts.get(from.replace(/[^/]*$/, '_rels/$&.rels')), {
    open(tag, attribute) {
      if (tag !== 'Relationship') return;
      const target = pathKey(attribute('Target') ?? '');
      const steps = target.startsWith('/') ? [] : from.split('/').slice(0, -1);
      for (const step of target.split('/')) {
        if (step === '..') steps.pop();
        else if (step && step !== '.') steps.push(step);
      }
      links.push({
        id: attribute('Id'),
        type: attribute('Type')?.split('/').pop(),
        path: steps.join('/'),
      });
    },
  });
  return links;
}

function readTable(xml: Uint8Array | undefined, sheet: number): Table[] {
  const tables: Table[] = [];
  readXml(xml, {
    open(tag, attribute) {
      if (tag === 'tableColumn') tables[0]?.columns.push(unescape(attribute('name') ?? ''));
      const area = tag === 'table' && readArea(attribute('ref'), sheet);
      if (!area) return;
      tables.push({
        name: attribute('displayName') ?? attribute('name') ?? '',
        area,
        columns: [],
        headerRows: Number(attribute('headerRowCount') ?? 1),
        totalRows: Number(attribute('totalsRowCount') ?? 0),
      });
    },
  });
  return tables;
}

export function openPackage(bytes: Uint8Array): Package {
  const parts = unzipXml(bytes);
  if (!parts.has(WORKBOOK_PATH))
    throw new ParleyError(
      'invalid',
      'This zip file is not an xlsx workbook. Save the sheet as xlsx or CSV.',
    );
  const links = linksOf(parts, WORKBOOK_PATH);
  const paths = new Map(links.map(({ id, path }) => [id, path]));
  const partOfType = (wanted: string): Uint8Array | undefined =>
    parts.get(links.find(({ type }) => type === wanted)?.path ?? '');

  const sheets: SheetPart[] = [];
  const names: DefinedName[] = [];
  const taken = new Set<string>();
  let dayZero = DAY_ZERO.from1900;
  let isCalculated = true;
  readXml(parts.get(WORKBOOK_PATH), {
    open(tag, attribute) {
      const isOn = (name: string): boolean => /^(?:1|true)$/.test(attribute(name) ?? '');
      const isOff = (name: string): boolean => /^(?:0|false)$/.test(attribute(name) ?? '');
      if (tag === 'workbookPr' && isOn('date1904')) dayZero = DAY_ZERO.from1904;
      if (tag === 'calcPr') {
        const isLeftAsItWas = attribute('calcMode') === 'manual' && isOff('calcOnSave');
        isCalculated = !isOn('fullCalcOnLoad') && !isOff('calcCompleted') && !isLeftAsItWas;
      }
      if (tag === 'definedName') {
        const local = attribute('localSheetId');
        names.push({
          name: attribute('name') ?? '',
          sheet: local ? Number(local) : undefined,
          formula: '',
        });
      }
      if (tag !== 'sheet') return;
      const path = paths.get(attribute('id')) ?? '';
      const xml = parts.get(path);
      if (!xml) throw new ParleyError('invalid', DAMAGED);
      const hidden = /hidden/i.test(attribute('state') ?? '');
      // One part under many names would multiply the work.
      sheets.push({
        name: attribute('name') ?? '',
        hidden,
        path,
        xml: taken.has(path) ? NO_CELLS : xml,
      });
      taken.add(path);
    },
    close(tag, text) {
      if (tag === 'definedName') names.at(-1)!.formula = text;
    },
  });
  return {
    sheets,
    names,
    strings: sharedStrings(partOfType('sharedStrings')),
    ...numberStyles(partOfType('styles')),
    dayZero,
    isCalculated,
    tables: () =>
      sheets.flatMap((sheet, index) =>
        linksOf(parts, sheet.path).flatMap(({ type, path }) =>
          type === 'table' ? readTable(parts.get(path), index) : [],
        ),
      ),
  };
}
