import { openRoute } from '@/app/api/_support/route';

export const GET = openRoute(async ({ services }) => {
  await services.database.check();
  return { status: 'ok' };
});
