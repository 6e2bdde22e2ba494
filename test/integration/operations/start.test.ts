import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readSettings } from '@/server/settings';
import { signUp } from '../../support/client';
import {
  freePort,
  newStorage,
  parley,
  ROOT,
  startServer,
  temporaryFolder,
} from '../../support/server';
import { refusal } from '../../support/verbs';

test('a first start makes the database and its secret; a second process on that folder or port is refused', async () => {
  const folder = path.join(temporaryFolder(), 'not', 'yet made');
  const server = await startServer({ PARLEY_DATA: folder, PORT: `${await freePort()}` });
  onTestFinished(() => server.dispose());
  expect(server.output).toContain(`Parley is ready at ${server.url}`);
  expect(readFileSync(path.join(folder, 'secret'), 'utf8')).toHaveLength(43);
  if (process.platform !== 'win32')
    expect(statSync(path.join(folder, 'secret')).mode & 0o077).toBe(0);

  expect(
    await parley(['serve'], { PARLEY_DATA: folder, PORT: `${await freePort()}` }),
  ).toMatchObject(refusal(/data folder .* already in use/));
  expect(await parley(['serve'], { ...(await newStorage()), PORT: server.env.PORT })).toMatchObject(
    refusal(/Port \d+ is already in use/),
  );
  expect((await (await signUp(server.url)).get('/api/negotiations')).status).toBe(200);

  await server.stop();
  expect(existsSync(path.join(folder, 'operator.json'))).toBe(false);
  const logLines = server.log.trim().split('\n');
  expect(logLines.map((line) => JSON.parse(line).msg)).toEqual(['Started', 'Stopping', 'Stopped']);
});

test.each([
  [{ PORT: 'eighty' }, /PORT must be a port number.*not "eighty"/],
  [{ PORT: '70000' }, /PORT must be a port number/],
  [{ PARLEY_RATE_LIMITS: 'no' }, /PARLEY_RATE_LIMITS must be one of on, off/],
  [{ PARLEY_TRUST_PROXY: 'yes' }, /the number of proxies/],
  [{ NEXTAUTH_URL: 'parley.example' }, /NEXTAUTH_URL must be an address that starts with https/],
  [{ NEXTAUTH_URL: 'https://example.com/parley' }, /no path/],
  [{ SMTP_URL: 'smtp://127.0.0.1:2525' }, /Mail also needs MAIL_FROM.*NEXTAUTH_URL/],
  [
    { SMTP_URL: 'user:secret@127.0.0.1' },
    /SMTP_URL must be a mail server’s address such as \S+\.\n?$/,
  ],
  [{ OIDC_ISSUER: 'https://id.example' }, /also needs OIDC_CLIENT_ID and OIDC_CLIENT_SECRET/],
  [
    { DATABASE_URL: 'mysql://user:hunter2@db/parley' },
    /^DATABASE_URL must be a PostgreSQL address((?!hunter2).)*$/,
  ],
])('the bad setting %j is named', (env, message) => {
  expect(() => readSettings(env)).toThrow(message);
});

test('empty settings count as unset', () => {
  expect(readSettings({ PORT: '', DATABASE_URL: ' ' })).toMatchObject({
    port: 3000,
    host: '127.0.0.1',
    databaseUrl: undefined,
  });
});

test('an unreachable database is named without its password', async () => {
  const answer = await parley(['serve'], {
    DATABASE_URL: `postgres://parley:hunter2@127.0.0.1:${await freePort()}/parley`,
  });
  expect(answer).toMatchObject(refusal(/Can't connect to the database in DATABASE_URL/));
  expect(answer.stderr).not.toContain('hunter2');
});

test('stopping `npm start` stops the server behind it', async () => {
  const env = { ...process.env, ...(await newStorage()), PORT: `${await freePort()}` };
  const npm = spawn('npm', ['start'], { cwd: ROOT, env });
  let output = '';
  for (const stream of [npm.stdout, npm.stderr]) stream.on('data', (text) => (output += text));
  await vi.waitFor(() => expect(output).toContain('Parley is ready'), { timeout: 110_000 });
  npm.kill('SIGTERM');
  await once(npm, 'close');
  expect(output).toContain('"msg":"Stopped"');
});
