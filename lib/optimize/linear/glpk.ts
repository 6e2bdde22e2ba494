// Hands the LP of lp.ts to GLPK's simplex method, which takes rows and columns by name.
import type { LinearTerm } from '../../common/quadratic';
import { solvers } from '../solvers';
import type { LinearProgram } from '../types';

/** GLPK has no guard against cycling but the clock. */
const SECONDS = 1;

/** The optimum as GLPK sees it, unchecked, or null if it found none. */
export function solveWithGlpk({
  cost,
  lower,
  upper,
  rows,
}: LinearProgram): { x: number[]; rowDuals: number[] } | null {
  const { glpk } = solvers();
  const named = ({ variable, coefficient }: LinearTerm): { name: string; coef: number } => ({
    name: `x${variable}`,
    coef: coefficient,
  });
  const sides = (lb: number, ub: number): { type: number; lb: number; ub: number } => {
    if (lb === -Infinity && ub === Infinity) return { type: glpk.GLP_FR, lb: 0, ub: 0 };
    if (lb === -Infinity) return { type: glpk.GLP_UP, lb: 0, ub };
    if (ub === Infinity) return { type: glpk.GLP_LO, lb, ub: 0 };
    return { type: lb === ub ? glpk.GLP_FX : glpk.GLP_DB, lb, ub };
  };
  const { result } = glpk.solve(
    {
      name: 'lp',
      objective: {
        direction: glpk.GLP_MIN,
        name: 'cost',
        vars: cost.map((coefficient, variable) => named({ variable, coefficient })),
      },
      subjectTo: rows.map((row, i) => ({
        name: `r${i}`,
        vars: row.terms.map(named),
        bnds: sides(row.lower, row.upper),
      })),
      bounds: lower.map((low, j) => ({ name: `x${j}`, ...sides(low, upper[j]) })),
    },
    { msglev: glpk.GLP_MSG_OFF, presol: false, tmlim: SECONDS },
  );
  if (result.status !== glpk.GLP_OPT) return null;
  return {
    x: cost.map((_, j) => result.vars[`x${j}`]),
    rowDuals: rows.map((_, i) => result.dual?.[`r${i}`] ?? 0),
  };
}
