// `npm run migration -- NAME` writes the next migration from prisma/schema.prisma.
// With --print it only shows the SQL.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { migrationNames, MIGRATIONS, schemaDiff } from './schema-diff.mjs';
import { root } from './steps.mjs';

function stop(message) {
  console.error(message);
  process.exit(1);
}

async function writeMigration(name = '') {
  if (!/^[a-z][a-z0-9_]*$/.test(name))
    stop('Name the migration in small letters, as in: npm run migration -- add_archive');
  const sql = await schemaDiff();
  if (sql === '') stop('The migrations already give prisma/schema.prisma. Edit that file first.');

  const latest = parseInt(migrationNames().at(-1), 10);
  const folder = path.join(MIGRATIONS, `${String(latest + 1).padStart(4, '0')}_${name}`);
  const file = path.join(folder, 'migration.sql');
  mkdirSync(folder);
  writeFileSync(file, sql);
  console.log(`Wrote ${path.relative(root, file)}. Read it: a rename comes out as a drop.`);
}

if (process.argv[2] === '--print') process.stdout.write(await schemaDiff());
else await writeMigration(process.argv[2]);
