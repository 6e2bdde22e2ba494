// The size of what a party is sent on opening a room, against the same with every goal's ideal and slopes.
import { studyFor } from '../lib/negotiation/privacy/view';
import { officeAndUnits } from '../test/support/many-parties';
import { play } from '../test/support/play';
import { type Row, times } from './report';

const bytesOf = (value: unknown): number => Buffer.byteLength(JSON.stringify(value));
const kilobytes = (bytes: number): string => `${Math.round(bytes / 1000)} kB`;

export async function views(): Promise<Row[]> {
  const problem = officeAndUnits(63, 10);
  const own = Array.from({ length: 10 }, (_, k) => ({
    name: `office_${k}`,
    owner: 'office',
    max: 10,
  }));
  const game = await play(
    { ...problem, variables: [...problem.variables, ...own] },
    { searchNoDeal: false },
  );
  const { view } = game.record('unit0');
  const whole = { ...view, ...studyFor(game.snapshot.negotiation, view.you) };
  return [
    {
      figure: 'A party’s view, 64 parties and 640 decisions',
      measured: kilobytes(bytesOf(view)),
      baseline: `${kilobytes(bytesOf(whole))} with the whole analysis`,
      ratio: times(bytesOf(view), bytesOf(whole)),
    },
  ];
}
