import { expect } from '@playwright/test';
import jsQR from 'jsqr';
import { RoomPage } from './pages/room';

/** What a camera would read from a QR code, as it is drawn on the screen. */
export async function scan(qrCode) {
  const SIDE = 160;
  const picture = (await qrCode.screenshot()).toString('base64');
  const pixels = await qrCode.page().evaluate(
    async ([picture, side]) => {
      const bytes = Uint8Array.from(atob(picture), (letter) => letter.charCodeAt(0));
      const canvas = new OffscreenCanvas(side, side).getContext('2d');
      canvas.drawImage(await createImageBitmap(new Blob([bytes])), 0, 0, side, side);
      return canvas.getImageData(0, 0, side, side).data.join();
    },
    [picture, SIDE],
  );
  return jsQR(Uint8ClampedArray.from(pixels.split(',')), SIDE, SIDE)?.data;
}

export class BoardPage {
  constructor(page) {
    this.page = page;
    this.dialog = page.getByRole('dialog').last();
  }

  show(tab) {
    return this.page.getByRole('tab', { name: tab }).click();
  }

  table(number) {
    return this.page.getByRole('listitem', { name: `Table ${number}`, exact: true });
  }

  /** One of the buttons that act on every table. */
  control(name) {
    return this.page
      .getByRole('group', { name: 'All tables' })
      .getByRole('button', { name })
      .click();
  }

  async changeSeat(number, role, action) {
    await this.table(number).getByRole('button').click();
    await this.dialog
      .getByRole('listitem', { name: role })
      .getByRole('button', { name: action, exact: true })
      .click();
  }

  /** Presses a dialog's button, and waits for the work to end. */
  async confirm(name) {
    const button = this.page.getByRole('dialog').locator('button[type=submit]', { hasText: name });
    await button.click();
    await expect(button).toHaveCount(0);
  }

  leaveTable() {
    return this.page
      .getByRole('dialog', { name: /^Table \d/ })
      .getByRole('button', { name: 'Close' })
      .click();
  }
}

export class GuestPhone extends RoomPage {
  constructor(page) {
    super(page);
    this.heading = page.getByRole('heading', { level: 1 });
    this.alert = page.getByRole('main').getByRole('alert');
  }

  async join({ code, name }) {
    await expect(this.button('Join')).toBeEnabled();
    if (code) await this.page.getByLabel('Code').fill(code);
    if (name) await this.page.getByLabel('Your name').fill(name);
    await this.button('Join').click();
  }

  async expectSeat(table, role) {
    await expect(this.page.getByText(`you are at table ${table} as`)).toBeVisible();
    await expect(this.heading).toHaveText(role);
  }

  async goToTable() {
    await this.page.getByRole('link', { name: 'Go to your table' }).click();
    await this.everyone.waitFor();
  }
}
