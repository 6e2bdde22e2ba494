import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';

const WCAG_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
const besideAxeBuilder = createRequire(import.meta.resolve('@axe-core/playwright'));
const AXE = readFileSync(besideAxeBuilder.resolve('axe-core/axe.min.js'), 'utf8');

/** AxeBuilder would load axe twice for every scan, and describe every element that passes. */
async function axeIn(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(`${AXE};undefined`);
  return new AxeBuilder({ page, axeSource: 'undefined' })
    .options({ resultTypes: ['violations'] })
    .setLegacyMode();
}

async function expectNoViolation(axe) {
  const found = (await axe.analyze()).violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
  expect(found).toEqual([]);
}

/** No WCAG 2.2 AA violation in the page as it is. */
export async function expectWcag(page) {
  await expectNoViolation((await axeIn(page)).withTags(WCAG_AA));
}

/** No WCAG 2.2 AA violation in light, none of contrast in dark, and no scrolling sideways. */
export async function expectAccessible(page) {
  await expectWcag(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectNoViolation((await axeIn(page)).withRules('color-contrast'));
  await page.emulateMedia({ colorScheme: 'light' });
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
  ).toBeLessThanOrEqual(0);
}
