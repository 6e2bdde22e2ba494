// The files in a worker share its process, so each leaves nothing open for the next.
import { afterAll } from 'vitest';
import { closeSockets } from './client';

afterAll(closeSockets);
