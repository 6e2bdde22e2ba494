// A plan whose margins are each looked up in, or added up from, a long list of orders.
import { list } from './seeded';
import { formula, sheetXml, solver, workbook } from './workbooks';

const price = (order) => 1 + (order % 7);

/** For the plan's row `k`, of `size`: a formula, and what it gives. */
const MARGINS = {
  VLOOKUP(k, size, orders) {
    const order = Math.floor(((k + 1) * orders) / size) - 1;
    return [`VLOOKUP("Order ${order}",Orders!$A$1:$C$${orders},3,FALSE)`, price(order)];
  },
  SUMIF(k, size, orders) {
    const own = list(Math.ceil((orders - k) / size), (i) => price(k + i * size));
    return [`SUMIF(Orders!B:B,A${k + 1},Orders!C:C)`, own.reduce((sum, each) => sum + each, 0)];
  },
};

/** With `asNumbers`, the margins are typed in place of their formulas. */
export function lookupWorkbook(name, size, orders, asNumbers = false) {
  const margins = list(size, (k) => MARGINS[name](k, size, orders));
  const plan = margins.map(([text, value], k) => [
    `Item ${k}`,
    0,
    asNumbers ? value : formula(text, value),
  ]);
  const sheets = {
    Plan: sheetXml([...plan, ['Profit', formula(`SUMPRODUCT(B1:B${size},C1:C${size})`, 0)]]),
    Orders: sheetXml(list(orders, (i) => [`Order ${i}`, `Item ${i % size}`, price(i)])),
  };
  const defined = solver({ adj: `Plan!$B$1:$B$${size}`, opt: `Plan!$B$${size + 1}` });
  return workbook(sheets, { defined });
}
