// `parley backup`, `parley restore` and `parley reset-link`.
import { createReadStream, createWriteStream, existsSync, renameSync, rmSync } from 'node:fs';
import { pipeline as connect } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { RESET_HOURS } from '@/lib/auth/password-resets';
import { ParleyError } from '@/lib/common/errors';
import { restore } from '@/lib/store/restore';
import { openDatabase } from '../open-database';
import { readSettings } from '../settings';
import { log, requireDatabase, run } from './run';

export async function backupVerb(
  given: string | undefined,
  { overwrite }: { overwrite?: boolean },
): Promise<void> {
  const settings = readSettings(process.env);
  requireDatabase(settings);
  const file =
    given ?? `parley-${new Date().toISOString().slice(0, 19).replaceAll(':', '')}.jsonl.gz`;
  if (existsSync(file) && !overwrite)
    throw new ParleyError(
      'taken',
      `${file} already exists. Choose another name, or add --overwrite.`,
    );

  // Renamed once whole, so that a backup that exists is a complete one.
  const partial = `${file}.partial`;
  try {
    await pipeline(
      run(settings, 'backup'),
      createGzip(),
      createWriteStream(partial, { mode: 0o600, flush: true }),
    );
    renameSync(partial, file);
  } catch (error) {
    rmSync(partial, { force: true });
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw syscall ? new ParleyError('invalid', `Can't write ${file} (${code}).`) : error;
  }
  console.log(`Backed up to ${file}`);
}

/** Split on line feeds alone: readline would also split at U+2028, which JSON leaves unescaped. */
async function* linesOf(file: string): AsyncGenerator<string> {
  const content = connect(createReadStream(file), createGunzip(), () => undefined).setEncoding(
    'utf8',
  );
  let unfinished = '';
  try {
    for await (const chunk of content) {
      const [first, ...rest] = chunk.split('\n');
      const lines = [unfinished + first, ...rest];
      unfinished = lines.pop();
      yield* lines;
    }
  } catch (error) {
    throw new ParleyError(
      'invalid',
      `${file} is not a whole Parley backup (${(error as Error).message}). Nothing was restored.`,
    );
  }
}

export async function restoreVerb(
  file: string,
  { overwrite }: { overwrite?: boolean },
): Promise<void> {
  if (!existsSync(file)) throw new ParleyError('not-found', `There is no file ${file}.`);
  const database = await openDatabase(readSettings(process.env), log);
  try {
    const counts = await restore(database, linesOf(file), Boolean(overwrite));
    console.log(
      `Restored from ${file}. People: ${counts.user}, negotiations: ${counts.negotiation}, history entries: ${counts.event}.`,
    );
  } finally {
    await database.close();
  }
}

export async function resetLinkVerb(email: string, { create }: { create?: string }): Promise<void> {
  const settings = readSettings(process.env);
  const token = await text(run(settings, 'reset-link', { email, name: create }));
  console.log(`${settings.publicOrigin ?? `http://localhost:${settings.port}`}/reset/${token}`);
  console.error(
    `This link sets the password of ${email}. It works once, for ${RESET_HOURS} hours.`,
  );
}
