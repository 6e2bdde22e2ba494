import { test as base, expect } from '@playwright/test';
import { RoomPage } from './room';

export const PHONE = { viewport: { width: 375, height: 700 }, hasTouch: true };

export const test = base.extend({
  /** Opens a browser of its own, signed in as `client` if one is given. An uncaught error in it fails the test. */
  newBrowser: async ({ browser }, use) => {
    const contexts = [];
    const errors = [];
    await use(async (client, options = {}) => {
      const context = await browser.newContext({ reducedMotion: 'reduce', ...options });
      contexts.push(context);
      context.on('weberror', (error) => errors.push(error.error().message));
      if (client) await context.addCookies(client.browserCookies());
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(errors).toEqual([]);
  },

  enterRoom: async ({ newBrowser }, use) => {
    await use(async (client, id, options) =>
      new RoomPage(await newBrowser(client, options)).open(id),
    );
  },
});

export { expect };
