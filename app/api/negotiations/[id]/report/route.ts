import { reportOptionsIn } from '@/app/_features/report/query';
import { route } from '@/app/api/_support/route';

export const GET = route(({ services, user, params, query }) =>
  services.records.report(user, params.id, reportOptionsIn(query)),
);
