// Makes signed-in accounts through a server's services, which spares each three requests and two runs of Argon2.
import { encode } from 'next-auth/jwt';
import { hashPassword } from '@/lib/auth/passwords';
import { accountMakers, PASSWORD } from './client';

let passwordHash;

/** `signUp` leaves out the forms at this server, until the function that this gives is called. */
export function makeAccountsDirectly(server) {
  accountMakers.set(server.url, async (client) => {
    const { email, name } = client;
    passwordHash ??= await hashPassword(PASSWORD);
    const { id } = await server.call('accounts.create', { email, name, passwordHash });
    const token = { signInId: await server.call('signIns.start', id) };
    const cookie = await encode({ token, secret: await server.call('secret') });
    client.cookies.set('next-auth.session-token', cookie);
    return client;
  });
  return () => accountMakers.delete(server.url);
}
