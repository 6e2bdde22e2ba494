// Runs the command line inside the test's process, which spares each verb a second or two of loading.
// Where the process is the point, use `parley` from server.ts.
import path from 'node:path';
import { expect, vi } from 'vitest';
import { runCommandLine } from '@/server/cli/program';
import { isSetting, newStorage, ROOT } from './server';

async function runAlone(args, env) {
  const printed = { stdout: '', stderr: '' };
  const spies = [
    vi.spyOn(console, 'log').mockImplementation((line) => (printed.stdout += `${line}\n`)),
    vi.spyOn(console, 'error').mockImplementation((line) => (printed.stderr += `${line}\n`)),
    vi.spyOn(process.stdout, 'write').mockImplementation((bytes) => {
      printed.stdout += Buffer.from(bytes);
      return true;
    }),
  ];
  for (const name of Object.keys(process.env).filter(isSetting)) vi.stubEnv(name, undefined);
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  try {
    await runCommandLine(args);
    return { status: process.exitCode ?? 0, ...printed };
  } finally {
    process.exitCode = undefined;
    vi.unstubAllEnvs();
    for (const spy of spies) spy.mockRestore();
  }
}

let previous = Promise.resolve();

/** Gives `{ status, stdout, stderr }`. Verbs take turns, since they share the environment and the console. */
export function runVerb(args, env = {}) {
  const result = previous.then(() => runAlone(args, env));
  previous = result.catch(() => undefined);
  return result;
}

export const refusal = (message) => ({ status: 1, stderr: expect.stringMatching(message) });

export const fixture = (name) => path.join(ROOT, 'test/fixtures', name);

/** The settings that name a new database, into which this backup has been restored. */
export async function restoredStorage(backup) {
  const storage = await newStorage();
  expect(await runVerb(['restore', backup], storage)).toMatchObject({ status: 0 });
  return storage;
}
