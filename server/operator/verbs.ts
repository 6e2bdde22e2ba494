// `parley backup`, `parley restore` and `parley reset-link`.
import { createReadStream, existsSync, rmSync } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { createGunzip, createGzip } from 'node:zlib';
import { RESET_HOURS, resetRequestSchema } from '@/lib/auth/password-resets';
import { ParleyError } from '@/lib/common/errors';
import { parseInput } from '@/lib/common/input';
import { writeWhole } from '@/lib/common/write-whole';
import { databaseIn } from '@/lib/store/disk';
import { restore } from '@/lib/store/restore';
import { openDatabase } from '../open-database';
import { readSettings } from '../settings';
import { log, run } from './run';
import { print, printNote } from '../cli/terminal';

export async function backupVerb(
  given: string | undefined,
  { overwrite }: { overwrite?: boolean },
): Promise<void> {
  const settings = readSettings(process.env);
  const file =
    given ?? `parley-${new Date().toISOString().slice(0, 19).replaceAll(':', '')}.jsonl.gz`;
  if (existsSync(file) && !overwrite)
    throw new ParleyError(
      'taken',
      `${file} already exists. Choose another name, or add --overwrite.`,
    );

  const lines = Readable.from(run(settings, 'backup'));
  const packed = pipeline(lines, createGzip(), () => undefined);
  // If the file can't be written, this lets go of the database.
  await writeWhole(file, packed, 0o600).finally(() => packed.destroy());
  print(`Backed up to ${file}`);
}

/** Split on line feeds alone: readline would also split at U+2028, which JSON leaves unescaped. */
async function* linesOf(file: string): AsyncGenerator<string> {
  const content = pipeline(createReadStream(file), createGunzip(), () => undefined).setEncoding(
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
  const settings = readSettings(process.env);
  const folder = databaseIn(settings.dataFolder);
  const isNew = !settings.databaseUrl && !existsSync(folder);
  const database = await openDatabase(settings, log, { create: true });
  const counts = await restore(database, linesOf(file), Boolean(overwrite)).catch(async (error) => {
    await database.close();
    // An empty database would pass for the restored one, and may be what fills the disk.
    if (isNew) rmSync(folder, { recursive: true });
    throw error;
  });
  await database.close();
  print(
    `Restored from ${file}. People: ${counts.user}, negotiations: ${counts.negotiation}, history entries: ${counts.event}.`,
  );
}

export async function resetLinkVerb(email: string, { create }: { create?: string }): Promise<void> {
  const settings = readSettings(process.env);
  const request = parseInput(resetRequestSchema, { email, name: create });
  // The first account may come before the first start, but not in whichever folder this is run from.
  const isPlaceNamed = Boolean(settings.databaseUrl ?? process.env.PARLEY_DATA?.trim());
  const options = { create: create !== undefined && isPlaceNamed };
  const token = await text(run(settings, 'reset-link', request, options));
  print(`${settings.publicOrigin ?? `http://localhost:${settings.port}`}/reset/${token}`);
  printNote(`This link sets the password of ${email}. It works once, for ${RESET_HOURS} hours.`);
}
