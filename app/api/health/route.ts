import { openRoute } from '@/app/api/_support/route';
import { ParleyError } from '@/lib/common/errors';

export const GET = openRoute(async ({ services }) => {
  await services.database.prisma.$queryRaw`SELECT 1`.catch(() => {
    throw new ParleyError('unavailable', 'The database can’t be reached.');
  });
  return { status: 'ok' };
});
