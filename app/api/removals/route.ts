import { route } from '@/app/api/_support/route';
import { removalsOf } from '@/lib/negotiation/storage/removals';

export const GET = route(async ({ services, user }) => ({
  removals: await removalsOf(services.database.prisma, user.id),
}));
