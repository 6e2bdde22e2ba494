/** The dialog in which a workbook's cells are given to parties. */
export class MarkingPage {
  constructor(page) {
    this.page = page;
    this.grid = page.getByRole('grid');
    this.selected = page.getByRole('textbox', { name: 'Selected cells' });
    this.status = page.getByRole('status', { name: 'Next step' });
  }

  async open(file) {
    await this.page.goto('/new');
    await this.page.getByRole('button', { name: 'Upload a file' }).waitFor();
    await this.page.getByLabel('Problem file').setInputFiles(file);
    return this;
  }

  /** Such as B5, in the first 26 columns. */
  cell(address) {
    const row = Number(address.slice(1)) + 1;
    const column = address.charCodeAt(0) - 63;
    return this.grid.locator(`[aria-rowindex="${row}"] [aria-colindex="${column}"]`);
  }

  async drag(from, to) {
    await this.cell(from).hover();
    await this.page.mouse.down();
    await this.cell(to).hover();
    await this.page.mouse.up();
  }

  async goTo(cells) {
    await this.selected.fill(cells);
    await this.selected.press('Enter');
  }

  party(name) {
    return this.page.getByRole('list', { name: 'Parties' }).getByRole('listitem', { name });
  }

  button(name, party) {
    return (party ? this.party(party) : this.page).getByRole('button', { name, exact: true });
  }
}
