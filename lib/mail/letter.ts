// A mail's words, and how they become plain text and HTML.
import { escapeAttribute, escapeText } from 'entities/escape';
import { inOrder } from '../common/bidi';

export interface Link {
  label: string;
  url: string;
}

interface Section {
  heading?: string;
  lines: string[];
  link: Link;
}

export interface Letter {
  subject: string;
  sections: Section[];
  /** Why this was sent. */
  footer: string;
  /** The page that turns news off, and the address that does so at once when posted to. */
  stop?: { page: string; oneClick: string };
}

const STOP = 'Turn these mails off';

/** A line break in someone's words could pass the rest off as Parley's, and their direction could turn it round. */
export const oneLine = (text: string): string =>
  inOrder(text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' '));

export function textOf({ sections, footer, stop }: Letter): string {
  const parts = sections.map(({ heading, lines, link }) =>
    [...[heading ?? [], lines].flat().map(oneLine), `${oneLine(link.label)}: ${link.url}`].join(
      '\n\n',
    ),
  );
  return `${[...parts, [oneLine(footer), ...(stop ? [`${STOP}: ${stop.page}`] : [])].join('\n')].join('\n\n----\n\n')}\n`;
}

const asHtml = (text: string): string => escapeText(oneLine(text));

const anchor = ({ label, url }: Link, style = ''): string =>
  `<a href="${escapeAttribute(url)}" style="${style}">${asHtml(label)}</a>`;

export function htmlOf({ sections, footer, stop }: Letter): string {
  const parts = sections.flatMap(({ heading, lines, link }) => [
    ...(heading ? [`<h2 style="font-size:17px">${asHtml(heading)}</h2>`] : []),
    ...lines.map((line) => `<p style="margin:8px 0">${asHtml(line)}</p>`),
    `<p style="margin:16px 0 28px">${anchor(link, 'font-weight:600')}</p>`,
  ]);
  const ending = `<p style="font-size:13px;color:#666">${asHtml(footer)} ${stop ? anchor({ label: STOP, url: stop.page }) : ''}</p>`;
  return `<!doctype html><html lang="en"><body style="font:15px/1.45 system-ui,sans-serif;max-width:36em">${parts.join('\n')}\n${ending}</body></html>`;
}
