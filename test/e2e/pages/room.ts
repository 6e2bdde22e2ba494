import { expect } from '@playwright/test';

export class RoomPage {
  constructor(page) {
    this.page = page;
    this.header = page.getByRole('banner');
    this.nextStep = page.getByRole('status', { name: 'Next step' });
    this.announced = page.getByRole('log', { name: 'Updates' });
    this.bounds = page.getByRole('form', { name: 'My bounds' });
    this.whatIf = page.getByRole('region', { name: 'What-if' });
    this.earlier = page.getByRole('region', { name: 'Earlier round' });
    this.deadlock = page.getByRole('group', { name: 'Deadlock' });
    this.noDeal = page.getByRole('group', { name: 'If we don’t agree' });
    this.timeline = page.getByRole('list', { name: 'Timeline' });
    this.conclusion = page.getByRole('region', { name: 'Conclusion' });
    this.dialog = page.getByRole('dialog');
    this.offline = page.getByText('Offline. Reconnecting…');
  }

  async open(id) {
    await this.page.goto(`/n/${id}`);
    await this.page.getByRole('list', { name: 'Seats' }).waitFor();
    return this;
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  seat(party) {
    return this.page.getByRole('list', { name: 'Seats' }).getByRole('listitem', { name: party });
  }

  /** For the facilitator: an empty seat, with its link and its buttons. */
  vacancy(party) {
    return this.page
      .getByRole('region', { name: 'Empty seats' })
      .getByRole('listitem', { name: party });
  }

  invitationLink(party) {
    return this.page.getByLabel(`Invitation link for ${party}`);
  }

  card(name) {
    return this.page.getByRole('article', { name });
  }

  /** The figures on a card's lines with this label, in the parties' order. */
  figures(card, label) {
    return this.card(card).locator('dt', { hasText: label }).locator('+ dd');
  }

  /** Such as "x1: at least". */
  field(name) {
    return this.bounds.getByRole('textbox', { name, exact: true });
  }

  async sendBounds(fields = {}) {
    for (const [name, text] of Object.entries(fields)) await this.field(name).fill(text);
    await this.button('Send bounds').click();
  }

  accept(card) {
    return this.card(card)
      .getByRole('button', { name: /^Accept/ })
      .click();
  }

  async setWalkAway(value) {
    await this.page.getByRole('button', { name: /^(Set|Change) my walk-away/ }).click();
    await this.dialog.getByRole('textbox').fill(value);
    await this.dialog.getByRole('button', { name: 'Set my walk-away' }).click();
    await expect(this.dialog).toBeHidden();
  }

  async seal() {
    await this.nextStep.getByRole('button', { name: /^(Try a sealed|Seal too)/ }).click();
    await this.button('Seal, and agree in advance').click();
    await expect(this.dialog).toBeHidden();
  }

  async write(message) {
    await this.page.getByRole('textbox', { name: 'Message' }).fill(message);
    await this.button('Send message').click();
  }

  async facilitate(item) {
    await this.button('Facilitate').click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  expectRound(number) {
    return expect(this.header.getByText(`Round ${number}`, { exact: true })).toBeVisible();
  }
}
