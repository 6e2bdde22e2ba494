// How far the hidden columns reach on S, and the multipliers of their choices. Both are measured on S with the choices
// left out, which holds every plan.
import { sum } from '../../common/arithmetic';
import { ParleyError } from '../../common/errors';
import {
  curvedVariables,
  linearFunction,
  type Quadratic,
  weightedSum,
} from '../../common/quadratic';
import { partsOf } from '../../common/ratio';
import {
  type Box,
  extentOf,
  feasiblePoint,
  impliedBox,
  type Region,
  relaxed,
  scaleRegion,
  scalingOf,
  unscalePoint,
} from '../../optimize';
import {
  decisionsIn,
  needsChoice,
  type Range,
  withExtremeRanges,
} from '../../problem/hidden-columns';
import type { Problem } from '../../problem/types';
import { type Multipliers, rowBetween, signOf } from '../../problem/extreme-rows';

/** Up to this many columns times rows, two LPs for each are affordable. */
const EXACT_SIZE = 200_000;
/** A reach is widened by this share, so that a solver's error in it cuts off no plan. */
const MARGIN = 1e-6;
/** A reach that is this small a share of the terms in it is none. */
const NO_REACH = 1e-11;

/** A column, and a side on which it has no end. */
export interface Endless {
  variable: number;
  side: 'lower' | 'upper';
}

const rangesIn = ({ lower, upper }: Box): Range[] => lower.map((low, j) => [low, upper[j]]);

const isEndless = (range: Range): boolean => !range.every(Number.isFinite);

/** Each column's range. The `wanted` ones get LPs where that is affordable, or where the rows imply no end. */
function rangesOn(whole: Region, wanted: number[]): Range[] {
  const region = relaxed(whole);
  const ranges = rangesIn(impliedBox(region));
  const isAffordable = wanted.length * region.rows.length <= EXACT_SIZE;
  const measured = wanted.filter((j) => isAffordable || isEndless(ranges[j]));
  if (measured.length === 0) return ranges;
  const scaling = scalingOf(region, []);
  const scaled = scaleRegion(scaling, region);
  // An empty S is for the analysis to explain, and any range will do for it.
  if (!feasiblePoint(scaled)) return ranges.map((range) => (isEndless(range) ? [0, 0] : range));
  const extent = extentOf(scaled, measured);
  const [lower, upper] = [extent.lower, extent.upper].map((y) => unscalePoint(scaling, y, region));
  for (const j of measured) ranges[j] = [lower[j], upper[j]];
  return ranges;
}

/** `amount` is a difference between the linear `functions`. */
function withMargin(amount: number, functions: Quadratic[], ranges: Range[]): number {
  const terms = functions.flatMap(({ linear }) => linear);
  const sizeOf = (j: number): number =>
    Math.max(0, ...ranges[j].filter(Number.isFinite).map(Math.abs));
  const size = sum(
    terms.map(({ variable, coefficient }) => Math.abs(coefficient) * sizeOf(variable)),
  );
  return amount <= NO_REACH * size ? 0 : amount * (1 + MARGIN);
}

/** The region, with the limit that its arguments set on the side where no row holds a hidden column. */
export function withFarLimits(problem: Problem, region: Region): Region {
  const { variables, goals, extremes } = problem;
  const count = variables.length;
  const products = goals.flatMap(({ objective }) => partsOf(objective.ratio));
  const curved = new Set(curvedVariables(products.flatMap((part) => part.products)));
  // Searches need an end for these, and can do without for the rest.
  const searched = extremes.filter((extreme, k) => needsChoice(extreme) || curved.has(count + k));
  const implied = rangesIn(impliedBox(region));
  const endless = decisionsIn(
    searched.flatMap(({ of }) => of),
    count,
    extremes,
  ).filter((j) => isEndless(implied[j]));
  const ranges = withExtremeRanges(rangesOn(region, endless).slice(0, count), extremes);
  const [lower, upper] = [[...region.lower], [...region.upper]];
  extremes.forEach((extreme, k) => {
    const j = count + k;
    const [low, high] = ranges[j];
    const width = withMargin(high - low, extreme.of, ranges);
    if (extreme.kind === 'max') upper[j] = width < Infinity ? low + width : high;
    else lower[j] = width < Infinity ? high - width : low;
  });
  return { ...region, lower, upper };
}

/** `region` has its far limits. Refuses a choice among arguments that can differ without end. */
export function multipliersOn(problem: Problem, region: Region): Multipliers {
  // Each argument's lead over the first gets a column of its own, so that its range can be measured.
  const leads = problem.extremes.map((extreme) => {
    const [first, ...others] = needsChoice(extreme) ? extreme.of : [];
    const sign = signOf(extreme);
    return others.map((part) => weightedSum([part, first], [sign, -sign]));
  });
  const all = leads.flat();
  const columns = all.map((_, i) => region.lower.length + i);
  const definitions = all.map((lead, i) => {
    const column = linearFunction([{ variable: columns[i], coefficient: -1 }]);
    return rowBetween(weightedSum([lead, column]), 0, 0);
  });
  const withLeads = {
    ...region,
    lower: [...region.lower, ...all.map(() => -Infinity)],
    upper: [...region.upper, ...all.map(() => Infinity)],
    rows: [...region.rows, ...definitions],
  };
  const ranges = rangesOn(withLeads, columns);

  let next = region.lower.length;
  return leads.map((theirs) => {
    const measured = theirs.map((lead): Range => {
      const range = ranges[next++];
      if (isEndless(range)) throw needsEnd(problem, endlessIn(problem, region, lead));
      return range;
    });
    const withFirst: Range[] = [[0, 0], ...measured];
    const highs = withFirst.map(([, high]) => high);
    const [highest, second] = highs.toSorted((a, b) => b - a);
    return withFirst.map(([low, high]) =>
      withMargin((high === highest ? second : highest) - low, theirs, ranges),
    );
  });
}

/** A decision without a limit, through which a linear function has none. */
export function endlessIn({ variables, extremes }: Problem, region: Region, q: Quadratic): Endless {
  const decisions = decisionsIn([q], variables.length, extremes);
  const ranges = rangesOn(region, decisions);
  const variable = decisions.find((j) => isEndless(ranges[j])) ?? decisions[0];
  return { variable, side: ranges[variable][1] === Infinity ? 'upper' : 'lower' };
}

/** It doesn't say which formula, since that may be confidential. */
function needsEnd({ variables }: Problem, { variable, side }: Endless): ParleyError {
  const { name } = variables[variable];
  const key = side === 'upper' ? 'max' : 'min';
  return new ParleyError(
    'invalid',
    `${name} can ${side === 'upper' ? 'rise' : 'fall'} without end. A max or an abs that is wanted high, or a min that is wanted low, can be solved for only if what is in it has limits. Give ${name} a ${key}, or add a constraint that limits it.`,
    `variables[${variable}].${key}`,
  );
}
