import { setImmediate } from 'node:timers/promises';

let lastInLine = Promise.resolve();

/**
 * Await this before each costly step on the main thread, such as reading a megabyte of the embedded database. Every
 * caller gets a turn of the event loop to itself, so a command waits for one such step, however many are queued.
 */
export function makeWay(): Promise<void> {
  return (lastInLine = lastInLine.then(() => setImmediate()));
}
