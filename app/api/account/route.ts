import { route } from '@/app/api/_support/route';

export const GET = route(({ user: { id, name, email, emailConfirmed, pendingEmail } }) => ({
  id,
  name,
  email,
  emailConfirmed,
  pendingEmail,
}));

export const PATCH = route(async ({ services, user, body }) =>
  services.mailRequests.chooseNews(user, await body()),
);

export const DELETE = route(async ({ services, user, body, address }) =>
  services.accountDeletion.delete(user, await body(), address),
);
