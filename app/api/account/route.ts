import { route } from '@/app/api/_support/route';

export const PATCH = route(async ({ services, user, body }) =>
  services.mailRequests.chooseNews(user, await body()),
);

export const DELETE = route(async ({ services, user, body, address }) =>
  services.accountDeletion.delete(user, await body(), address),
);
