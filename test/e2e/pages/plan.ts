export class Plan {
  constructor(page) {
    this.page = page;
    this.tab = page.getByRole('tabpanel', { name: 'Plan', exact: true });
    this.grid = this.tab.getByRole('grid');
    this.part = this.tab.getByRole('combobox', { name: 'Part of the plan' });
    this.arrangement = this.tab.getByRole('status', { name: 'Arrangement' });
    this.menu = page.getByRole('dialog', { name: 'View' });
  }

  showPart(label) {
    return this.part.selectOption({ label });
  }

  /** The cells of the first row that has this heading. */
  row(heading) {
    const has = this.page.getByRole('rowheader', { name: heading, exact: true });
    return this.grid.getByRole('row').filter({ has }).first().getByRole('gridcell');
  }

  async inMenu(action) {
    await this.tab.getByRole('button', { name: 'View', exact: true }).click();
    await action();
    await this.page.keyboard.press('Escape');
    await this.menu.waitFor({ state: 'hidden' });
  }

  /** Such as `{ Show: 'Change on today', plant: 'In rows' }`. */
  arrange(choices) {
    return this.inMenu(async () => {
      for (const [name, label] of Object.entries(choices))
        await this.menu.getByRole('combobox', { name }).selectOption({ label });
    });
  }

  /** This and `paste` need the clipboard's permissions. */
  async copy(name = 'Copy for Excel') {
    await this.inMenu(async () => {
      await this.menu.getByRole('button', { name }).click();
      await this.menu.getByText('Copied').waitFor();
    });
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async paste(text) {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.page.keyboard.press('Control+v');
  }
}
