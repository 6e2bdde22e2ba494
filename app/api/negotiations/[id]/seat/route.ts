import { route } from '@/app/api/_support/route';

export const DELETE = route(({ services, user, params }) =>
  services.workshopSeats.giveUp(user, params.id),
);
