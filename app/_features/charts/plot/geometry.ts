export type Position = [x: number, y: number];
export type Span = [low: number, high: number];

/** The part of the plane that a chart shows. */
export interface Frame {
  x: Span;
  y: Span;
}

/** The span of `values` with a margin on each side, and never of zero width. */
function paddedSpan(values: number[], margin: number): Span {
  const low = Math.min(...values);
  const high = Math.max(...values);
  const size = Math.max(Math.abs(low), Math.abs(high));
  const width = high - low > 1e-9 * size ? high - low : size || 1;
  return [low - margin * width, high + margin * width];
}

/** About `count` round numbers within the span. */
export function roundTicks([low, high]: Span, count: number): number[] {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * 1.5 * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

export function isInside({ x, y }: Frame, position: Position): boolean {
  return position[0] >= x[0] && position[0] <= x[1] && position[1] >= y[0] && position[1] <= y[1];
}

/** Holds every `essential` position, and those of the `others` that are near enough not to squash the rest. */
export function frameAround(essential: Position[], others: Position[] = []): Frame {
  const around = (positions: Position[], margin: number): Frame => {
    const [x, y] = [0, 1].map((axis) => positions.map((position) => position[axis]));
    return { x: paddedSpan(x, margin), y: paddedSpan(y, margin) };
  };
  const reach = around(essential, 2.5);
  return around([...essential, ...others.filter((position) => isInside(reach, position))], 0.1);
}

/** Moves a position that is off the chart to its edge, and says so in its label. */
export function pinInside(
  frame: Frame,
  position: Position,
  label?: string,
): { at: Position; label?: string } {
  if (isInside(frame, position)) return { at: position, label };
  const pin = (value: number, [low, high]: Span): number =>
    clamp(value, low + 0.03 * (high - low), high - 0.03 * (high - low));
  return {
    at: [pin(position[0], frame.x), pin(position[1], frame.y)],
    label: label && `${label} (off the chart)`,
  };
}

/** The part of `whole` around `values`, where they would otherwise huddle in one corner of it. */
export function closeUp(whole: Span, values: number[]): Span {
  const width = whole[1] - whole[0];
  const [low, high] = [Math.min(...values), Math.max(...values)].map((value) =>
    clamp(value, ...whole),
  );
  const reach = Math.max(0.75 * (high - low), 0.05 * width);
  const near: Span = [Math.max(whole[0], low - reach), Math.min(whole[1], high + reach)];
  return near[1] - near[0] < width / 2 ? near : whole;
}

export function rectangle({ x, y }: Frame): Position[] {
  return [
    [x[0], y[0]],
    [x[1], y[0]],
    [x[1], y[1]],
    [x[0], y[1]],
  ];
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}
