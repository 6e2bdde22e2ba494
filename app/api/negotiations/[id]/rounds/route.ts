import { route } from '@/app/api/_support/route';

export const GET = route(({ services, user, params, query }) =>
  services.history.rounds(user, params.id, query),
);
