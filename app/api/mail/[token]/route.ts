import { openRoute } from '@/app/api/_support/route';
import { purposeOf } from '@/lib/mail/link-purpose';

/** Mail scanners fetch links, so this only leads to the page that asks. */
export const GET = openRoute(
  ({ params }) =>
    new Response(null, {
      status: 303,
      headers: { location: `/mail/${encodeURIComponent(params.token)}` },
    }),
);

export const POST = openRoute(({ services, user, params: { token } }) =>
  purposeOf(token) === 'move'
    ? services.addressChanges.confirm(user, token)
    : services.mailLinks.follow(token),
);
