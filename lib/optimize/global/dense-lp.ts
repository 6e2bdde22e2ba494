import { dot } from '../quadratic';
import type { Budget, LinearTerm, Row } from '../types';
import type { NodeAnswer, NodeLp } from './node-lp';

/** `sign * terms >= sign * side`, from a row or (`row` -1) a column's bound. */
interface Face {
  terms: LinearTerm[];
  sign: number;
  side: number;
  row: number;
}

const BROKEN = 1e-9;
const PIVOT = 1e-9;

/**
 * The dual simplex method for LPs with a few columns, all bounded, where one call to HiGHS costs more than a whole
 * solve. A vertex is where `count` faces meet, and edge k leaves face k while staying on the others. Each pivot brings
 * in the face that the vertex breaks most.
 */
export function denseNodeLp(count: number, budget: Budget): NodeLp {
  const edges = new Float64Array(count * count);
  const [z, multipliers, rates] = [
    new Float64Array(count),
    new Float64Array(count),
    new Float64Array(count),
  ];
  const columns = Array.from({ length: count }, (_, variable) => [{ variable, coefficient: 1 }]);
  const meeting: Face[] = [];
  let box = { lower: [0], upper: [0] };
  let rows: Row[] = [];
  let entries = 0;

  const mostBroken = (): Face | null => {
    let face: Face | null = null;
    let worst = BROKEN;
    for (let k = -count; k < rows.length; k++) {
      const terms = k < 0 ? columns[k + count] : rows[k].terms;
      const value = k < 0 ? z[k + count] : dot(terms, z);
      const lower = k < 0 ? box.lower[k + count] : rows[k].lower;
      const upper = k < 0 ? box.upper[k + count] : rows[k].upper;
      if (lower - value <= worst && value - upper <= worst) continue;
      worst = Math.max(lower - value, value - upper);
      face = {
        terms,
        sign: value < lower ? 1 : -1,
        side: value < lower ? lower : upper,
        row: Math.max(-1, k),
      };
    }
    return face;
  };

  /** Harris's ratio test: of the faces whose multiplier runs out about first, the one with the steepest edge. */
  const leaving = ({ terms, sign }: Face): number => {
    let limit = Infinity;
    for (let k = 0; k < count; k++) {
      let rate = 0;
      for (let t = 0; t < terms.length; t++)
        rate += terms[t].coefficient * edges[k * count + terms[t].variable];
      rates[k] = sign * rate;
      if (rates[k] > PIVOT) limit = Math.min(limit, (multipliers[k] + 1e-12) / rates[k]);
    }
    let chosen = -1;
    for (let k = 0; k < count; k++) {
      if (
        rates[k] > PIVOT &&
        multipliers[k] <= limit * rates[k] &&
        (chosen < 0 || rates[k] > rates[chosen])
      )
        chosen = k;
    }
    return chosen;
  };

  const pivot = (face: Face, out: number, breach: number): void => {
    const [at, entering] = [out * count, multipliers[out] / rates[out]];
    for (let j = 0; j < count; j++) z[j] += breach * (edges[at + j] /= rates[out]);
    for (let k = 0; k < count; k++) {
      const rate = rates[k];
      if (k === out || rate === 0) continue;
      multipliers[k] = Math.max(0, multipliers[k] - entering * rate);
      for (let j = 0; j < count; j++) edges[k * count + j] -= rate * edges[at + j];
    }
    multipliers[out] = entering;
    meeting[out] = face;
  };

  const answer = (): NodeAnswer => {
    const rowDuals = rows.map(() => 0);
    meeting.forEach(({ row, sign }, k) => row >= 0 && (rowDuals[row] += sign * multipliers[k]));
    return { z: Array.from(z), rowDuals };
  };

  const add = (added: Row[]): void => {
    rows = rows.concat(added);
    for (const { terms } of added) entries += terms.length;
  };

  return {
    load(lp) {
      [box, rows, entries] = [lp, [], 0];
      add(lp.rows);
      edges.fill(0);
      for (let j = 0; j < count; j++) {
        const sign = lp.cost[j] < 0 ? -1 : 1;
        z[j] = sign > 0 ? lp.lower[j] : lp.upper[j];
        edges[j * count + j] = sign;
        // Most costs are zero, and would let the method cycle.
        multipliers[j] = Math.abs(lp.cost[j]) + 1e-10 * (1 + Math.sin(j) ** 2);
        meeting[j] = { terms: columns[j], sign, side: z[j], row: -1 };
      }
    },
    add,
    solve() {
      budget.work -= 15 + entries / 8;
      for (let pivots = 0; pivots < 10 * (count + rows.length); pivots++) {
        const face = mostBroken();
        if (!face) return answer();
        budget.work -= (count * count + 3 * entries) / 1000;
        const breach = face.sign * (face.side - dot(face.terms, z));
        const out = leaving(face);
        // So small a breach may be rounding, and the duals so far still give a bound.
        if (out < 0) return breach > 1e-7 ? 'infeasible' : answer();
        pivot(face, out, breach);
      }
      return answer();
    },
    basis: () => undefined,
    dispose: () => {},
  };
}
