// Loaded into each server that a test starts, and reached through Node's channel to the parent process.
const { isMainThread } = process.getBuiltinModule('node:worker_threads');

if (isMainThread && process.channel) {
  // A server that several files share outlives each of them, and must end with their process.
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));

  // The other end of `TestServer.call`.
  process.on('message', async ({ id, name, args }) => {
    try {
      const path = name.split('.');
      const key = path.pop();
      const owner = path.reduce((object, part) => object[part], globalThis.parleyServices);
      const result = typeof owner[key] === 'function' ? await owner[key](...args) : owner[key];
      process.send({ id, result });
    } catch ({ code, message }) {
      process.send({ id, error: { code, message } });
    }
  });
  process.channel.unref();
}
