import { expect } from '@playwright/test';

/** The middle card, and the comparison that it opens. */
export class Offers {
  constructor(page) {
    this.page = page;
    this.region = page.locator('#suggested-plan');
    this.deadlock = page.getByRole('group', { name: 'Deadlock' });
    this.conclusion = page.getByRole('region', {
      name: /^(Agreement reached|Decided, with dissent|Closed without agreement)$/,
    });
    this.dialog = page.getByRole('dialog');
    this.comparison = page.getByRole('dialog', { name: /^The plans of/ });
    /** Within the comparison. */
    this.noDeal = this.comparison.getByRole('group', { name: 'If we don’t agree' });
    /** The name of the plan on show. */
    this.name = this.region.getByRole('heading', { level: 3 });
    /** A plan that is not on show, and that a party has offered or accepted. */
    this.offer = this.region.getByRole('group', { name: 'Offer' });
    this.acceptButton = this.region.getByRole('button', { name: /^Accept/ });
    this.decideButton = this.region.getByRole('button', { name: 'Decide…' });
    this.withdrawButton = this.region.getByRole('button', { name: 'Withdraw my acceptance' });
  }

  /** The card, while it shows the plan with this name. */
  card(name) {
    return this.region.filter({ has: this.page.getByRole('heading', { level: 3, name }) });
  }

  /** The line of "Model I" or "Model II". */
  model(name) {
    return this.region
      .getByRole('row')
      .filter({ has: this.page.getByRole('rowheader', { name, exact: true }) });
  }

  async compare(tab) {
    await this.region.getByRole('button', { name: 'Compare…' }).click();
    if (tab) await this.comparison.getByRole('tab', { name: tab }).click();
  }

  async closeComparison() {
    await this.comparison.getByRole('button', { name: 'Close' }).click();
    await expect(this.comparison).toBeHidden();
  }

  /** In the open comparison: a plan's cells, in the rows whose label matches. */
  async cells(plan, label) {
    const heads = this.comparison.locator('thead th:not(:first-child)');
    const head = await heads.filter({ hasText: plan }).first().elementHandle();
    const place = await head.evaluate(({ cellIndex }) => cellIndex + 1);
    return this.comparison
      .getByRole('row')
      .filter({ has: this.page.getByRole('rowheader', { name: label }) })
      .locator(`> :nth-child(${place})`);
  }

  /**
   * Opens the comparison, waits until a plan has these figures, and closes it. `figures` maps a row's label to the text
   * that its cell starts with. `tab` is "Outcomes", "Measures" or "Decisions".
   */
  async expectFigures(plan, tab, figures) {
    await this.compare(tab);
    await expect(async () => {
      for (const [label, text] of Object.entries(figures)) {
        const lines = (await (await this.cells(plan, label)).first().innerText()).split('\n');
        expect(lines[0].replace(/[\u2066-\u2069]/g, '').replace(/\s/g, ' '), label).toBe(text);
      }
    }).toPass({ timeout: 10_000 });
    await this.closeComparison();
  }

  /** Puts any plan of the round on show. `name` may be part of its name. */
  async show(name) {
    if (await this.card(name).isVisible()) return;
    await this.compare();
    await this.comparison
      .getByRole('button', { name: /^Show / })
      .and(this.comparison.getByRole('button', { name }))
      .first()
      .click();
    await expect(this.card(name)).toBeVisible();
  }

  /** A question may follow, which the caller answers. */
  async accept(name) {
    const real = this.region.getByRole('button', { name: /^Look at round/ });
    if (await real.isVisible()) await real.click();
    await this.show(name);
    await this.acceptButton.click();
  }

  /** Such as "Propose a change", whether it has a button or stands in the menu. */
  async answer(name) {
    const button = this.region.getByRole('button', { name });
    const menu = this.region.getByRole('button', { name: 'Other answers' });
    await button.or(menu).first().waitFor();
    if (await button.isVisible()) return button.click();
    await menu.click();
    await this.page.getByRole('menuitem', { name }).click();
  }

  propose() {
    return this.answer(/^(Propose a|Change my plan)/);
  }

  async object(reason) {
    await this.answer('Object…');
    await this.dialog.getByLabel('Reason').fill(reason);
    await this.dialog.getByRole('button', { name: 'Object', exact: true }).click();
    await expect(this.dialog).toBeHidden();
  }

  async seal() {
    await this.answer(/^(Try a sealed|Seal too)/);
    await this.page
      .getByRole('button', { name: 'Seal, and agree in advance', exact: true })
      .click();
    await expect(this.dialog).toBeHidden();
  }
}
