// What app/ serves, read from its files, for tests that must cover all of it.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './server';

const APP = path.join(ROOT, 'app');

function filesCalled(name) {
  return readdirSync(APP, { recursive: true }).filter(
    (file) => path.parse(file).name === name && !file.includes('_'),
  );
}

const addressOf = (file) =>
  `/${path
    .dirname(file)
    .split(path.sep)
    .filter((part) => !part.startsWith('('))
    .join('/')}`;

/** Such as "GET /api/negotiations/[id]". */
export function allRoutes() {
  return filesCalled('route').flatMap((file) => {
    const methods = readFileSync(path.join(APP, file), 'utf8').match(
      /(?<=(?:const|function|as) )(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)\b/g,
    );
    return methods.map((method) => `${method} ${addressOf(file)}`);
  });
}

export function allPages() {
  return filesCalled('page').map((file) => `GET ${addressOf(file)}`);
}

export function fillIn(pattern, values) {
  return pattern.replace(/\[(.+?)\]/g, (_, name) => values[name]);
}
