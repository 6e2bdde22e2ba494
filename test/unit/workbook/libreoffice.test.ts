// Parley reads workbooks whose decisions are all 0. LibreOffice calculates the same workbooks at other decisions.
// @module-tag slow
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { strToU8, zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { figureAt } from '@/lib/formats/workbook/formulas/figures';
import { Calculator } from '@/lib/formats/workbook/formulas/calculator';
import { SHEET_FUNCTIONS } from '@/lib/formats/workbook/formulas/expression';
import { placesIn, readArea } from '@/lib/spreadsheet/areas';
import { Workbook } from '@/lib/spreadsheet/workbook';
import { openPackage } from '@/lib/spreadsheet/xlsx/package';
import { packageParts, SPREADSHEET, worksheetPath } from '@/lib/spreadsheet/xlsx/package-parts';
import { runs } from '../../support/effort';
import { hasPeer } from '../../support/peers';
import { list, seeded } from '../../support/seeded';
import { formula, sheetXml } from '../../support/workbooks';
import { DECISIONS, formulaMakers, tableRows } from './random-formulas';

const BOOKS = runs(3, 8);
const OF_EACH_FUNCTION = 6;
/** LibreOffice 7 lacks XLOOKUP and the operators @ and #. They are in excel-meaning.test.ts. */
const ONLY_IN_EXCEL = ['XLOOKUP', 'SINGLE', 'ANCHORARRAY'];
const PLACES = [...placesIn(readArea(DECISIONS))];

function bookOf(seed) {
  const random = seeded(seed);
  const table = tableRows(random);
  const { fixed, linear, quadratic } = formulaMakers(random);
  const texts = [
    ...Object.values(fixed).map((make) => () => `(${make()})*B${random.whole(2, 6)}`),
    ...Object.values({ ...linear, ...quadratic }),
    ...list(4, () => linear.SUMIF),
  ].flatMap((make) => list(OF_EACH_FUNCTION, make));
  const at = (plan) => {
    const rows = table.map((cells, row) => (row === 0 ? cells : cells.with(1, plan[row - 1])));
    const sheet = sheetXml([...rows, ...texts.map((text) => [formula(text)])]);
    const parts = [
      ...packageParts(['Plan']),
      [worksheetPath(0), sheet.replace('<worksheet>', `<worksheet xmlns="${SPREADSHEET}">`)],
    ];
    return zipSync(Object.fromEntries(parts.map(([name, xml]) => [name, strToU8(xml)])));
  };
  return { texts, at, firstRow: table.length, plan: list(5, () => random.whole(-400, 900) / 8) };
}

function calculatedByLibreOffice(files) {
  const folder = mkdtempSync(path.join(tmpdir(), 'parley-soffice-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const names = files.map((_, k) => `${k}.xlsx`);
  names.forEach((name, k) => writeFileSync(path.join(folder, name), files[k]));
  const profile = `-env:UserInstallation=${pathToFileURL(path.join(folder, 'profile'))}`;
  execFileSync('soffice', [profile, '--convert-to', 'xlsx', '--outdir', 'out', ...names], {
    cwd: folder,
    env: { ...process.env, LC_ALL: 'en_US.UTF-8' },
    stdio: 'pipe',
  });
  return names.map((name) => readFileSync(path.join(folder, 'out', name)));
}

const open = (bytes) => new Workbook(openPackage(bytes));

test('the random formulas use every function that is worked out', () => {
  const made = Object.values(formulaMakers(seeded(0))).flatMap(Object.keys);
  expect([...made, ...ONLY_IN_EXCEL].sort()).toEqual(Object.keys(SHEET_FUNCTIONS).sort());
});

test.skipIf(!hasPeer('soffice'))(
  'Parley’s polynomials give what LibreOffice calculates at other decisions',
  () => {
    const books = list(BOOKS, bookOf);
    const theirs = calculatedByLibreOffice(books.map(({ at, plan }) => at(plan))).map(open);
    const differences = books.flatMap(({ texts, at, firstRow, plan }, seed) => {
      const calculator = new Calculator(open(at([0, 0, 0, 0, 0])), PLACES);
      return texts.flatMap((text, k) => {
        const place = { sheet: 0, row: firstRow + k, column: 0 };
        const { value, size } = figureAt(calculator.valueAt(place), plan);
        const expected = theirs[seed].cellAt(place).value;
        return Math.abs(value - expected) <= 1e-10 * (1 + size)
          ? []
          : `Seed ${seed}: ${text} is ${JSON.stringify(expected)}, not ${JSON.stringify(value)}`;
      });
    });
    expect(differences).toEqual([]);
  },
);
