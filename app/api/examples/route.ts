import { openRoute } from '@/app/api/_support/route';
import { callersOwn } from '@/lib/negotiation/privacy/sendable';

export const GET = openRoute(({ services }) => callersOwn({ examples: services.examples }));
