import { chooseFormat, download } from '@/app/api/_support/download';
import { route } from '@/app/api/_support/route';

export const GET = route(async ({ services, user, params, query, request }) => {
  const format = chooseFormat(query.format, ['json', 'csv', 'xlsx']);
  await services.throttle.spend('heavyWork', user.id);
  const record = await services.history.record(user, params.id);
  const bytes = await services.solver.request(
    'exportRecord',
    { record, format },
    { signal: request.signal },
  );
  return download(bytes, `${record.view.problem.title} history`, format);
});
