import { route } from '@/app/api/_support/route';

export const POST = route(async ({ services, user, body, address }) =>
  services.addressChanges.request(user, await body(), address),
);

export const DELETE = route(({ services, user }) => services.addressChanges.cancel(user));
