// The smallest way out of a deadlock. Each bound and each demand may widen by e ≥ 0, which is measured against the range
// of what it is on:
//   minimise Σ e / width subject to x in S, lowⱼ − e ≤ xⱼ ≤ highⱼ + e′, and least − e ≤ q(x) ≤ most + e′
// A demand over sets has one figure, so it widens once for all its cells. Its range is that of its widest cell.
import { clamp } from '../../common/arithmetic';
import { linearFunction, times } from '../../common/quadratic';
import { excessOver, hasDivisor, type Ratio } from '../../common/ratio';
import { type Box, rangeOver, type Region, scaleQuadratic } from '../../optimize';
import { rangeBoxOf } from '../points';
import { withoutDemands } from './demands';
import { cheapestPoint, type Elastic, normalElastic } from './elastic';
import { cheapestWithRatios, type ElasticRatio } from './elastic-ratios';
import { nearEnough } from './preferences';
import { type Range, withRanges } from './quantity-range';
import { type DemandEnd, type ScaledProblem, WIDTH } from './scaled-problem';

/** Prices of widening differ by up to this share, to tell equal ways out apart. */
const TIE_BREAK = 1e-6;
/** In ranges. A ratio that is demanded farther off pulls no harder, and would drown the rest. */
const FARTHEST = 1e6;

/** The scaled point of S that needs the least total widening of the `narrowed` box and of the demands. */
export function leastWidened(scaledProblem: ScaledProblem, narrowed: Region): number[] {
  const { problem, analysis, ideals } = scaledProblem;
  const demandEnds = scaledProblem.demandEnds.filter(({ cells }) => cells.length > 0);
  const region = withoutDemands(scaledProblem, scaledProblem.region);
  const linear = boundElastics(scaledProblem, narrowed);
  const ratios: ElasticRatio[] = [];
  if (demandEnds.length > 0)
    withRanges(scaledProblem, (rangeOf) => {
      const box = rangeBoxOf(problem, analysis);
      for (const end of demandEnds) {
        const quantities = end.cells.map(({ quantity }) => quantity);
        const widest = widestOf(quantities, box);
        const range = rangeOf(widest);
        if (!quantities.some(hasDivisor)) {
          linear.push(demandElastic(scaledProblem, end, range));
          continue;
        }
        // An LP for each of many cells would be slow, and a divisor's size only scales its row.
        const sizes = quantities.map((quantity) =>
          quantity === widest && widest.divisor
            ? rangeOf({ numerator: widest.divisor })[1]
            : largestDivisor(quantity, box),
        );
        ratios.push(ratioElastic(scaledProblem, end, range, sizes));
      }
    });
  if (ratios.length === 0) return cheapestPoint(region, linear, ideals[0]);
  return cheapestWithRatios(region, { linear, ratios }, ideals);
}

const largestDivisor = ({ divisor }: Ratio, box: Box): number =>
  divisor ? rangeOver(box, divisor)[1] : 1;

/** As far as the ranges of the decisions tell, each taken alone. */
function widestOf(quantities: Ratio[], box: Box): Ratio {
  const widths = quantities.map((quantity) => {
    const [least, most] = rangeOver(box, quantity.numerator);
    return (most - least) / largestDivisor(quantity, box) || 0;
  });
  return quantities[widths.indexOf(Math.max(...widths))];
}

/**
 * Just above 1, and fixed by the name. It makes the way out unique, so that when one party takes its part, the parts
 * of the others stay as they were.
 */
function tieBreaker(name: string): number {
  let hash = 0;
  for (let i = 0; i < name.length; i++)
    hash = Math.imul(hash ^ name.charCodeAt(i), 0x9e3779b1) ^ (hash >>> 15);
  return 1 + (TIE_BREAK * (hash >>> 0)) / 2 ** 32;
}

const tieBreakerOf = ({ party, side, on }: DemandEnd): number =>
  tieBreaker(`${party} ${side} ${on}`);

/** It turns a least into a most. */
const signOf = ({ side }: DemandEnd): number => (side === 'low' ? -1 : 1);

function boundElastics({ problem, region, widths }: ScaledProblem, narrowed: Region): Elastic[] {
  return problem.variables.flatMap(({ name }, variable) =>
    (['lower', 'upper'] as const).flatMap((side) => {
      if (narrowed[side][variable] === region[side][variable]) return [];
      const sign = side === 'lower' ? -1 : 1;
      return {
        excesses: [
          linearFunction([{ variable, coefficient: sign }], -sign * narrowed[side][variable]),
        ],
        price: tieBreaker(name) / widths[variable],
      };
    }),
  );
}

function demandElastic({ scaling }: ScaledProblem, end: DemandEnd, [least, most]: Range): Elastic {
  const scaled = end.cells.map(({ quantity }) =>
    times(scaleQuadratic(scaling, excessOver(quantity, end.value)), signOf(end)),
  );
  const { excesses, price: size } = normalElastic({ excesses: scaled, price: 1 });
  const terms = Math.max(...excesses.map(({ linear }) => linear.length));
  const width = clamp((most - least) / size || 1, WIDTH.least, WIDTH.most * terms);
  return {
    excesses: excesses.map((g) => ({ ...g, constant: -nearEnough(-g.constant, 'upper') })),
    price: tieBreakerOf(end) / width,
  };
}

function ratioElastic(
  { scaling }: ScaledProblem,
  end: DemandEnd,
  [least, most]: Range,
  largestDivisors: number[],
): ElasticRatio {
  const { cells, value } = end;
  const factor = signOf(end) / (most - least || Math.abs(most) || 1);
  return {
    quantities: cells.map(({ quantity }, k) => {
      const { divisor = linearFunction([], 1) } = quantity;
      const size = largestDivisors[k] || 1;
      return {
        numerator: times(scaleQuadratic(scaling, excessOver(quantity, least)), factor / size),
        divisor: times(scaleQuadratic(scaling, divisor), 1 / size),
      };
    }),
    most: clamp((value - least) * factor, -FARTHEST, FARTHEST),
    price: tieBreakerOf(end),
  };
}
