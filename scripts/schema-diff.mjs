import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import { root } from './steps.mjs';

export const MIGRATIONS = path.join(root, 'prisma/migrations');

export function migrationNames() {
  return readdirSync(MIGRATIONS)
    .filter((name) => /^\d{4}_/.test(name))
    .sort();
}

/** The WebAssembly build of Prisma's schema engine, which needs no download. */
async function loadSchemaEngine() {
  const engineFolder = path.dirname(
    createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm'),
  );
  const wasm = readFileSync(path.join(engineFolder, 'schema_engine_bg.wasm'));
  const { instance } = await WebAssembly.instantiate(wasm, { './schema_engine_bg.js': bindings });
  bindings.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
}

/** The SQL that takes the committed migrations to prisma/schema.prisma; empty if they agree. */
export async function schemaDiff() {
  await loadSchemaEngine();
  const database = new PGlite();
  for (const name of migrationNames()) {
    await database.exec(readFileSync(path.join(MIGRATIONS, name, 'migration.sql'), 'utf8'));
  }

  const content = readFileSync(path.join(root, 'prisma/schema.prisma'), 'utf8');
  const files = [{ path: 'schema.prisma', content }];
  const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPGlite(database));
  const engine = await bindings.SchemaEngine.new(
    { datamodels: [['schema.prisma', content]] },
    () => {},
    adapter,
  );
  const { exitCode, stdout } = await engine.diff({
    from: { tag: 'schemaDatasource', files, configDir: root },
    to: { tag: 'schemaDatamodel', files },
    script: true,
    exitCode: true,
    filters: { externalTables: [], externalEnums: [] },
  });
  await database.close();
  return exitCode === 0 ? '' : stdout;
}
