import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '@/server/paths';
import { nodesIn, PAGES, textOf, USER_PAGES } from '../../support/markdown';

/** As GitHub makes them from the headings. */
function anchorsIn(page) {
  return nodesIn(page, 'heading').map((heading) =>
    textOf(heading)
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function relativeLinksIn(page) {
  const inMarkdown = nodesIn(page, 'link', 'image').map(({ url }) => url);
  const inHtml = nodesIn(page, 'html').flatMap(
    ({ value }) => value.match(/(?<=src=")[^"]+/g) ?? [],
  );
  return [...inMarkdown, ...inHtml].filter((link) => !URL.canParse(link));
}

function resolves(page, link) {
  const [file, anchor] = link.split('#');
  const target = file ? path.posix.join(path.posix.dirname(page), file) : page;
  if (anchor === undefined) return existsSync(path.join(PACKAGE_ROOT, target));
  return PAGES.includes(target) && anchorsIn(target).includes(anchor);
}

test.each(PAGES)('the links of %s lead to a file and a heading that exist', (page) => {
  expect(relativeLinksIn(page).filter((link) => !resolves(page, link))).toEqual([]);
});

test('the README links to every other page', () => {
  expect(['README.md', ...relativeLinksIn('README.md')]).toEqual(expect.arrayContaining(PAGES));
});

test.each(USER_PAGES)('the source files that %s names exist', (page) => {
  const named = nodesIn(page, 'inlineCode')
    .map(({ value }) => value)
    .filter((code) => /^(app|bench|examples|lib|server|test)\/\S*$/.test(code));
  expect(named.filter((file) => !existsSync(path.join(PACKAGE_ROOT, file)))).toEqual([]);
});
