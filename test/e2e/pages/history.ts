export class History {
  constructor(page) {
    this.page = page;
    this.announced = page.getByRole('log', { name: 'Updates' });
    this.earlier = page.getByRole('region', { name: 'Earlier round' });
    this.whatChanged = page.getByRole('group', { name: 'What changed' });
    this.sinceLastLook = page.getByRole('region', { name: 'Since you last looked' });
    this.historyTab = page.getByRole('tab', { name: /^History/ });
    this.messagesTab = page.getByRole('tab', { name: /^Messages/ });
    this.conversation = page.getByRole('list', { name: 'Conversation' });
    this.draft = page.getByRole('textbox', { name: 'Message', exact: true });
  }

  /** Asking for it opens its tab, which whatever uses the locator then waits for. The focus stays where it is. */
  get timeline() {
    this.historyTab.dispatchEvent('mousedown').catch(() => undefined);
    return this.page.getByRole('list', { name: 'Timeline' });
  }

  openRound(number) {
    return this.timeline.getByRole('button', { name: `Open round ${number}`, exact: true }).click();
  }

  async write(message) {
    await this.messagesTab.click();
    await this.draft.fill(message);
    await this.page.getByRole('button', { name: 'Send message', exact: true }).click();
  }
}
