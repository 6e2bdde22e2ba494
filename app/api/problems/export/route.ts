import { chooseFormat, download } from '@/app/api/_support/download';
import { route } from '@/app/api/_support/route';
import { requireAccount } from '@/lib/auth/user';

export const POST = route(async ({ services, user, body, query }) => {
  requireAccount(user);
  const format = chooseFormat(query.format, ['yaml', 'json', 'csv', 'xlsx', 'lp', 'mps']);
  await services.throttle.spend('heavyWork', user.id);
  const { problem } = await body('problem');
  const { title, bytes } = await services.solver.request(
    'exportProblem',
    { problem, format },
    { people: [user.id] },
  );
  return download(bytes, title, format);
});
