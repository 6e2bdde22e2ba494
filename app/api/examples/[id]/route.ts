import { chooseFormat, download } from '@/app/api/_support/download';
import { openRoute } from '@/app/api/_support/route';
import { ParleyError } from '@/lib/common/errors';

export const GET = openRoute(async ({ services, params, query, address }) => {
  const example = services.examples.find(({ id }) => id === params.id);
  if (!example) throw new ParleyError('not-found', 'There is no such example.');
  const format = chooseFormat(query.format, ['yaml', 'json', 'csv', 'xlsx']);
  await services.throttle.spend('heavyWork', address);
  const { problem } = example;
  const { bytes } = await services.solver.request('exportProblem', { problem, format }, { people: [address] });
  return download(bytes, example.id, format);
});
