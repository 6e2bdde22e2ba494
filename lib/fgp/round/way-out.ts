// The smallest way out of a deadlock. Each bound and each demand may widen by e ≥ 0, which is measured against the range
// of what it is on:
//   minimise Σ e / width subject to x in S, lowⱼ − e ≤ xⱼ ≤ highⱼ + e′, and least − e ≤ q(x) ≤ most + e′
import { clamp } from '../../common/arithmetic';
import { linearFunction, times } from '../../common/quadratic';
import { excessOver } from '../../common/ratio';
import { type Region, scaleQuadratic } from '../../optimize';
import { type DemandEnd, withoutDemands } from './demands';
import { cheapestPoint, type Elastic, normalElastic } from './elastic';
import { cheapestWithRatios, type ElasticRatio } from './elastic-ratios';
import { nearEnough } from './preferences';
import { type Range, withRanges } from './quantity-range';
import { type ScaledProblem, WIDTH } from './scaled-problem';

/** Prices of widening differ by up to this share, to tell equal ways out apart. */
const TIE_BREAK = 1e-6;
/** In ranges. A ratio that is demanded farther off pulls no harder, and would drown the rest. */
const FARTHEST = 1e6;

/** The scaled point of S that needs the least total widening of the `narrowed` box and of the demands. */
export function leastWidened(scaledProblem: ScaledProblem, narrowed: Region): number[] {
  const { demandEnds, ideals } = scaledProblem;
  const region = withoutDemands(scaledProblem, scaledProblem.region);
  const linear = boundElastics(scaledProblem, narrowed);
  const ratios: ElasticRatio[] = [];
  if (demandEnds.length > 0)
    withRanges(scaledProblem, (rangeOf) => {
      for (const end of demandEnds) {
        const { divisor } = end.quantity;
        const range = rangeOf(end.quantity);
        if (!divisor) linear.push(demandElastic(scaledProblem, end, range));
        else ratios.push(ratioElastic(scaledProblem, end, range, rangeOf({ numerator: divisor })));
      }
    });
  if (ratios.length === 0) return cheapestPoint(region, linear, ideals[0]);
  return cheapestWithRatios(region, { linear, ratios }, ideals);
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
        excess: linearFunction([{ variable, coefficient: sign }], -sign * narrowed[side][variable]),
        price: tieBreaker(name) / widths[variable],
      };
    }),
  );
}

function demandElastic({ scaling }: ScaledProblem, end: DemandEnd, [least, most]: Range): Elastic {
  const scaled = times(scaleQuadratic(scaling, excessOver(end.quantity, end.value)), signOf(end));
  const { excess, price: size } = normalElastic({ excess: scaled, price: 1 });
  const width = clamp((most - least) / size || 1, WIDTH.least, WIDTH.most * excess.linear.length);
  return {
    excess: { ...excess, constant: -nearEnough(-excess.constant, 'upper') },
    price: tieBreakerOf(end) / width,
  };
}

function ratioElastic(
  { scaling }: ScaledProblem,
  end: DemandEnd,
  [least, most]: Range,
  [, largestDivisor]: Range,
): ElasticRatio {
  const { quantity, value } = end;
  const size = largestDivisor || 1;
  const factor = signOf(end) / (most - least || Math.abs(most) || 1);
  return {
    quantity: {
      numerator: times(scaleQuadratic(scaling, excessOver(quantity, least)), factor / size),
      divisor: times(scaleQuadratic(scaling, quantity.divisor!), 1 / size),
    },
    most: clamp((value - least) * factor, -FARTHEST, FARTHEST),
    price: tieBreakerOf(end),
  };
}
