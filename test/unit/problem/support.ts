import { readFileSync } from 'node:fs';
import { checkProblem } from '@/lib/problem/check';
import { quantityOf, scopeOfFile } from '@/lib/problem/quantities';
import { importProblem } from '@/lib/formats/import';

export const SEEDED = { seed: 2011 };

export const exampleText = (id) =>
  readFileSync(new URL(`../../../examples/${id}.yaml`, import.meta.url), 'utf8');

/** A small valid problem file, with any part replaced. */
export function problemFile({
  names = ['x', 'y'],
  objective = names[0],
  rules = [],
  min = undefined,
  ...rest
} = {}) {
  return {
    title: 'Test',
    parties: [
      { id: 'a', level: 'upper', maximize: objective },
      { id: 'b', level: 'lower', minimize: '0' },
    ],
    variables: names.map((name) => ({ name, owner: 'a', min })),
    constraints: rules.map((rule) => ({ rule })),
    ...rest,
  };
}

/** Everything about a problem but how its algebra was typed. */
export function meaning({ file, ...checked }) {
  const parties = file.parties.map(({ maximize, minimize, ...words }) => words);
  return { ...checked, file: { ...file, parties, constraints: undefined } };
}

export const importText = (text, name) => importProblem(Buffer.from(text), name);

export async function importChecked(content, name) {
  return checkProblem((await importProblem(Buffer.from(content), name)).draft);
}

export function refusalOf(input) {
  try {
    checkProblem(input);
  } catch (error) {
    if (error.name === 'ParleyError') return error;
    throw error;
  }
  throw new Error('The problem was accepted');
}

export const quantityReader = (file) => (text, at) => quantityOf(text, scopeOfFile(file), at);
