import { route } from '@/app/api/_support/route';

export const GET = route(({ services, user, params, origin }) =>
  services.workshops.board(user, params.id, { host: services.settings.host, origin }),
);
