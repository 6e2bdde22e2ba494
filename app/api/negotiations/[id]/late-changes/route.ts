import { route } from '@/app/api/_support/route';

export const GET = route(({ services, user, params }) =>
  services.history.lateChanges(user, params.id),
);
