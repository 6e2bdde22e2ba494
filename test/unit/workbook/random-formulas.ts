// Random formulas, made of every function that Parley works out, over a table of five rows.
import { list } from '../../support/seeded';

export const DECISIONS = 'B2:B6';
/** The date of the first row, which is 15 January 2027. */
const FIRST_DAY = 46_402;
const NAMES = ['North', 'south', 'N*', 'East', 'north'];

/** Columns: a name, the decision, a price, a date, a share, a tick, a rising step, and a price that is missing or text. */
export function tableRows(random) {
  const rows = list(5, (k) => [
    NAMES[k],
    0,
    random.whole(1, 99) / 4,
    { xml: `s="1"><v>${FIRST_DAY + 20 * k}</v>` },
    random.pick([0.05, 0.1, 0.15, 0.3]),
    { xml: `t="b"><v>${k === 0 ? 1 : random.whole(0, 1)}</v>` },
    10 * (k + 1),
    random.pick([null, 'none', random.whole(1, 9)]),
  ]);
  return [['Name', 'Amount', 'Price', 'Due', 'Share', 'Ticked', 'Step', 'Extra'], ...rows];
}

/** For each function, a way to write a number with it. `fixed` ones depend on no decision, and `linear` ones do. */
export function formulaMakers({ pick, whole, chance }) {
  let depth = 0;
  const nested = (makers, leaf) => () => {
    if (depth >= 2 || chance(0.4)) return leaf();
    depth++;
    const text = pick(Object.values(makers))();
    depth--;
    return `(${text})`;
  };
  const row = () => whole(2, 6);
  const place = () => whole(1, 5);
  const step = () => whole(10, 60);
  const name = () => `"${pick(['NORTH', 'south', 'East', 'N~*', 's*', '?ast'])}"`;
  const test = () =>
    pick([
      () => `${k()}${pick(['<', '<=', '>', '>=', '=', '<>'])}${k()}`,
      () => `0.1+0.2${pick(['=', '>', '<='])}0.3`,
      () => `E${row()}*3${pick(['=', '>'])}${pick([0.15, 0.3, 0.45])}`,
      () => `A${row()}${pick(['=', '<', '<>'])}"north"`,
      () => `E${row()}*3&""="${pick([0.15, 0.3, 0.45])}"`,
      () => `1/3&""="0.333333333333333"`,
      () => `H${row()}=""`,
      () => `F${row()}`,
    ])();
  const sign = () => pick(['<', '<=', '>', '>=', '<>', '=', '']);
  const criterion = () =>
    pick([
      () => `A2:A6,${name()}`,
      () => `A2:A6,"<>north"`,
      () => `G2:G6,"${sign()}${10 * place()}"`,
      () => `G2:G6,"${sign()}$${10 * place()}"`,
      () => `C2:C6,"${sign()}"&C${row()}`,
      () => `D2:D6,"${sign()}2027-02-${pick(['04', '10', '24'])}"`,
      () => `D2:D6,"${sign()}"&D${row()}`,
      () => `E2:E6,"${sign()}${pick([5, 10, 15])}%"`,
      () => `E2:E6,"${sign()}"&(0.1+0.2)`,
      () => `F2:F6,${pick(['TRUE', 'FALSE', '"TRUE"', 'F2'])}`,
      () => `H2:H6,"${pick(['<>', '=', 'none', '>0'])}"`,
    ])();

  const fixed = {
    COUNT: () => 'COUNT(G2:H6)',
    COUNTA: () => 'COUNTA(H1:H6)',
    ROW: () => `ROW(C${row()})+SUMPRODUCT(ROW(C2:C6),C2:C6)`,
    COLUMN: () => `COLUMN(${pick('CEG')}2)`,
    ROWS: () => `ROWS(A2:C${row()})`,
    COLUMNS: () => `COLUMNS(A2:${pick('CEG')}3)`,
    N: () => `N(H${row()})`,
    ISNUMBER: () => `ISNUMBER(H${row()})+1`,
    ISBLANK: () => `ISBLANK(H${row()})+1`,
    ISERROR: () => `ISERROR(1/N(H${row()}))+1`,
    MIN: () => `MIN(C2:C6,${k()})`,
    MAX: () => `MAX(H2:H6,${k()})`,
    AND: () => `AND(${test()},${test()})+1`,
    OR: () => `OR(${test()},${test()})+1`,
    NOT: () => `NOT(${test()})+1`,
    TRUE: () => 'TRUE()*2',
    FALSE: () => 'FALSE()+2',
    PI: () => 'PI()',
    ABS: () => `ABS(${k()}-${k()})`,
    SQRT: () => `SQRT(C${row()})`,
    EXP: () => `EXP(E${row()})`,
    LN: () => `LN(G${row()})`,
    INT: () => `INT(-${k()}/3)`,
    MOD: () => `MOD(${whole(-20, 20)},${pick([3, -4, 2.5])})`,
    ROUND: () => `ROUND(${pick(['1.005', '-2.5', k()])},${whole(-1, 2)})`,
    ROUNDUP: () => `ROUNDUP(-${k()}/7,${whole(-1, 2)})`,
    ROUNDDOWN: () => `ROUNDDOWN(${k()}/7,${whole(-1, 2)})`,
    MATCH: () =>
      pick([`MATCH(${name()},A2:A6,0)`, `MATCH(${step()},G2:G6)`, `MATCH(${place()},{9,4,1},-1)`]),
  };
  const linear = {
    SUM: () => `SUM(${pick(['B2:B6', 'A2:C3', 'B1:B4 A3:C6'])},${x()}*${k()},-${x()}%)`,
    SUMPRODUCT: () =>
      pick([
        'SUMPRODUCT(B2:B6,H2:H6)',
        `SUMPRODUCT(B2:B6*(G2:G6>${step()})*C2:C6)`,
        'SUMPRODUCT(B2:B6,--(A2:A6="north"))',
        'SUMPRODUCT(B2:B6,MATCH(A2:A6,A2:A6,0))',
        'SUMPRODUCT(SUMIF(A2:A6,A2:A6,B2:B6),C2:C6)',
        `SUMPRODUCT(B2:B6,LOOKUP(G2:G6+${place()},{0,22,43},{2,3,5}))`,
      ]),
    PRODUCT: () => `PRODUCT(${x()},${k()},H2:H6)`,
    AVERAGE: () => `AVERAGE(B2:B6,H2:H6,${x()})`,
    MMULT: () => `SUMPRODUCT(MMULT(B2:B3,{1,${place()}}))`,
    TRANSPOSE: () => 'SUMPRODUCT(MMULT(TRANSPOSE(B2:B6),C2:C6))',
    NPV: () => `NPV(E${row()},B2:B6,${x()})`,
    IF: () => `IF(${test()},${x()},${x()}-${k()})`,
    IFERROR: () => `IFERROR(${x()}/N(H${row()}),${x()})`,
    CHOOSE: () => `CHOOSE(${pick([1, 2, 2.9, 3])},${x()},${x()},${k()})`,
    OFFSET: () => `SUM(OFFSET(A1,${whole(1, 3)},1,${whole(1, 3)},${whole(1, 2)}))`,
    INDIRECT: () => `SUM(INDIRECT("B2:B"&${row()}))`,
    INDEX: () =>
      pick([
        `INDEX(B2:B6,${place()})`,
        `SUM(INDEX(B2:C6,${whole(0, 5)},${whole(0, 2)}))`,
        `INDEX((C2:C6,B2:B6),${place()},1,${whole(1, 2)})`,
        `SUM(B2:INDEX(B2:B6,${place()}))`,
      ]),
    VLOOKUP: () => `VLOOKUP(${name()},A2:C6,2,FALSE)*VLOOKUP(${step()},G2:H6,1)`,
    HLOOKUP: () => `HLOOKUP("${pick(['amount', 'Pr*'])}",A1:C6,${row()},0)`,
    LOOKUP: () => `LOOKUP(${step()},G2:G6,B2:B6)`,
    SUMIF: () => `SUMIF(${criterion()},${pick(['B2:B6', 'B2', 'B2:B3'])})`,
    SUMIFS: () => `SUMIFS(B2:B6,${criterion()},${criterion()})`,
  };
  const quadratic = {
    SUMSQ: () => `SUMSQ(B2:B4,${x()})`,
    SUMXMY2: () => 'SUMXMY2(B2:B6,C2:C6)',
    POWER: () => `POWER(${x()}-${k()},2)-${x()}*${x()}+-${x()}^2`,
  };
  const k = nested(fixed, () => pick([`C${row()}`, `E${row()}`, String(whole(1, 9))]));
  const x = nested(linear, () => `B${row()}`);
  return { fixed, linear, quadratic };
}
