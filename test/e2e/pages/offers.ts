import { expect } from '@playwright/test';

export class Offers {
  constructor(page) {
    this.page = page;
    this.deadlock = page.getByRole('group', { name: 'Deadlock' });
    this.noDeal = page.getByRole('group', { name: 'If we don’t agree' });
    this.conclusion = page.getByRole('region', { name: 'Conclusion' });
    this.dialog = page.getByRole('dialog');
    this.nextStep = page.getByRole('status', { name: 'Next step' });
  }

  card(name) {
    return this.page.getByRole('article', { name });
  }

  /** The figures on a card's lines with this label, in the parties' order. */
  figures(card, label) {
    return this.card(card).locator('dt', { hasText: label }).locator('+ dd');
  }

  accept(card) {
    return this.card(card)
      .getByRole('button', { name: /^Accept/ })
      .click();
  }

  async seal() {
    await this.nextStep.getByRole('button', { name: /^(Try a sealed|Seal too)/ }).click();
    await this.page
      .getByRole('button', { name: 'Seal, and agree in advance', exact: true })
      .click();
    await expect(this.dialog).toBeHidden();
  }
}
