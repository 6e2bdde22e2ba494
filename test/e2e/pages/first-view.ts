import { expect, PHONE } from './fixtures';

export const LAPTOP = { width: 1280, height: 720 };
const MOST_CONTROLS = 20;
const WHOLLY = { ratio: 1 };

/** The names of the links, buttons, fields and tabs in the window. A grid counts as one. */
function controlsIn(page) {
  return page.evaluate(() => {
    const roles = ['button', 'link', 'radio', 'switch', 'slider', 'tab', 'grid'];
    const selector = `a[href], button, input, select, textarea, summary, ${roles.map((role) => `[role=${role}]`)}`;
    return [...document.querySelectorAll(selector)]
      .filter((control) => {
        const { width, top } = control.getBoundingClientRect();
        return width > 1 && top < innerHeight && !control.parentElement!.closest('[role=grid]');
      })
      .map((control) => control.ariaLabel ?? control.textContent);
  });
}

export async function expectFewControls(page) {
  const controls = await controlsIn(page);
  expect.soft(controls.length, controls.join(' | ')).toBeLessThanOrEqual(MOST_CONTROLS);
}

export async function expectFirstView(room) {
  const { page, offers, everyone } = room;
  const first = page.getByRole('region', { name: /^(What I want|At a glance|Fill the)/ });
  for (const part of [first, offers.region, everyone, page.getByRole('tablist')])
    await expect(part).toBeInViewport(WHOLLY);
  await expect(
    page.getByRole('tabpanel').getByRole('gridcell', { selected: true }),
  ).toBeInViewport();
  for (const model of ['Model I', 'Model II']) {
    await expect(offers.model(model)).toContainText(/%.*L2\s\d/);
    await expect(everyone.getByRole('columnheader', { name: model, exact: true })).toBeVisible();
  }
  for (const share of await everyone.getByRole('cell').allTextContents())
    expect(share).toMatch(/%$|^past target$/);
  await expectFewControls(page);
}

export async function expectFitsPhone({ page, offers }) {
  await page.setViewportSize(PHONE.viewport);
  await expect(offers.acceptButton).toBeInViewport(WHOLLY);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  await page.getByRole('tablist').scrollIntoViewIfNeeded();
  await expect(page.getByRole('tab')).toHaveCount(5);
  for (const tab of await page.getByRole('tab').all()) await expect(tab).toBeInViewport(WHOLLY);
  await page.setViewportSize(LAPTOP);
  await page.evaluate(() => scrollTo(0, 0));
}
