import { route } from '@/app/api/_support/route';

export const POST = route(async ({ services, user, params, body, origin }) =>
  services.reminders.remind(user, params.id, await body(), origin),
);
