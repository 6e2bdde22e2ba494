import { openRoute } from '@/app/api/_support/route';

/** Mail scanners fetch links, so this only leads to the page that asks. */
export const GET = openRoute(
  ({ params }) =>
    new Response(null, {
      status: 303,
      headers: { location: `/mail/${encodeURIComponent(params.token)}` },
    }),
);

export const POST = openRoute(({ services, params }) => services.mailLinks.follow(params.token));
