import { chooseFormat, download } from '@/app/api/_support/download';
import { route } from '@/app/api/_support/route';

export const GET = route(async ({ services, user, params, query }) => {
  const result = await services.debriefs.read(user, params.id, query);
  if (chooseFormat(query.format, ['json', 'xlsx']) === 'json') return result;
  await services.throttle.spend('heavyWork', user.id);
  return download(
    await services.solver.request('debriefWorkbook', result, { people: [user.id] }),
    `${result.title} debrief`,
    'xlsx',
  );
});
