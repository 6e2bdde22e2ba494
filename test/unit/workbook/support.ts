import { importProblem } from '@/lib/formats/import';
import { formula, sheetXml, solver, workbook } from '../../support/workbooks';

/** The decisions are B2:C2, saved as 2 and 3. The objective goes in B9, and more cells from row 10 on. */
export const PLAN = [
  [null, 'Chairs', 'Tables'],
  ['Quantity', 2, 3],
  ['Margin', 30, 50],
  ['Wood', 4, 7],
  ['Kind', 'small', 'large'],
  ['Size', 10, 20],
  [],
  [],
];

export function plan(objective, { rows = [], settings, defined = [], sheets, ...rest } = {}) {
  return workbook(
    { Plan: sheetXml([...PLAN, ['Profit', objective], ...rows]), ...sheets },
    {
      defined: [...solver({ adj: 'Plan!$B$2:$C$2', opt: 'Plan!$B$9', ...settings }), ...defined],
      ...rest,
    },
  );
}

export const read = (bytes, options) => importProblem(bytes, 'plan.xlsx', options);

export async function objectiveOf(text, saved, options) {
  return (await read(plan(formula(text, saved), options))).draft.parties[0].maximize;
}
