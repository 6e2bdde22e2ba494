// ESLint checks the direction of imports between folders. Its rule for cycles skips imports of types.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '@/server/paths';

const isSource = (file) => /\.tsx?$/.test(file) && !file.includes('generated');

function importsOf(file) {
  const specifiers = readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(@\/|\.)([^']*)'/g);
  return [...specifiers].flatMap(([, start, rest]) => {
    const stem = start === '@/' ? path.join(PACKAGE_ROOT, rest) : path.join(file, '..', `.${rest}`);
    return [`${stem}.ts`, `${stem}.tsx`].filter((found) => isSource(found) && existsSync(found));
  });
}

function cyclesIn(graph) {
  const cycles = [];
  const finished = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file]);
    if (trail.includes(file) || finished.has(file)) return;
    for (const next of graph.get(file)) visit(next, [...trail, file]);
    finished.add(file);
  }
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

test('no source file imports itself by way of others, even for a type', () => {
  const files = ['app', 'lib', 'server']
    .map((folder) => path.join(PACKAGE_ROOT, folder))
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)),
    )
    .filter(isSource);
  const graph = new Map(files.map((file) => [file, importsOf(file)]));
  expect(cyclesIn(graph)).toEqual([]);

  const [rules, seating] = ['rules', 'seating'].map((name) =>
    path.join(PACKAGE_ROOT, `lib/negotiation/rules/${name}.ts`),
  );
  graph.get(seating).push(rules);
  expect(cyclesIn(graph)).toHaveLength(1);
});
