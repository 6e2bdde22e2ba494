import { expect } from '@playwright/test';
import { Asks } from './asks';
import { History } from './history';
import { Offers } from './offers';
import { Plan } from './plan';

export class RoomPage {
  constructor(page) {
    this.page = page;
    this.asks = new Asks(page);
    this.offers = new Offers(page);
    this.plan = new Plan(page);
    this.history = new History(page);
    this.header = page.getByRole('banner');
    this.nextStep = page.getByRole('status', { name: 'Next step' });
    this.wants = page.getByRole('region', { name: 'What I want' });
    this.outcomes = page.getByRole('grid', { name: 'My outcomes' }).getByRole('gridcell');
    this.everyone = page.getByRole('region', { name: 'Everyone' });
    this.walkAway = page.getByRole('group', { name: /^My walk-away/ });
    this.dialog = page.getByRole('dialog');
    this.offline = page.getByText('Offline. Reconnecting…');
  }

  async open(id) {
    await this.page.goto(`/n/${id}`);
    await this.everyone.waitFor();
    return this;
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  showTab(name) {
    return this.page.getByRole('tab', { name }).click();
  }

  seat(party) {
    return this.everyone.getByRole('row', { name: party, exact: true });
  }

  /** Named "here" or "away". */
  presence(party) {
    return this.seat(party).getByRole('img', { name: /^(here|away)$/ });
  }

  /** For the facilitator: opens the dialog that has each empty seat's link. */
  showEmptySeats() {
    return this.facilitate('Fill the seats');
  }

  /** An empty seat with its buttons, in that dialog if it is open, and otherwise in the first card. */
  vacancy(party) {
    return this.page
      .getByRole('list', { name: 'Empty seats' })
      .last()
      .getByRole('listitem', { name: party });
  }

  invitationLink(party) {
    return this.page.getByLabel(`Invitation link for ${party}`);
  }

  async setWalkAway(value) {
    await this.page.getByRole('button', { name: /^(Set|Change) my walk-away/ }).click();
    await this.dialog.getByRole('textbox').fill(value);
    await this.dialog.getByRole('button', { name: 'Set my walk-away' }).click();
    await expect(this.dialog).toBeHidden();
  }

  /** Such as "My negotiations", "Brief" or "Sign out". */
  async menu(item) {
    await this.button('Menu').click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  /** A party's satisfaction with the plan on show, Model I and Model II. */
  shares(party) {
    return this.seat(party).getByRole('cell');
  }

  async facilitate(item) {
    await this.button('Facilitate').click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  expectRound(number) {
    return expect(this.header.getByText(`Round ${number}`, { exact: true })).toBeVisible();
  }
}
