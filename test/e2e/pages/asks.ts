export class Asks {
  constructor(page) {
    this.page = page;
    this.card = page.getByRole('group', { name: 'My asks' });
    this.opener = this.card.getByRole('button', { name: /^(Ask|Review and send)/ });
    this.bounds = page.getByRole('group', { name: 'My bounds' });
    this.list = page.getByRole('list', { name: 'My asks' });
    this.dialog = page.getByRole('dialog', { name: /asks$/i });
    /** In the popover or the dialog. */
    this.form = page.getByRole('form', { name: 'My ask' });
    this.ifSent = page.getByRole('status', { name: 'If sent' });
    this.whatIf = page.getByText('Not sent: only you see this');
    this.revealing = Promise.resolve();
  }

  /** A page of the dialog: Ask, My bounds, My asks or Others’. */
  async open(tab) {
    if (!(await this.dialog.isVisible())) await this.opener.click();
    await this.dialog.getByRole('tab', { name: tab, exact: true }).click();
  }

  close() {
    return this.dialog.getByRole('button', { name: 'Close', exact: true }).click();
  }

  /** Brings a decision's row into view. With more than two decisions, that opens the dialog. */
  async reveal(decision) {
    await this.card.or(this.dialog).waitFor();
    const row = this.bounds.getByRole('group', { name: decision, exact: true });
    if (await row.isVisible()) return;
    await this.open('My bounds');
    const table = this.dialog.getByRole('combobox', { name: 'Bounds on' });
    if (await table.isVisible()) await table.selectOption('');
    const search = this.dialog.getByRole('searchbox');
    if (await search.isVisible()) await search.fill(decision);
  }

  /** Such as "x1: at least". The locator waits while its row is brought into view. */
  field(name) {
    const [, decision] = /^(.*): [^:]*$/.exec(name) ?? [];
    // If that fails, so does whatever waits for the field.
    if (decision) this.revealing = this.revealing.then(() => this.reveal(decision)).catch(() => {});
    return this.page.getByRole('textbox', { name, exact: true });
  }

  async useTolerances() {
    await this.page.getByRole('switch', { name: 'As tolerances' }).check();
  }

  /** Suggestions that have no field in the card are sent and discarded in the dialog. */
  async answer(name) {
    await this.revealing;
    const button = this.page.getByRole('button', { name });
    const review = this.card.getByRole('button', { name: 'Review and send' });
    await button.or(review).waitFor();
    if (await review.isVisible()) await review.click();
    await button.click();
  }

  send() {
    return this.answer(/^Send (bounds|asks)$/);
  }

  discard() {
    return this.answer(/^Discard$/);
  }

  async sendBounds(fields = {}) {
    for (const [name, text] of Object.entries(fields)) {
      const field = this.field(name);
      await this.revealing;
      await field.fill(text);
    }
    await this.send();
  }

  /** Opens the form for a figure that is found by its label. */
  async pick(label) {
    await this.open('Ask');
    await this.dialog.getByRole('searchbox').fill(label);
    await this.dialog.getByRole('button', { name: label, exact: true }).first().click();
  }

  /** In the open form: "At least" or "At most" with a figure, or "Keep as it is", "Yes" or "No". */
  async choose(way, figure?) {
    await this.form.getByRole('radio', { name: way, exact: true }).click();
    if (figure !== undefined) await this.form.getByRole('textbox', { name: way }).fill(figure);
  }

  sendNow() {
    return this.form.getByRole('button', { name: 'Send now' }).click();
  }

  keep() {
    return this.form.getByRole('button', { name: 'Keep, and ask for more' }).click();
  }
}
