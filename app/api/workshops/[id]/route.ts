import { route } from '@/app/api/_support/route';

export const GET = route(async ({ services, user, params, origin, address }) => {
  const board = await services.workshops.board(user, params.id, {
    host: services.settings.host,
    origin,
  });
  await services.workshopJoining.trustAddress(board.id, address);
  return board;
});

export const PATCH = route(async ({ services, user, params, body }) =>
  services.workshops.archive(user, params.id, await body()),
);

export const DELETE = route(({ services, user, params }) =>
  services.deletion.workshop(user, params.id),
);
