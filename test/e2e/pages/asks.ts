export class Asks {
  constructor(page) {
    this.page = page;
    this.bounds = page.getByRole('form', { name: 'My bounds' });
    this.whatIf = page.getByRole('region', { name: 'What-if' });
  }

  /** Such as "x1: at least". */
  field(name) {
    return this.bounds.getByRole('textbox', { name, exact: true });
  }

  async sendBounds(fields = {}) {
    for (const [name, text] of Object.entries(fields)) await this.field(name).fill(text);
    await this.page.getByRole('button', { name: 'Send bounds', exact: true }).click();
  }
}
