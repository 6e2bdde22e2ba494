import { route } from '@/app/api/_support/route';
import { forgetRemoval } from '@/lib/negotiation/storage/removals';

export const DELETE = route(({ services, user, params }) =>
  forgetRemoval(services.database.prisma, user.id, params.id),
);
