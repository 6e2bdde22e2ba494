export class History {
  constructor(page) {
    this.page = page;
    this.announced = page.getByRole('log', { name: 'Updates' });
    this.earlier = page.getByRole('region', { name: 'Earlier round' });
    this.timeline = page.getByRole('list', { name: 'Timeline' });
  }

  async write(message) {
    await this.page.getByRole('textbox', { name: 'Message' }).fill(message);
    await this.page.getByRole('button', { name: 'Send message', exact: true }).click();
  }
}
