import { openRoute } from '@/app/api/_support/route';

export const GET = openRoute(({ services }) => ({ examples: services.examples }));
