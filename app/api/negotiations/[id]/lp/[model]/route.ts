import { download } from '@/app/api/_support/download';
import { route } from '@/app/api/_support/route';

export const GET = route(async ({ services, user, params, query }) => {
  const { text, round } = await services.advice.lpFile(user, params.id, query.round, params.model);
  return download(text, `round ${round} ${params.model}`, 'lp');
});
