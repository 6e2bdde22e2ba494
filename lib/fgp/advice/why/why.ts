import type { Quantity } from '../../../problem/quantities';
import type { Point } from '../../../problem/types';
import type { ScaledProblem } from '../../round/scaled-problem';
import type { Positions } from '../../types';
import type { Why } from './types';

export function why(
  _plain: ScaledProblem,
  _positions: Positions,
  _point: Point,
  _subject: Quantity | { goal: string },
): Why {
  return { value: null };
}
