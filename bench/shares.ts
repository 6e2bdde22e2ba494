import { seatedNegotiation } from '../test/support/negotiation';
import { seeded } from '../test/support/seeded';
import { startServer } from '../test/support/server';
import { sparseProblem } from './engine-problems';
import { median, milliseconds, type Row, timed, times } from './report';

const LARGE_TABLES = 10;
const ROUNDS_EACH = 3;

/** One person keeps ten large tables busy, while another plays a table of 200 variables. */
export async function shares(): Promise<Row[]> {
  const server = await startServer();
  const mine = await seatedNegotiation(server.url, { problem: sparseProblem(200).file });
  const problem = sparseProblem(1000).file;
  const first = await seatedNegotiation(server.url, { problem });
  const large = [first];
  while (large.length < LARGE_TABLES)
    large.push(await seatedNegotiation(server.url, { ...first, problem }));

  const random = seeded(1);
  const change = ({ id, upper }: typeof mine): Promise<number> =>
    timed(() => upper.do(id, { type: 'set-bounds', bounds: { x0: [random.next(), null] } }));
  const changes = async (table: typeof mine, goOn: (count: number) => boolean) => {
    const spent: number[] = [];
    while (goOn(spent.length)) spent.push(await change(table));
    return spent;
  };
  const quiet = median(await changes(mine, (count) => count < 50));
  let busy = true;
  const crowd = Promise.all(large.map((table) => changes(table, (count) => count < ROUNDS_EACH)));
  const [crowded] = await Promise.all([
    changes(mine, () => busy),
    crowd.finally(() => (busy = false)),
  ]);
  await server.dispose();
  return [
    {
      figure: 'A round of 200 variables, while someone else keeps ten tables of 1,000 busy',
      measured: `${milliseconds(median(crowded))}, longest ${milliseconds(Math.max(...crowded))}`,
      baseline: `${milliseconds(quiet)} when quiet`,
      ratio: times(median(crowded), quiet),
    },
  ];
}
