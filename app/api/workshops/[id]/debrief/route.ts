import { chooseFormat, download } from '@/app/api/_support/download';
import { route } from '@/app/api/_support/route';
import { debrief } from '@/lib/workshop/debrief';

export const GET = route(async ({ services, user, params, query }) => {
  const result = await debrief(services, user, params.id, query);
  if (chooseFormat(query.format, ['json', 'xlsx']) === 'json') return result;
  await services.throttle.spend('heavyWork', user.id);
  return download(
    await services.solver.request('debriefWorkbook', result),
    `${result.title} debrief`,
    'xlsx',
  );
});
