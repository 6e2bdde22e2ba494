// Loaded into each server that a test starts, and reached through Node's channel to the parent process.
const { isMainThread } = process.getBuiltinModule('node:worker_threads');

if (isMainThread && process.channel) {
  // A server that several files share outlives each of them, and must end with their process.
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));

  // Only the process that has the embedded database open can run SQL on it.
  process.on('message', ({ sql }) =>
    globalThis.parleyServices.database.prisma.$queryRawUnsafe(sql).then(
      (rows) => process.send({ rows }),
      (error) => process.send({ error: String(error) }),
    ),
  );
  process.channel.unref();
}
