export interface Row {
  figure: string;
  measured: string;
  baseline: string;
  ratio: string;
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[
    Math.min(values.length - 1, Math.floor(share * values.length))
  ];
}

export const median = (values: number[]): number => percentile(values, 0.5);
export const milliseconds = (value: number): string => `${Number(value.toPrecision(3))} ms`;
export const times = (measured: number, baseline: number): string =>
  `${(measured / baseline).toFixed(2)}×`;

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export async function processorTimed(work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

export function medianTime<Input>(inputs: Input[], action: (input: Input) => unknown): number {
  const spent = inputs.map((input) => {
    const start = performance.now();
    action(input);
    return performance.now() - start;
  });
  return median(spent);
}

export function printRows(rows: Row[]): void {
  for (const { figure, measured, baseline, ratio } of rows) {
    console.log(`| ${[figure, measured, baseline, ratio].join(' | ')} |`);
  }
}
