import { route } from '@/app/api/_support/route';

export const GET = route(({ services, user }) => services.accountDeletion.consequences(user));
