// Build steps that run only when their inputs have changed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';

export const root = path.dirname(import.meta.dirname);
const stampFolder = path.join(root, 'node_modules/.cache/parley');

/** Sends the command's output to stderr, which keeps stdout for `parley --json`. */
export function run(command, args, env = {}) {
  const { status } = spawnSync(command, args, {
    cwd: root,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32' && command === 'npm',
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', CHECKPOINT_DISABLE: '1', ...env },
  });
  if (status === 0) return;
  console.error(`Set-up stopped: "${[path.basename(command), ...args].join(' ')}" failed.`);
  process.exit(status ?? 1);
}

const shell = process.ppid;

/** npm passes a SIGTERM only to its shell, which would leave a server running and its data locked. */
export function stopWithNpm() {
  if (!process.env.npm_lifecycle_event) return;
  setInterval(() => {
    if (process.ppid !== shell) process.kill(process.pid, 'SIGTERM');
  }, 200).unref();
}

export function filesUnder(entry) {
  if (!existsSync(entry)) return [];
  if (!statSync(entry).isDirectory()) return [entry];
  return readdirSync(entry)
    .sort()
    .flatMap((name) => filesUnder(path.join(entry, name)));
}

function fingerprint({ inputs }) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

export function stamp(definition, value = fingerprint(definition)) {
  mkdirSync(stampFolder, { recursive: true });
  writeFileSync(path.join(stampFolder, definition.name), value);
}

export async function step(definition, announcement, work) {
  const wanted = fingerprint(definition);
  const stampFile = path.join(stampFolder, definition.name);
  if (
    existsSync(definition.output) &&
    existsSync(stampFile) &&
    readFileSync(stampFile, 'utf8') === wanted
  )
    return;
  if (announcement) console.error(`${announcement}…`);
  // Work that fails halfway must not pass for the last build that succeeded.
  rmSync(stampFile, { force: true });
  await work();
  stamp(definition, wanted);
}
