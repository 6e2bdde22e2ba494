// Runs the built server as its own process, on loopback, with a database of its own.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import pg from 'pg';
import { migrationsIn } from '../../lib/store/migrate';
import { MIGRATIONS_FOLDER, PACKAGE_ROOT } from '../../server/paths';

export const ROOT = PACKAGE_ROOT;
const CLI = [
  ...process.execArgv.filter((option) => option.startsWith('--wasm-')),
  path.join(ROOT, 'dist/cli.js'),
];

/** A PostgreSQL server on which tests may create databases. Without it they use the embedded one. */
export const POSTGRES_URL = process.env.PARLEY_TEST_POSTGRES;

const SETTING = /^(PORT|HOST|DATABASE_URL|PARLEY_|NEXTAUTH_|OIDC_|SMTP_|MAIL_)/;
const cleanEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !SETTING.test(name)),
);

export function temporaryFolder() {
  return mkdtempSync(path.join(tmpdir(), 'parley-test-'));
}

export function megabytesIn(folder) {
  const sizeOf = (name) => statSync(path.join(folder, name), { throwIfNoEntry: false })?.size ?? 0;
  return (
    readdirSync(folder, { recursive: true }).reduce((total, name) => total + sizeOf(name), 0) / 1e6
  );
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Runs a verb to its end. */
export function parley(args, env = {}, cwd = undefined) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [...CLI, ...args],
      { env: { ...cleanEnv, ...env }, cwd },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** Creating an embedded database takes seconds, so tests copy an empty one. */
async function emptyEmbeddedDatabase() {
  const migrations = migrationsIn(MIGRATIONS_FOLDER).map((name) =>
    readFileSync(path.join(MIGRATIONS_FOLDER, name, 'migration.sql')),
  );
  const version = createHash('sha256').update(migrations.join()).digest('hex');
  const template = path.join(ROOT, 'node_modules/.cache/parley', `empty-${version.slice(0, 12)}`);
  if (!existsSync(template)) {
    const draft = `${template}-${process.pid}`;
    const backup = path.join(temporaryFolder(), 'empty.gz');
    writeFileSync(backup, gzipSync('{"format":"parley-backup","version":1}\n{"end":{}}\n'));
    await parley(['restore', backup], { PARLEY_DATA: draft });
    try {
      renameSync(draft, template);
    } catch {
      // Another test process made it first.
      rmSync(draft, { recursive: true });
    }
  }
  const folder = temporaryFolder();
  cpSync(template, folder, { recursive: true });
  return folder;
}

/** The settings that name a new, empty database. */
export async function newStorage({ postgres = POSTGRES_URL } = {}) {
  if (!postgres) return { PARLEY_DATA: await emptyEmbeddedDatabase() };
  const folder = temporaryFolder();
  const name = path.basename(folder).toLowerCase().replaceAll('-', '_');
  const client = new pg.Client(postgres);
  await client.connect();
  await client.query(`CREATE DATABASE ${name}`);
  await client.end();
  return {
    PARLEY_DATA: folder,
    DATABASE_URL: Object.assign(new URL(postgres), { pathname: name }).href,
  };
}

export class TestServer {
  /** Everything that it has printed. */
  output = '';
  /** Its stderr alone. */
  log = '';

  constructor(env) {
    this.env = env;
    this.url = `http://127.0.0.1:${env.PORT}`;
  }

  async start() {
    const child = spawn(process.execPath, [...CLI, 'serve'], { env: { ...cleanEnv, ...this.env } });
    const killChild = () => child.kill('SIGKILL');
    process.once('exit', killChild);
    this.child = child;
    this.exited = once(child, 'close').finally(() => process.off('exit', killChild));
    await new Promise((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.setEncoding('utf8').on('data', (text) => {
          this.output += text;
          if (stream === child.stderr) this.log += text;
          if (text.includes('Parley is ready')) resolve();
        });
      }
      this.exited.then(() => reject(new Error(`The server ended:\n${this.output}`)));
    });
    return this;
  }

  /** Gives the exit status. */
  async stop(signal = 'SIGTERM') {
    this.child.kill(signal);
    return (await this.exited)[0];
  }

  /** On the same port and data. */
  async restart(signal) {
    await this.stop(signal);
    return this.start();
  }

  async dispose() {
    await this.stop('SIGKILL');
    rmSync(this.env.PARLEY_DATA, { recursive: true, force: true });
  }
}

/** Rate limits are off unless `env` turns them on. Give PARLEY_DATA to choose the storage yourself. */
export async function startServer(env = {}) {
  const storage = env.PARLEY_DATA ? {} : await newStorage();
  return new TestServer({
    PORT: String(await freePort()),
    PARLEY_RATE_LIMITS: 'off',
    ...storage,
    ...env,
  }).start();
}
