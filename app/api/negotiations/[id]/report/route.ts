import { route } from '@/app/api/_support/route';

export const GET = route(({ services, user, params, query }) =>
  services.records.report(user, params.id, query.full !== undefined),
);
