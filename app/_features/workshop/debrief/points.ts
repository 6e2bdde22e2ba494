/** A difference in satisfaction, in percentage points. */
export function formatPoints(share: number): string {
  const points = 100 * share;
  if (points > 0 && points < 0.05) return '<0.1';
  return points.toFixed(points === 0 || points >= 9.95 ? 0 : 1);
}
