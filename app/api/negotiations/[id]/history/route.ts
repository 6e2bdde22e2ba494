import { route } from '@/app/api/_support/route';

export const GET = route(({ services, user, params, query }) =>
  services.history.entries(user, params.id, query),
);
