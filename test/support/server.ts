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
import { createHash, randomUUID } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import pg from 'pg';
import { migrationsIn } from '../../lib/store/migrate';
import { MIGRATIONS_FOLDER, PACKAGE_ROOT } from '../../server/paths';
import { QUICK_NODE } from './node-options';

export const ROOT = PACKAGE_ROOT;
const HOOKS = path.join(ROOT, 'test/support/server-hooks.cjs');
const CLI = [
  // Benchmarks start servers here too, and get Node as users have it.
  ...(process.env.PARLEY_TEST_FOLDER ? [...QUICK_NODE, '--require', HOOKS] : []),
  path.join(ROOT, 'dist/cli.js'),
];

/** A PostgreSQL server on which tests may create databases. Without it they use the embedded one. */
export const POSTGRES_URL = process.env.PARLEY_TEST_POSTGRES;

export const isSetting = (name) =>
  /^(PORT|HOST|DATABASE_URL|PARLEY_(?!TEST_)|NEXTAUTH_|OIDC_|SMTP_|MAIL_)/.test(name);
const cleanEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !isSetting(name)),
);

/** In the folder that is removed after a run of the tests. */
export function temporaryFolder() {
  return mkdtempSync(path.join(process.env.PARLEY_TEST_FOLDER ?? tmpdir(), 'parley-test-'));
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

/** Runs a verb to its end, in a process of its own. `runVerb` is quicker. */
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
export async function emptyDatabaseToCopy() {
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
  return template;
}

/** The settings that name a new, empty database. */
export async function newStorage({ postgres = POSTGRES_URL } = {}) {
  const folder = temporaryFolder();
  if (!postgres) {
    cpSync(await emptyDatabaseToCopy(), folder, { recursive: true });
    return { PARLEY_DATA: folder };
  }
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
  }

  get url() {
    return `http://127.0.0.1:${this.env.PORT}`;
  }

  async start() {
    const child = spawn(process.execPath, [...CLI, 'serve'], {
      env: { ...cleanEnv, ...this.env },
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    const killChild = () => child.kill('SIGKILL');
    process.once('exit', killChild);
    child.on('message', (answer) => child.emit(answer.id, answer));
    this.child = child;
    // Each call that is under way listens for an error.
    child.setMaxListeners(0);
    this.exited = once(child, 'close').finally(() => process.off('exit', killChild));
    const readyAt = await new Promise((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.setEncoding('utf8').on('data', (text) => {
          this.output += text;
          if (stream === child.stderr) this.log += text;
          const ready = /Parley is ready at (\S+)/.exec(text);
          if (ready) resolve(ready[1]);
        });
      }
      this.exited.then(() => reject(new Error(`The server ended:\n${this.output}`)));
    });
    if (this.env.PORT === '0') this.env.PORT = new URL(readyAt).port;
    return this;
  }

  get isRunning() {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  /**
   * Calls a method of its services, such as 'negotiations.view', or reads a field. That spares Next and the look-up
   * of a sign-in. Arguments and results travel as JSON, and a refusal is thrown with its `code`.
   */
  async call(name, ...args) {
    const id = randomUUID();
    this.child.send({ id, name, args });
    const [{ result, error }] = await once(this.child, id);
    if (error) throw Object.assign(new Error(error.message), error);
    return result;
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
    PORT: '0',
    PARLEY_RATE_LIMITS: 'off',
    ...storage,
    ...env,
  }).start();
}
