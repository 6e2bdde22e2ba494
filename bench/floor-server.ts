// The least that any server could do for a command: one synced transaction, and a socket.io relay.
import { createServer } from 'node:http';
import path from 'node:path';
import { Server } from 'socket.io';
import { openSyncedPglite } from '@/lib/store/synced-pglite';

const database = await openSyncedPglite(path.join(process.env.PARLEY_DATA!, 'database'));
await database.exec('CREATE TABLE floor (id SERIAL PRIMARY KEY, message TEXT)');

const http = createServer();
new Server(http).on('connection', (socket) =>
  socket.on('command', async (message, acknowledge) => {
    await database.transaction((transaction) =>
      transaction.query('INSERT INTO floor (message) VALUES ($1)', [JSON.stringify(message)]),
    );
    socket.broadcast.emit('update', message);
    acknowledge({ ok: true });
  }),
);
http.listen(Number(process.env.PORT), '127.0.0.1', () => process.send!('ready'));
