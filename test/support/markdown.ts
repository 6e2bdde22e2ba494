// The project's Markdown, parsed, so that tests take their examples from the pages that people read.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parsers } from 'prettier/plugins/markdown';
import { PACKAGE_ROOT } from '../../server/paths';

const pagesIn = (folder) =>
  readdirSync(path.join(PACKAGE_ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => path.posix.join(folder, name));

export const PAGES = [...pagesIn('.'), ...pagesIn('docs')];

/** Without those that are about the code or its releases. */
export const USER_PAGES = PAGES.filter(
  (page) => !['CONTRIBUTING.md', 'CHANGELOG.md', 'docs/architecture.md'].includes(page),
);

const TREES = new Map();
for (const page of PAGES)
  TREES.set(
    page,
    await parsers.markdown.parse(readFileSync(path.join(PACKAGE_ROOT, page), 'utf8')),
  );

function descendants(node) {
  return (node.children ?? []).flatMap((child) => [child, ...descendants(child)]);
}

const ofType = (node, types) => descendants(node).filter(({ type }) => types.includes(type));

export const nodesIn = (page, ...types) => ofType(TREES.get(page), types);

export function textOf(node) {
  return ofType(node, ['text', 'inlineCode'])
    .map(({ value }) => value)
    .join('');
}

/** The text of each fenced block in that language. */
export function blocksIn(page, language) {
  return nodesIn(page, 'code')
    .filter(({ lang }) => lang === language)
    .map(({ value }) => value);
}

/** Each table as rows of cells, headings first. A cell has its `text`, and a list of its `code` spans. */
export function tablesIn(page) {
  const cellOf = (node) => ({
    text: textOf(node),
    code: ofType(node, ['inlineCode']).map(({ value }) => value),
  });
  return nodesIn(page, 'table').map((table) =>
    table.children.map((row) => row.children.map(cellOf)),
  );
}

/** The rows of the tables whose first column has this heading. */
export function rowsUnder(page, heading) {
  const rows = tablesIn(page).flatMap(([[first], ...body]) => (first.text === heading ? body : []));
  if (rows.length === 0) throw new Error(`${page} has no table that starts with “${heading}”.`);
  return rows;
}

/** The code spans in that first column. */
export const codeUnder = (page, heading) => rowsUnder(page, heading).flatMap(([{ code }]) => code);
