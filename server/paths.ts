import { existsSync } from 'node:fs';
import path from 'node:path';
import { DEVELOPMENT } from './development';

function findPackageRoot(folder: string): string {
  return existsSync(path.join(folder, 'package.json'))
    ? folder
    : findPackageRoot(path.dirname(folder));
}

/** The same from the sources, from dist/ and from its chunks. */
export const PACKAGE_ROOT = findPackageRoot(import.meta.dirname);
export const MIGRATIONS_FOLDER = path.join(PACKAGE_ROOT, 'prisma/migrations');
export const EXAMPLES_FOLDER = path.join(PACKAGE_ROOT, 'examples');
export const WORKER_FILE = path.join(PACKAGE_ROOT, DEVELOPMENT ? '.dev' : 'dist', 'worker.js');
