import { json, route } from '@/app/api/_support/route';
import { linkRequestCookie } from '@/lib/auth/cookies';

/** Asks that this browser's next single sign-on be added to the account. */
export const POST = route(async ({ services, user, body, address, origin }) => {
  await services.singleSignOn.confirmChange(user, await body(), address);
  const response = json({});
  const cookie = await linkRequestCookie(user.signInId, origin, services.secret);
  response.headers.append('set-cookie', cookie);
  return response;
});

export const DELETE = route(async ({ services, user, body, address }) =>
  services.singleSignOn.unlink(user, await body(), address),
);
